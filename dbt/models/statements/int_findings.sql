-- What the inputs and the rulebooks found. A finding about a meter also names the meter's participant.
with found as (
    {{ from_rulebooks('findings') }}
    union all
    select * from {{ ref('int_retail_findings') }}
    union all
    select * from {{ ref('stg_input_findings') }}
)

select
    found.severity,
    found.code,
    found.message,
    found.file,
    found.line,
    coalesce(found.participant_id, meters.participant_id) as participant_id,
    found.meter_id,
    found.month
from found
left join {{ ref('stg_meters') }} as meters on found.meter_id = meters.meter_id
