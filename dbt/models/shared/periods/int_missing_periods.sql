-- JJJ Art. 55: a month that is read by period is their sum, so a period without a row would count as 0.
-- Sharp and deep valley are expected only where the month's calendar has them.
with registers as (
    select * from {{ ref('stg_monthly_readings') }}
    where period is not null and kwh is not null
),

used as (
    select distinct
        meter_id,
        period
    from registers
    where kwh > 0
),

rejected as (
    select distinct
        meter_id,
        month
    from {{ ref('stg_input_findings') }}
    where severity = 'blocker'
)

select
    meters.meter_id,
    meters.participant_id,
    meters.month,
    meters.source_file,
    meters.source_line,
    periods.period,
    used.period is not null as is_used_in_other_months
from {{ ref('int_meter_months') }} as meters
inner join {{ ref('int_participant_months') }} as owners
    on meters.participant_id = owners.participant_id and meters.month = owners.month
cross join {{ ref('int_periods') }} as periods
{{ join_calendar('owners.region', 'meters.month', 'periods.period') }}
left join registers
    on meters.meter_id = registers.meter_id and meters.month = registers.month and periods.period = registers.period
left join used on meters.meter_id = used.meter_id and periods.period = used.period
left join rejected on meters.meter_id = rejected.meter_id and meters.month = rejected.month
where
    meters.has_period_registers and registers.period is null and rejected.month is null
    and meters.kwh is distinct from meters.interval_kwh
    and (periods.period = periods.neighbour or (calendar.counts_as = periods.period and used.period is not null))
