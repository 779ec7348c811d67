-- Mechanism 三(八)2: a technology has one average a month. It may be called the flat price, but not be given twice.
select
    'error' as severity,
    'price_has_no_period' as code,
    format('{} is one price for the whole month. Give one row, and leave period empty.', kind) as message,
    source_file as file,
    source_line as line,
    month
from reference_prices
where kind in ('wind_average', 'solar_average')
qualify period <> 'flat' or (period = 'flat' and count(*) over (partition by market, month, kind) > 1)
