select * from {{ source('inputs', 'tianjin_fund_totals') }}
