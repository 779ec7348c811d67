select * from {{ source('inputs', 'subsidy_rates') }}
