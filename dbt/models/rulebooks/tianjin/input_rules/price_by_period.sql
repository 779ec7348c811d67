-- Tianjin 2027 Art. 40(二), 46(四): the base price and the agency price are flat prices, one a month.
select
    'error' as severity,
    'price_has_no_period' as code,
    format('{} is one flat price for the whole month. Give one row, and leave period empty.', kind) as message,
    source_file as file,
    source_line as line,
    month
from reference_prices
where market = 'tianjin' and kind in ('base', 'agency')
qualify period <> 'flat' or (period = 'flat' and count(*) over (partition by month, kind) > 1)
