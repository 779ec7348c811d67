-- Jibei 五2: annual and monthly prices are published by period, and the others as one price.
select
    'error' as severity,
    'reference_price_period' as code,
    if(
        period is null,
        format('The {} price of jibei needs its period: sharp, peak, flat, valley or deep_valley (Jibei 五2).', kind),
        format('The {} price of jibei is one price, so leave its period empty (Jibei 五2).', kind)
    ) as message,
    source_file as file,
    source_line as line,
    month
from reference_prices
where
    market = 'jibei' and kind in ('annual', 'monthly', 'north_china', 'annual_average', 'coal_annual_average')
    and (period is null) = (kind in ('annual', 'monthly'))
