select * from {{ source('inputs', 'tou_periods') }}
