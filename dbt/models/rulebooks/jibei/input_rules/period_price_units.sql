-- No period trades at a yuan or two for each MWh beside a flat price in the hundreds: it was written for each kWh.
select
    'blocker' as severity,
    'price_looks_per_kwh' as code,
    format(
        'A period price of contract {} is read as yuan/MWh but looks like yuan/kWh. '
        || 'If it is, say so in the header, as in 高峰电价(元/千瓦时).',
        contract_id
    ) as message,
    source_file as file,
    source_line as line,
    month
from contract_parties
where
    'jibei' in (seller_market, buyer_market)
    and len(list_filter([sharp_price, peak_price, valley_price, deep_valley_price], lambda p: p > 0 and p < 2)) > 0
