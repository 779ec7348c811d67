select
    meter_id,
    gap_start,
    gap_end,
    month,
    estimated_kwh,
    estimated_minutes,
    missing_minutes
from {{ ref('stg_reading_gaps') }}
