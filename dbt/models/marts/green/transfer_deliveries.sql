select * from {{ ref('int_transfer_deliveries') }}
