select * from {{ source('inputs', 'trade_declarations') }}
