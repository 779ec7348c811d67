-- No energy is paid a yuan or two for each MWh: such a price was written for each kWh.
with prices as (
    select
        price,
        source_file,
        source_line
    from government_prices
    union all
    select
        price,
        source_file,
        source_line
    from subsidy_rates
    union all
    select
        price,
        source_file,
        source_line
    from opening_lots
    union all
    select
        excess_price as price,
        source_file,
        source_line
    from green_years
    union all
    select
        excess_price as price,
        source_file,
        source_line
    from published_green_totals
    union all
    select
        listing_price as price,
        source_file,
        source_line
    from published_heating_totals
)

select
    'blocker' as severity,
    'price_looks_per_kwh' as code,
    format(
        'The price {} is read as yuan/MWh but looks like yuan/kWh. If it is, say so in the header, as in 电价(元/千瓦时).',
        price::varchar
    ) as message,
    source_file as file,
    source_line as line
from prices
where price > 0 and price < 2
