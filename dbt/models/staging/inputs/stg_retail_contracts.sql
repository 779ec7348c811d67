select * from {{ source('inputs', 'retail_contracts') }}
