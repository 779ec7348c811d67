select * from {{ source('inputs', 'input_findings') }}
