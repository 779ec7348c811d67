-- JJJ Art. 66, 67: refunds that are withheld, and a pool that nobody has a claim on.
with pools as (
    select
        *,
        make_date(year, 12, 1) as december
    from {{ ref('int_green_refund_pools') }}
),

withheld as (
    select
        refunds.participant_id,
        pools.december as month,
        case
            when pools.alpha is null and pools.heating_mwh > 0 then 'alpha'
            when pools.is_published and refunds.heating_mwh + refunds.bilateral_mwh is not null then 'totals'
            else 'parts'
        end as lacking
    from {{ ref('int_green_refunds') }} as refunds
    inner join pools on refunds.year = pools.year
    where refunds.refund_yuan is null
)

select
    {{ finding('blocker', 'alpha_missing', say(
        'The refund of {participant_id} for {month:year} is withheld. Supply alpha in green_years.'
    ), participant_id='participant_id', month='month') }}
from withheld
where lacking = 'alpha'
union all
select
    {{ finding('blocker', 'refund_totals_missing', say(
        'The refund of {participant_id} for {month:year} is withheld. Supply published_green_totals, with volumes no '
        'lower than its own.'
    ), participant_id='participant_id', month='month') }}
from withheld
where lacking = 'totals'
union all
select
    {{ finding('blocker', 'refund_withheld', say(
        'The refund of {participant_id} for {month:year} is withheld. It needs the volumes and prices of every '
        'generator: see the other blockers.'
    ), participant_id='participant_id', month='month') }}
from withheld
where lacking = 'parts'
union all
select
    {{ finding('warning', 'refund_unallocated', say(
        'The refund pool of {year}, {unallocated_yuan} yuan, stays unallocated: no generator delivered volume that has '
        'a weight.'
    ), month='december') }}
from pools
where unallocated_yuan > 0
