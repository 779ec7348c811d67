select * from {{ source('inputs', 'jibei_fund_totals') }}
