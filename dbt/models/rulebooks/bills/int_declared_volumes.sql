-- Beijing 四(三): the volume that a wholesale buyer declared for each period, transfers given taken off.
with contracts as (
    select
        *,
        {{ has_period_volumes('contracts') }} as is_declared
    from {{ ref('int_contracts') }} as contracts
),

buyers as (
    select * from {{ ref('int_participant_months') }}
    where role in ('direct_user', 'retailer')
),

by_period as (
    select
        contracts.month,
        contracts.is_declared,
        contracts.mwh,
        if(sides.direction = 1, contracts.buyer_id, contracts.seller_id) as participant_id,
        periods.period,
        sides.direction * {{ of_period('periods.period', 'contracts', 'mwh') }} as period_mwh
    from contracts
    cross join (values (1), (-1)) as sides (direction)
    cross join {{ ref('int_periods') }} as periods
    where sides.direction = 1 or contracts.kind = 'transfer'
)

select
    by_period.participant_id,
    by_period.month,
    by_period.period,
    coalesce(sum(by_period.period_mwh), 0) as declared_mwh,
    bool_and(by_period.is_declared or by_period.mwh = 0) as is_fully_declared
from by_period
inner join buyers on by_period.participant_id = buyers.participant_id and by_period.month = buyers.month
group by by_period.participant_id, by_period.month, by_period.period
having bool_or(by_period.is_declared)
