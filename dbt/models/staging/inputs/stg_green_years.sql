select * from {{ source('inputs', 'green_years') }}
