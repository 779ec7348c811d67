-- JJJ Art. 66, 67: refunds that are withheld, and a pool that nobody has a claim on.
-- One that waits for the generator's own tiers has their blocker.
with pools as (
    select
        *,
        make_date(year, 12, 1) as december
    from {{ ref('int_green_refund_pools') }}
),

withheld as (
    select * from {{ ref('int_withheld_refunds') }}
),

years_with_buyers as (
    select distinct year(month) as year
    from {{ ref('int_participant_months') }}
    where market = 'jjj_green' and role <> 'generator'
),

without_buyers as (
    select pools.*
    from pools
    left join years_with_buyers on pools.year = years_with_buyers.year
    where not pools.is_published and pools.pool_yuan > 0 and years_with_buyers.year is null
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
        'The refund of {participant_id} for {month:year} is withheld: only the exchange can compute it. Supply its '
        'December statement in inputs/statements/, or published_green_totals.'
    ), participant_id='participant_id', month='month') }}
from withheld
where lacking = 'totals'
union all
select
    {{ finding('blocker', 'refund_totals_missing', say(
        'The refund of {participant_id} for {month:year} is withheld: the volumes in published_green_totals are lower '
        'than its own.'
    ), participant_id='participant_id', month='month') }}
from withheld
where lacking = 'consistent_totals'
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
union all
select
    {{ finding('warning', 'refund_without_buyers', say(
        'The refund pool of {year}, {pool_yuan} yuan, is that of the generators here alone, though none of the '
        'market’s buyers is here. If there are other generators, set whole_market = false.'
    ), month='december') }}
from without_buyers
