select * from {{ source('inputs', 'meter_days') }}
