select * from {{ source('inputs', 'reading_gaps') }}
