select
    meter_id,
    month,
    source_file,
    cast(first_line as bigint) as first_line,
    cast(last_line as bigint) as last_line,
    cast(row_count as bigint) as row_count
from {{ ref('stg_reading_sources') }}
