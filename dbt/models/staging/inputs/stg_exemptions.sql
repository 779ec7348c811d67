select * from {{ source('inputs', 'exemptions') }}
