select * from {{ source('inputs', 'user_years') }}
