select * from {{ source('inputs', 'green_allocations') }}
