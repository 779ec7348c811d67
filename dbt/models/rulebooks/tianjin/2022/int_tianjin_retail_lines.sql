-- Tianjin 二: what each retail user pays its retailer for energy and deviation.
with users as (
    select
        *,
        case
            when package = 'fixed_price' then {{ say('{price_yuan_per_mwh}') }}
            else {{ say(
                '[min(max({average_price} + ({spread}), {floor_price}), {ceiling_price}) = {price_yuan_per_mwh}]'
            ) }}
        end as price_formula
    from {{ ref('int_tianjin_retail') }}
)

select
    participant_id,
    month,
    'retail_energy' as line_type,
    retailer_id as reference,
    metered_mwh as mwh,
    price_yuan_per_mwh,
    energy_yuan as amount_yuan,
    'Tianjin 二(一)' as rule,
    {{ say('{metered_mwh} MWh × {price_formula} = {energy_yuan}') }} as formula,
    null as interpretations,
    source_file,
    source_line
from users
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
    'Tianjin 二(二)' as rule,
    {{ say(
        '(|{metered_mwh} − {contract_mwh} − ({exempt_mwh})| − {tolerance:trim} × {contract_mwh}) = {surcharged_mwh} '
        'MWh × [{price_yuan_per_mwh} × |{factor:trim} − 1| = {surcharge_price}] = {deviation_yuan}'
    ) }} as formula,
    'retail_surcharge' as interpretations,
    source_file,
    source_line
from users
where coalesce(deviation_yuan <> 0, true)
