select * from {{ ref('int_green_refund_pools') }}
