select
    file,
    table_name,
    sha256,
    cast(size_bytes as bigint) as size_bytes,
    cast(rows_read as bigint) as rows_read,
    cast(rows_accepted as bigint) as rows_accepted,
    cast(rows_rejected as bigint) as rows_rejected,
    cast(rows_left_out as bigint) as rows_left_out
from {{ ref('stg_input_files') }}
