select
    file,
    cast(line as bigint) as line,
    meter_id,
    month,
    text,
    reason
from {{ source('inputs', 'rejected_readings') }}
