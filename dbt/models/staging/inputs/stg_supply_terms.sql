select * from {{ source('inputs', 'supply_terms') }}
