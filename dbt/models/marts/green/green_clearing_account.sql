select * from {{ ref('int_green_clearing_account') }}
