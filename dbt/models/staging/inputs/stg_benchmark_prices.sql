select * from {{ source('inputs', 'benchmark_prices') }}
