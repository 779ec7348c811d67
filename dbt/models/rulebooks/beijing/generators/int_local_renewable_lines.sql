-- Beijing 2026 annex Art. 21.
with generators as (
    select
        *,
        if(deviation_mwh < 0, 'max', 'min') as extreme,
        if(own_average_price is null, '', {{ say(', {own_average_price}') }}) as average_formula
    from {{ ref('int_local_renewables') }}
    where coalesce(deviation_mwh <> 0, true)
)

select
    participant_id,
    month,
    'generator_deviation' as line_type,
    '' as reference,
    deviation_mwh as mwh,
    deviation_price as price_yuan_per_mwh,
    deviation_yuan as amount_yuan,
    article as rule,
    {{ say(
        '({metered_mwh} − {contract_mwh}) = {deviation_mwh} MWh × [{extreme}({benchmark_price}, '
        '{auction_price_yuan_per_mwh}{average_formula}) × {factor:trim} = {deviation_price}] = {deviation_yuan}'
    ) }} as formula,
    'local_renewables,auction_price' as interpretations,
    cast(null as string) as source_file,
    cast(null as integer) as source_line
from generators
