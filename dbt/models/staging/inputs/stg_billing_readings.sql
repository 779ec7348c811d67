select * from {{ source('inputs', 'billing_readings') }}
