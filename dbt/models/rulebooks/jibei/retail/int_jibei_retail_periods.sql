-- Jibei 五3: a retail user pays each period's use at the flat price × the period's ratio, and a charge on top for
-- deviation beyond its tolerance. Without a factor there is no such charge, and no volume by period is needed.
with periods as (
    select
        deviations.*,
        packages.retailer_id,
        ratios.ratio,
        {{ r3(times('packages.flat_price', 'ratios.ratio')) }} as price,
        coalesce(packages.u1, 1) <> 1 or coalesce(packages.u2, 1) <> 1 as is_assessed,
        coalesce(if(deviations.deviation_mwh > 0, packages.u1, packages.u2), 1) as factor,
        abs(coalesce(if(deviations.deviation_mwh > 0, packages.over_tolerance, packages.under_tolerance), 0))
            as tolerance
    from {{ ref('int_jibei_retail_deviations') }} as deviations
    inner join {{ ref('int_jibei_retail_prices') }} as packages
        on deviations.participant_id = packages.participant_id and deviations.month = packages.month
    inner join {{ ref('int_jibei_base_prices') }} as ratios
        on deviations.month = ratios.month and deviations.period = ratios.period
),

with_excess as (
    select
        *,
        abs(deviation_mwh) - {{ r3(times('contract_mwh', 'tolerance')) }} as excess_mwh,
        {{ r3(times('price', 'abs(factor - 1)')) }} as deviation_price
    from periods
),

assessed as (
    select
        *,
        cast(case
            when not is_assessed or excess_mwh <= 0 or (factor = 1 and excess_mwh > 0) then 0
            else excess_mwh
        end as decimal(18, 3)) as assessed_mwh
    from with_excess
)

select
    *,
    {{ priced_if_any('metered_mwh', 'price') }} as energy_yuan,
    {{ priced_if_any('assessed_mwh', 'deviation_price') }} as deviation_yuan
from assessed
