select * from {{ source('inputs', 'billed_lines') }}
