select * from {{ source('inputs', 'rule_editions') }}
