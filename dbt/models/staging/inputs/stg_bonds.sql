select * from {{ source('inputs', 'bonds') }}
