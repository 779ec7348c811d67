select * from {{ source('inputs', 'published_transfer_deliveries') }}
