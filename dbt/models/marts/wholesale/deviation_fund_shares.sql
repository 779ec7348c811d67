select * from {{ ref('int_deviation_fund_shares') }}
