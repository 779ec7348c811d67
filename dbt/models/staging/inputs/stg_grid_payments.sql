select * from {{ source('inputs', 'grid_payments') }}
