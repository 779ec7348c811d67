-- Each contract's month, less what was bought back or cancelled, with what both its parties are in that month.
with reduced as (
    select
        contract_id,
        month,
        sum(mwh) as mwh,
        sum(if(period = 'sharp', mwh, 0)) as sharp_mwh,
        sum(if(period = 'peak', mwh, 0)) as peak_mwh,
        sum(if(period = 'flat', mwh, 0)) as flat_mwh,
        sum(if(period = 'valley', mwh, 0)) as valley_mwh,
        sum(if(period = 'deep_valley', mwh, 0)) as deep_valley_mwh
    from {{ ref('stg_contract_reductions') }}
    group by contract_id, month
)

select
    {{ all_except('contracts', 'mwh', 'sharp_mwh', 'peak_mwh', 'flat_mwh', 'valley_mwh', 'deep_valley_mwh') }},
    {{ r3('contracts.mwh - coalesce(reduced.mwh, 0)') }} as mwh,
    {{ r3('contracts.sharp_mwh - coalesce(reduced.sharp_mwh, 0)') }} as sharp_mwh,
    {{ r3('contracts.peak_mwh - coalesce(reduced.peak_mwh, 0)') }} as peak_mwh,
    {{ r3('contracts.flat_mwh - coalesce(reduced.flat_mwh, 0)') }} as flat_mwh,
    {{ r3('contracts.valley_mwh - coalesce(reduced.valley_mwh, 0)') }} as valley_mwh,
    {{ r3('contracts.deep_valley_mwh - coalesce(reduced.deep_valley_mwh, 0)') }} as deep_valley_mwh,
    sellers.role as seller_role,
    sellers.market as seller_market,
    sellers.region as seller_region,
    buyers.role as buyer_role,
    buyers.market as buyer_market,
    buyers.region as buyer_region
from {{ ref('stg_contracts') }} as contracts
left join reduced on contracts.contract_id = reduced.contract_id and contracts.month = reduced.month
inner join {{ ref('stg_participant_periods') }} as sellers
    on contracts.seller_id = sellers.participant_id and {{ in_force('sellers', 'contracts.month') }}
inner join {{ ref('stg_participant_periods') }} as buyers
    on contracts.buyer_id = buyers.participant_id and {{ in_force('buyers', 'contracts.month') }}
