select * from {{ source('inputs', 'mechanism_terms') }}
