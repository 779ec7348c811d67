select * from {{ source('inputs', 'agency_purchases') }}
