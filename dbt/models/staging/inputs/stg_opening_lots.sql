select * from {{ source('inputs', 'opening_lots') }}
