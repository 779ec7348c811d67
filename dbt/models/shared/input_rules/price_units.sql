-- No energy trades at a yuan or two for each MWh: such a price was written for each kWh.
select
    'blocker' as severity,
    'price_looks_per_kwh' as code,
    concat(
        count(*), ' price(s), such as ', arg_min(price, source_line), ', are read as yuan/MWh but look like yuan/kWh. ',
        'If they are, say so in the header, as in 电价(元/千瓦时).'
    ) as message,
    source_file as file,
    min(source_line) as line
from (
    select price, source_file, source_line from contracts
    union all
    select price, source_file, source_line from benchmark_prices
    union all
    select price, source_file, source_line from auction_results
    union all
    select price, source_file, source_line from retail_contracts
)
where price > 0 and price < 2
group by source_file
