select * from {{ source('inputs', 'reading_sources') }}
