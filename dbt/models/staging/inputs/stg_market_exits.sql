select * from {{ source('inputs', 'market_exits') }}
