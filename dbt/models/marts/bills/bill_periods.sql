select * from {{ ref('int_bill_periods') }}
