-- Jibei 五3: a retail user's energy and deviation, a line for each period.
with packages as (
    select
        *,
        if(package = 'fixed_price', {{ say('{price}') }}, {{ say('{base_price} + {agreed_term}') }}) as agreed_working
    from {{ ref('int_jibei_retail_prices') }}
),

periods as (
    select
        periods.*,
        if(periods.is_by_period, periods.period, '') as reference,
        case
            when packages.highest_price is null then {{ say('({packages.agreed_working})') }}
            else {{ say('min({packages.agreed_working}, {packages.retailer_price} + {packages.spread_limit:trim})') }}
        end as flat_working,
        packages.source_file,
        packages.source_line
    from {{ ref('int_jibei_retail_periods') }} as periods
    inner join packages on periods.participant_id = packages.participant_id and periods.month = packages.month
)

select
    participant_id,
    month,
    'retail_energy' as line_type,
    reference,
    metered_mwh as mwh,
    price as price_yuan_per_mwh,
    energy_yuan as amount_yuan,
    'Jibei 五3' as rule,
    {{ say('{metered_mwh} MWh × [{flat_working} × {ratio:trim} = {price}] = {energy_yuan}') }} as formula,
    if(period = 'flat', 'jibei_retail_price', 'jibei_retail_price,jibei_ratios') as interpretations,
    source_file,
    source_line
from periods
where metered_mwh is distinct from 0
union all
select
    participant_id,
    month,
    'retail_deviation' as line_type,
    reference,
    assessed_mwh as mwh,
    deviation_price as price_yuan_per_mwh,
    deviation_yuan as amount_yuan,
    'Jibei 五3' as rule,
    {{ say(
        '|{deviation_mwh}| − {tolerance:percent}% × {contract_mwh} = {assessed_mwh} MWh × '
        '[{price} × |{factor:trim} − 1| = {deviation_price}] = {deviation_yuan}'
    ) }} as formula,
    'jibei_retail_deviation' as interpretations,
    source_file,
    source_line
from periods
where deviation_yuan is distinct from 0
