-- Beijing 2026 六(三): what each user with an agreed price pays its retailer for energy and deviation.
with users as (
    select
        packages.*,
        retail_energy_article.value as energy_article,
        retail_deviation_article.value as deviation_article,
        case packages.package
            when 'fixed_price' then {{ say('{packages.retail_price}') }}
            when 'fixed_spread' then {{ say(
                '[min(max({packages.average_price} + ({packages.spread}), {packages.floor_price}), '
                '{packages.ceiling_price}) = {packages.retail_price}]'
            ) }}
            else {{ say(
                '[min(max({packages.agreed_price} − max(0, {packages.agreed_price} − {packages.average_price}) × '
                '{packages.user_share:trim}, {packages.floor_price}), {packages.ceiling_price}) = '
                '{packages.retail_price}]'
            ) }}
        end as price_formula,
        case
            when packages.apart_mwh = 0 then ''
            else {{ say('({packages.metered_mwh} − {packages.apart_mwh}) = ') }}
        end as volume_formula,
        case
            when packages.green_mwh < packages.wanted_green_mwh then {{ say('{packages.wanted_green_mwh} → ') }}
            else ''
        end as ration_formula
    from {{ ref('int_price_packages') }} as packages
    {{ join_term('retail_energy_article', 'packages.market', 'packages.month') }}
    {{ join_term('retail_deviation_article', 'packages.market', 'packages.month') }}
)

select
    participant_id,
    month,
    'retail_energy' as line_type,
    retailer_id as reference,
    other_mwh as mwh,
    retail_price as price_yuan_per_mwh,
    other_yuan as amount_yuan,
    energy_article as rule,
    {{ say('{volume_formula}{other_mwh} MWh × {price_formula} = {other_yuan}') }} as formula,
    case when package <> 'fixed_price' then 'price_packages' end as interpretations,
    source_file,
    source_line
from users
where coalesce(other_mwh <> 0, true)
union all
select
    participant_id,
    month,
    'retail_green_energy' as line_type,
    retailer_id as reference,
    apart_mwh as mwh,
    agreed_green_price as price_yuan_per_mwh,
    green_yuan as amount_yuan,
    energy_article as rule,
    {{ say('{ration_formula}{apart_mwh} MWh × {agreed_green_price} = {green_yuan}') }} as formula,
    'price_packages' as interpretations,
    source_file,
    source_line
from users
where coalesce(apart_mwh <> 0, true)
union all
select
    participant_id,
    month,
    'retail_deviation' as line_type,
    retailer_id as reference,
    beyond_mwh as mwh,
    beyond_price as price_yuan_per_mwh,
    deviation_yuan as amount_yuan,
    deviation_article as rule,
    {{ say(
        '(|{metered_mwh} − {contract_mwh} − ({exempt_mwh})| − {tolerance:trim} × {contract_mwh}) = {beyond_mwh} MWh × '
        '{beyond_price} = {deviation_yuan}'
    ) }} as formula,
    concat_ws(',', 'deviation_beyond_tolerance', case when exempt_mwh <> 0 then 'beijing_exemptions' end)
        as interpretations,
    source_file,
    source_line
from users
where coalesce(deviation_yuan <> 0, true)
