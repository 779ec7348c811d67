select * from {{ ref('int_contract_periods') }}
