select * from {{ source('inputs', 'reference_prices') }}
