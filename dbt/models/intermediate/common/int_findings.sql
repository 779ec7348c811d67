-- What the inputs and the rulebooks found. A finding about a meter also names the meter's participant.
with found as (
    select
        severity,
        code,
        message,
        file,
        cast(line as integer) as line,
        participant_id,
        meter_id,
        month
    from {{ source('inputs', 'input_findings') }}
    union all
    {{ union_of([
        'int_metering_findings', 'int_green_findings', 'int_wholesale_findings', 'int_retail_findings',
        'int_bills_findings',
    ]) }}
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
left join {{ source('inputs', 'meters') }} as meters on found.meter_id = meters.meter_id
