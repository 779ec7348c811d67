-- JJJ Art. 56: a market settles each ended calendar month in which it is in force and has readings.
with with_readings as (
    select distinct
        participants.market,
        readings.month
    from {{ ref('int_meter_readings') }} as readings
    inner join {{ source('inputs', 'meters') }} as meters on readings.meter_id = meters.meter_id
    inner join {{ source('inputs', 'participants') }} as participants
        on meters.participant_id = participants.participant_id
    where participants.market <> 'external'
),

described as (
    select
        with_readings.market,
        with_readings.month,
        green_years.year is not null or bands.market is not null as is_in_force,
        with_readings.month < settings.running_month as has_ended,
        bands.valid_to as bands_valid_to
    from with_readings
    cross join {{ source('inputs', 'run_settings') }} as settings
    left join {{ source('inputs', 'green_years') }} as green_years
        on with_readings.market = 'jjj_green' and year(with_readings.month) = green_years.year
    left join {{ ref('stg_deviation_bands') }} as bands
        on with_readings.market = bands.market and bands.band = 1 and {{ in_force('bands', 'with_readings.month') }}
)

select
    *,
    is_in_force and has_ended as is_settled
from described
