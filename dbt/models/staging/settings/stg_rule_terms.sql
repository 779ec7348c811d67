select * from {{ source('inputs', 'rule_terms') }}
