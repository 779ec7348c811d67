select * from {{ source('inputs', 'monthly_readings') }}
