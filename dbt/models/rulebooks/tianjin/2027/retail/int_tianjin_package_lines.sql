-- Tianjin 2027 retail Art. 9, 15, 16: what each retail user pays for energy and deviation.
with packages as (
    select * from {{ ref('int_tianjin_packages') }}
)

select
    participant_id,
    month,
    'retail_energy' as line_type,
    retailer_id as reference,
    metered_mwh as mwh,
    price_yuan_per_mwh,
    energy_yuan as amount_yuan,
    'Tianjin 2027 retail Art. 9, 15' as rule,
    case
        when package = 'price_all_in'
            then {{ say(
                '{metered_mwh} MWh × [{price} − max(0, {price} − {average_price} − {allowance:trim}) × {share:trim} = '
                '{price_yuan_per_mwh}] = {energy_yuan}'
            ) }}
        else {{ say(
            '{metered_mwh} MWh × [{price} − max(0, {price} − {average_price}) × {share:trim} = '
            '{price_yuan_per_mwh}] = {energy_yuan}'
        ) }}
    end as formula,
    'book_average' as interpretations,
    source_file,
    source_line
from packages
where coalesce(metered_mwh <> 0, true)
union all
select
    participant_id,
    month,
    'retail_deviation' as line_type,
    retailer_id as reference,
    abs(deviation_mwh) as mwh,
    -- A capped amount is not its volume at any one price.
    case when deviation_yuan = penalty_yuan then {{ r3('penalty_price') }} end as price_yuan_per_mwh,
    deviation_yuan as amount_yuan,
    'Tianjin 2027 retail Art. 15' as rule,
    case
        when metered_mwh = 0
            then {{ say(
                '|0 − {contract_mwh} − ({exempt_mwh})| MWh × [{price_yuan_per_mwh} × {rate:trim} × {rate_share:trim} = '
                '{penalty_price}] = {deviation_yuan}'
            ) }}
        else {{ say(
            'min(|{metered_mwh} − {contract_mwh} − ({exempt_mwh})| MWh × [{price_yuan_per_mwh} × {rate:trim} = '
            '{penalty_price}], {metered_mwh} × {price_yuan_per_mwh} × {cap_factor:trim} − {energy_yuan}) = '
            '{deviation_yuan}'
        ) }}
    end as formula,
    case when approved_mwh > 0 then 'exemption_in_conventional_book' end as interpretations,
    source_file,
    source_line
from packages
where coalesce(deviation_yuan <> 0, true)
union all
select
    participant_id,
    month,
    'unpackaged_energy' as line_type,
    '' as reference,
    metered_mwh as mwh,
    flat_price_yuan_per_mwh as price_yuan_per_mwh,
    energy_yuan as amount_yuan,
    'Tianjin 2027 retail Art. 16' as rule,
    {{ say(
        '{metered_mwh} MWh × [{base_price} × {over_use_factor:trim} = {flat_price_yuan_per_mwh}] = {energy_yuan}'
    ) }} as formula,
    null as interpretations,
    null as source_file,
    null as source_line
from {{ ref('int_tianjin_unpackaged_users') }}
where coalesce(metered_mwh <> 0, true)
