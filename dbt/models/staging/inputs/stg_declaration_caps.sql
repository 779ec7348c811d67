select * from {{ source('inputs', 'declaration_caps') }}
