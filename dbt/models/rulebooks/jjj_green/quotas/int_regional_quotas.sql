-- JJJ Art. 37: a region's quota is W × Pᵢ ÷ ΣP. Its buyers' bilateral volume uses it up.
with loads as (
    select
        loads.year,
        loads.region,
        loads.off_peak_load_mw,
        scales.scale_mwh,
        scales.shared_mwh
    from {{ ref('int_off_peak_load') }} as loads
    inner join {{ ref('int_quota_scales') }} as scales on loads.year = scales.year
),

quotas as (
    {{ allocate('loads', 'shared_mwh', 'off_peak_load_mw', per='year', tie='region', scale=3, into='quota_mwh') }}
),

bought as (
    select
        year(month) as year,
        buyer_region as region,
        sum(mwh) as mwh
    from {{ ref('int_contracts') }}
    where kind = 'bilateral' and buyer_market = 'jjj_green'
    group by year(month), buyer_region
)

select
    cast(quotas.year as integer) as year,
    quotas.region,
    quotas.off_peak_load_mw,
    quotas.quota_mwh,
    {{ r3('coalesce(bought.mwh, 0)') }} as used_mwh,
    {{ r3('quotas.quota_mwh - coalesce(bought.mwh, 0)') }} as remaining_mwh,
    {{ r3('quotas.scale_mwh') }} as market_scale_mwh,
    {{ r3('quotas.shared_mwh') }} as shared_mwh
from quotas
left join bought on quotas.year = bought.year and quotas.region = bought.region
