select * from {{ source('inputs', 'deviation_fund_totals') }}
