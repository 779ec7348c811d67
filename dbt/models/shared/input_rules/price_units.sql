-- No energy trades at a yuan or two for each MWh: such a price was written for each kWh.
-- A contract's blocks its parties. A market's blocks whoever is settled on that row.
with prices as (
    select price, source_file, source_line, month, seller_id as participant_id
    from contract_parties where seller_market <> 'external'
    union all
    select price, source_file, source_line, month, buyer_id from contract_parties where buyer_market <> 'external'
    union all
    select price, source_file, source_line, month, participant_id from retail_contracts
    union all
    select price, source_file, source_line, month, null from contract_reductions
    union all
    select original_price, source_file, source_line, month, null from contract_reductions
    union all
    select price, source_file, source_line, month, null from auction_results
    union all
    select price, source_file, source_line, month, null from reference_prices
    union all
    select price, source_file, source_line, null, null from benchmark_prices
)

select
    'blocker' as severity,
    'price_looks_per_kwh' as code,
    format(
        '{} price(s), such as {}, are read as yuan/MWh but look like yuan/kWh. '
        || 'If they are, say so in the header, as in 电价(元/千瓦时).',
        count(*), arg_min(price, source_line)::varchar
    ) as message,
    source_file as file,
    min(source_line) as line,
    participant_id,
    month
from prices
where price > 0 and price < 2
group by source_file, participant_id, month, if(participant_id is null, source_line, null)
