-- Fees and premiums of a few yuan for each MWh are usual, and so is an odd tiny one. Where all of a file's are below a
-- tenth of a yuan, they were written for each kWh.
with retail as (
    unpivot retail_contracts
    on service_fee, spread, fee_floor, fee_cap, green_fee, deviation_price, environmental_price, compensation_price
    into name term value amount
),

green as (
    unpivot (from contracts where kind = 'green')
    on environmental_price, seller_compensation_price, buyer_compensation_price into name term value amount
),

prices as (
    select source_file, source_line, participant_id, month, term, amount as price from retail
    union all
    select source_file, source_line, null, month, term, amount from green
    union all
    select source_file, source_line, null, null, name, value from rule_parameters where name = 'average_spread'
)

select
    'blocker' as severity,
    'price_looks_per_kwh' as code,
    format(
        '{} {} is read as yuan/MWh but looks like yuan/kWh. If it is, multiply it by 1000, or say so in its header, '
        || 'as in (元/千瓦时).',
        term, rtrim(price::varchar, '0')
    ) as message,
    source_file as file,
    source_line as line,
    participant_id,
    month
from prices
where price <> 0
qualify max(abs(price)) over (partition by source_file, term) < 0.1
