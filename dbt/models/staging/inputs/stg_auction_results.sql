select * from {{ source('inputs', 'auction_results') }}
