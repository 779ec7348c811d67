select * from {{ source('inputs', 'rejected_readings') }}
