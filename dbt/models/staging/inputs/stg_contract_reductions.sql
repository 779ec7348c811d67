select * from {{ source('inputs', 'contract_reductions') }}
