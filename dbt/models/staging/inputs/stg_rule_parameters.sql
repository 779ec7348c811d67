select * from {{ source('inputs', 'rule_parameters') }}
