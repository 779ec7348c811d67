select * from {{ ref('int_green_buyer_settlements') }}
