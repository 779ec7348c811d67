select * from {{ source('inputs', 'power_factor_rates') }}
