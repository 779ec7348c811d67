-- Several prices of one month are weighed by their volumes.
select
    'error' as severity,
    'auction_volume_missing' as code,
    format(
        'Market {} has several auction prices for {}, and this one has no volume. Give each its volume, or keep one price.',
        market, strftime(month, '%Y-%m')
    ) as message,
    source_file as file,
    source_line as line,
    month
from auction_results
window same_month as (partition by market, month)
qualify mwh is null and min(price) over same_month <> max(price) over same_month
