select
    file,
    table_name,
    sha256,
    {% for column in ['size_bytes', 'rows_read', 'rows_accepted', 'rows_rejected', 'rows_left_out'] %}
        cast({{ column }} as bigint) as {{ column }}{{ ',' if not loop.last }}
    {% endfor %}
from {{ source('inputs', 'input_files') }}
