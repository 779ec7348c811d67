-- What the inputs and the rulebooks found. A finding about a meter also names the meter's participant.
with found as (
    {{ from_rulebooks('findings') }}
    union all
    select * from {{ ref('int_retail_findings') }}
    union all
    select * from {{ ref('stg_input_findings') }}
    union all
    select * from {{ ref('int_billed_findings') }}
    union all
    select * from {{ ref('int_lost_input_findings') }}
    union all
    select
        {{ finding('blocker', 'energy_unpriced', say(
            '{participant_id} has metered energy in {month:month}, but the rulebook of market {market} has no price '
            'for it as a {role}. Check its role, and supply its contracts.'
        ), participant_id='participant_id', month='month') }}
    from {{ ref('int_unpriced_energy') }}
    where metered_mwh is not null
),

-- Without a month, it is whoever has ever had the meter.
owners as (
    select distinct
        found.meter_id,
        found.month,
        meters.participant_id
    from found
    inner join {{ ref('stg_meters') }} as meters on found.meter_id = meters.meter_id
    where
        found.participant_id is null
        and coalesce({{ valid_during('meters', 'found.month', 'last_day(found.month)') }}, true)
    -- A meter that has gone from meters, while its readings have not, is whoever's a closed month billed it to.
    union
    select
        found.meter_id,
        found.month,
        billed.participant_id
    from found
    inner join {{ ref('stg_frozen_sources') }} as billed on found.meter_id = billed.reference
    where found.code = 'unknown_meter' and billed.input in ('meter_readings', 'monthly_readings')
)

select
    found.severity,
    found.code,
    found.message,
    found.file,
    found.line,
    coalesce(found.participant_id, owners.participant_id) as participant_id,
    found.meter_id,
    found.month
from found
left join owners
    on
        found.participant_id is null and found.meter_id = owners.meter_id
        and found.month is not distinct from owners.month
left join {{ ref('int_billed_blockers') }} as billed
    on
        found.code = billed.blocker_code and found.month = billed.month
        and found.participant_id is not distinct from billed.participant_id
where not coalesce(billed.is_lifted, false)
