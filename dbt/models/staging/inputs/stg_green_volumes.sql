select * from {{ source('inputs', 'green_volumes') }}
