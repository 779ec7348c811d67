-- Beijing 四(一): an end user's metered energy, split exactly over the four periods; NULL where a meter cannot be split.
-- Only for users with a bill, and those whose use is set against declared volumes.
{% set periods = ['sharp', 'peak', 'flat', 'valley'] %}

with wanted as (
    select
        participant_id,
        month
    from {{ ref('int_bill_tariffs') }}
    union
    select
        participant_id,
        month
    from {{ ref('int_declared_volumes') }}
    union
    select
        bound.participant_id,
        bound.month
    from {{ ref('stg_retail_contracts') }} as bound
    inner join {{ ref('int_declared_volumes') }} as declared
        on bound.retailer_id = declared.participant_id and bound.month = declared.month
),

meters as (
    select
        *,
        sharp_kwh + peak_kwh + flat_kwh + valley_kwh as split_kwh
    from {{ ref('int_meter_months') }}
    where kwh <> 0
),

-- A monthly reading without periods settles over the meter's intervals, which then give only its shape.
weights as (
    select
        {% for period in periods %}
            {{ strict_sum(
                'case when meters.kwh = meters.split_kwh then meters.' ~ period ~ '_kwh else '
                ~ divide(times('meters.' ~ period ~ '_kwh', 'meters.kwh'), 'meters.split_kwh', 3) ~ ' end'
            ) }} as {{ period }}_kwh,
        {% endfor %}
        wanted.participant_id,
        wanted.month
    from wanted
    left join meters on wanted.participant_id = meters.participant_id and wanted.month = meters.month
    group by wanted.participant_id, wanted.month
),

periods as (
    {{ period_names() }}
),

by_period as (
    select
        users.participant_id,
        users.month,
        users.metered_mwh,
        periods.period,
        {{ of_period('periods.period', 'weights.{}_kwh') }} as kwh
    from weights
    inner join {{ ref('int_participant_months') }} as users
        on weights.participant_id = users.participant_id and weights.month = users.month
    cross join periods
    where users.role <> 'retailer'
),

allocated as (
    {{ allocate('by_period', 'metered_mwh', 'kwh', 'participant_id, month', 'period', 3, 'period_mwh') }}
)

select
    participant_id,
    month,
    period,
    case when metered_mwh = 0 then 0 else period_mwh end as mwh
from allocated
