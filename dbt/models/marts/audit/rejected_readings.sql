select
    file,
    cast(line as bigint) as line,
    meter_id,
    month,
    text,
    reason
from {{ ref('stg_rejected_readings') }}
