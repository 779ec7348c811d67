-- JJJ Art. 15, 32: what a retail user pays its retailer, under its package or at a government price.
with packages as (
    select * from {{ ref('int_green_packages') }}
)

select
    participant_id,
    month,
    'retail_energy' as line_type,
    retailer_id as reference,
    metered_mwh as mwh,
    price_yuan_per_mwh,
    energy_yuan as amount_yuan,
    if(government_price is null, 'JJJ Art. 15', 'JJJ Art. 32') as rule,
    case
        when is_linked
            then {{ say(
                '{metered_mwh} MWh × [min(max({average_price} + ({spread}), {floor_price}), {ceiling_price}) = '
                '{price_yuan_per_mwh}] = {energy_yuan}'
            ) }}
        else {{ say('{metered_mwh} MWh × {price_yuan_per_mwh} = {energy_yuan}') }}
    end as formula,
    if(government_price is null, 'package_as_agreed', 'government_price_replaces') as interpretations,
    price_file as source_file,
    price_line as source_line
from packages
where coalesce(metered_mwh <> 0, true)
union all
select
    participant_id,
    month,
    'retail_deviation' as line_type,
    retailer_id as reference,
    surcharged_mwh as mwh,
    surcharge_price as price_yuan_per_mwh,
    deviation_yuan as amount_yuan,
    'JJJ Art. 15' as rule,
    {{ say(
        '(|{deviation_mwh}| − {tolerance:trim} × {contract_mwh}) = {surcharged_mwh} MWh × '
        '[{price_yuan_per_mwh} × |{factor:trim} − 1| = {surcharge_price}] = {deviation_yuan}'
    ) }} as formula,
    'package_as_agreed' as interpretations,
    source_file,
    source_line
from packages
where coalesce(deviation_yuan <> 0, true)
