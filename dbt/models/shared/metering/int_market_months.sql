-- JJJ Art. 56: a market settles each ended calendar month in which it is in force and has readings.
with with_readings as (
    select distinct
        participants.market,
        readings.month
    from {{ ref('int_meter_readings') }} as readings
    inner join {{ ref('stg_meters') }} as meters on readings.meter_id = meters.meter_id
    inner join {{ ref('stg_participant_periods') }} as participants
        on meters.participant_id = participants.participant_id and {{ in_force('participants', 'readings.month') }}
    where participants.market <> 'external'
),

described as (
    select
        months.market,
        months.month,
        editions.edition,
        wholesale_method.value as wholesale_method,
        editions.edition is not null and (in_force.value is null or listed_years.year is not null) as is_in_force,
        coalesce(in_force.value, 'rule_editions') as in_force_by,
        months.month < settings.running_month as has_ended
    from with_readings as months
    cross join {{ ref('stg_run_settings') }} as settings
    left join {{ ref('stg_rule_editions') }} as editions
        on months.market = editions.market and {{ in_force('editions', 'months.month') }}
    {{ join_term('wholesale_method', 'months.market', 'months.month') }}
    {{ join_term('in_force', 'months.market', 'months.month') }}
    left join {{ ref('stg_green_years') }} as listed_years on year(months.month) = listed_years.year
)

select
    *,
    is_in_force and has_ended as is_settled
from described
