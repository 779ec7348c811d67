select * from {{ source('inputs', 'government_prices') }}
