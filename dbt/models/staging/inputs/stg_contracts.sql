select * from {{ source('inputs', 'contracts') }}
