-- JJJ Art. 50: a trade is checked against the limit that it names.
with trades as (
    select
        constraint_id,
        month,
        source_file,
        source_line
    from trade_declarations
    union all
    select
        subscriptions.constraint_id,
        listings.month,
        subscriptions.source_file,
        subscriptions.source_line
    from listing_subscriptions as subscriptions
    inner join heating_listings as listings on subscriptions.listing_id = listings.listing_id
    where subscriptions.constraint_id is not null
)

select
    'warning' as severity,
    'security_limit_missing' as code,
    format(
        'security_limits has no row for {} in {}, so its trades are not checked.',
        trades.constraint_id, strftime(trades.month, '%Y-%m')
    ) as message,
    min(trades.source_file) as file,
    arg_min(trades.source_line, (trades.source_file, trades.source_line)) as line,
    trades.month
from trades
anti join security_limits as limits on trades.constraint_id = limits.constraint_id and trades.month = limits.month
group by trades.constraint_id, trades.month
