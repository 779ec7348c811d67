-- Beijing green 六: certificates are the least of contract, output and use, in whole MWh.
-- Beijing 2026 green 六: the fraction goes on to the contract's next month. What is carried into a month is the
-- fraction of the earlier months' sum, in a run that starts anew wherever green_volumes states it.
with volumes as (
    select
        sides.*,
        citation.value as citation,
        green_fraction.value is not null as is_carried,
        case
            when sides.is_renewable or sides.contract_mwh = 0
                then {{ smaller('sides.seller_side_mwh', 'sides.buyer_side_mwh') }}
        end as least_mwh
    from {{ ref('int_certificate_sides') }} as sides
    {{ join_term('citation', "'beijing'", 'sides.month') }}
    {{ join_term('green_fraction', "'beijing'", 'sides.month') }}
),

runs as (
    select
        *,
        count(stated_carried_mwh) over (partition by contract_id, is_carried order by month) as run
    from volumes
),

summed as (
    select
        *,
        count(least_mwh) over earlier = count(*) over earlier as is_history_known,
        coalesce(sum(least_mwh) over earlier, 0)
        + coalesce(max(stated_carried_mwh) over (partition by contract_id, is_carried, run), 0) as earlier_mwh
    from runs
    window earlier as (
        partition by contract_id, is_carried, run order by month rows between unbounded preceding and 1 preceding
    )
),

carried as (
    select
        *,
        cast(case
            when not is_carried then 0
            when is_history_known then earlier_mwh - floor(earlier_mwh)
        end as decimal(18, 3)) as carried_mwh
    from summed
)

select
    *,
    cast(if(least_mwh = 0, 0, floor(least_mwh + carried_mwh)) as decimal(18, 0)) as certificates
from carried
