select
    region,
    valid_from,
    price,
    source_file,
    source_line,
    lead(valid_from, 1, date '9999-12-01') over (partition by region order by valid_from) as superseded_on
from {{ source('inputs', 'benchmark_prices') }}
