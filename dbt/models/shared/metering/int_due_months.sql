-- JJJ Art. 56: a market's books open with its first month that has readings. From then on a month is due if it has
-- readings, or has a contract or a guarantee in a calendar year that has readings.
with participants as (
    select * from {{ ref('stg_participant_periods') }}
    where market <> 'external'
),

read_by as (
    select
        participant_id,
        month
    from {{ ref('int_meter_readings') }}
    union
    select
        meters.participant_id,
        rejected.month
    from {{ ref('stg_rejected_readings') }} as rejected
    inner join {{ ref('stg_meters') }} as meters
        on
            rejected.meter_id = meters.meter_id
            and {{ valid_during('meters', 'rejected.month', 'last_day(rejected.month)') }}
    cross join {{ ref('stg_run_settings') }} as settings
    where rejected.month < settings.running_month
    -- A closed month had readings, even if they have gone from the inputs since.
    union
    select
        participant_id,
        month
    from {{ ref('stg_frozen_statements') }}
    where metered_mwh is not null
),

with_readings as (
    select distinct
        participants.market,
        read_by.month
    from read_by
    inner join participants
        on read_by.participant_id = participants.participant_id and {{ in_force('participants', 'read_by.month') }}
),

years as (
    select
        market,
        year(month) as year,
        min(min(month)) over (partition by market) as first_month
    from with_readings
    group by market, year(month)
),

numbers as (
    {{ month_numbers() }}
),

guaranteed_months as (
    select
        make_date(listed.year, numbers.month_number, 1) as month,
        listed.wind_hours,
        listed.solar_hours
    from {{ ref('stg_green_years') }} as listed
    cross join numbers
),

committed as (
    select
        participant_id,
        month,
        false as is_guarantee
    from {{ ref('int_contracted_months') }}
    union
    select
        phases.participant_id,
        months.month,
        true as is_guarantee
    from {{ ref('stg_installed_capacity') }} as phases
    inner join guaranteed_months as months on {{ in_service('phases', 'months.month') }}
    left join {{ ref('stg_generator_guarantees') }} as own
        on
            phases.participant_id = own.participant_id and phases.technology = own.technology
            and year(months.month) = year(own.month)
    where if(phases.technology = 'wind', months.wind_hours, months.solar_hours) is not null or own.month is not null
),

with_commitments as (
    select distinct
        participants.market,
        committed.month
    from committed
    inner join participants
        on committed.participant_id = participants.participant_id and {{ in_force('participants', 'committed.month') }}
    inner join years on participants.market = years.market and year(committed.month) = years.year
    cross join {{ ref('stg_run_settings') }} as settings
    {{ join_term('in_force', 'participants.market', 'committed.month') }}
    where
        committed.month > years.first_month and committed.month < settings.running_month
        and (not committed.is_guarantee or in_force.value = 'green_years')
)

select
    coalesce(with_readings.market, with_commitments.market) as market,
    coalesce(with_readings.month, with_commitments.month) as month,
    with_readings.month is not null as has_readings
from with_readings
full outer join with_commitments
    on with_readings.market = with_commitments.market and with_readings.month = with_commitments.month
