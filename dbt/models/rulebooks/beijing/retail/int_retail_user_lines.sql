-- Beijing 六: what each user with a service fee pays its retailer for energy and deviation.
with users as (
    select
        users.*,
        shares.extra_cost_yuan,
        shares.caused_yuan,
        shares.cap_yuan,
        shares.deviation_bands,
        shares.deviation_price,
        coalesce(price_by_text.value, '') as price_by_text,
        case when shares.month is null then 0 else shares.deviation_yuan end as deviation_yuan,
        abs(users.deviation_mwh) as size_mwh,
        case
            when users.share_ratio = 0 then {{ say('{users.service_fee}') }}
            else {{ say(
                '{users.service_fee} + {users.share_ratio:trim} × ({users.benchmark_price} − {users.base_price})'
            ) }}
        end as service_formula,
        case
            when users.service_price <> users.agreed_service_price
                then {{ say(' = {users.agreed_service_price} → {users.service_price}') }}
            else ''
        end as limit_formula,
        if(users.green_mwh < users.wanted_green_mwh, {{ say('{users.wanted_green_mwh} → ') }}, '') as ration_formula,
        case
            when users.fee_cap is null then ''
            else {{ say(' [≤ ({users.fee_cap} − {users.service_price}) × Q = {shares.cap_yuan}]') }}
        end as cap_formula
    from {{ ref('int_beijing_retail') }} as users
    left join {{ ref('int_retail_deviation_shares') }} as shares
        on users.participant_id = shares.participant_id and users.month = shares.month and shares.is_chosen
    {{ join_term('price_by_text', 'users.market', 'users.month') }}
)

select
    participant_id,
    month,
    'retail_energy' as line_type,
    retailer_id as reference,
    other_mwh as mwh,
    retail_price as price_yuan_per_mwh,
    other_yuan as amount_yuan,
    'Beijing 六(二)' as rule,
    {{ say(
        '({metered_mwh} − {green_mwh}) = {other_mwh} MWh × [{base_price} + ({service_formula}{limit_formula}) = '
        '{retail_price}] = {other_yuan}'
    ) }} as formula,
    'beijing_packages' as interpretations,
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
    green_mwh as mwh,
    green_price as price_yuan_per_mwh,
    green_yuan as amount_yuan,
    'Beijing 六(二)' as rule,
    {{ say('{ration_formula}{green_mwh} MWh × [{green_base_price} + {green_fee} = {green_price}] = {green_yuan}') }}
        as formula,
    'beijing_packages' as interpretations,
    source_file,
    source_line
from users
where coalesce(green_mwh <> 0, true)
union all
select
    participant_id,
    month,
    'retail_deviation' as line_type,
    retailer_id as reference,
    null as mwh,
    null as price_yuan_per_mwh,
    deviation_yuan as amount_yuan,
    'Beijing 六(三)' as rule,
    {{ say(
        'Q = |{metered_mwh} − {contract_mwh} − ({exempt_mwh})| = {size_mwh} MWh; {extra_cost_yuan} × Q / ΣQ = '
        '{caused_yuan}; {caused_yuan} × {deviation_share:trim}{cap_formula} = {deviation_yuan}'
    ) }} as formula,
    concat_ws(
        ',', 'shared_deviation_cost', 'bands_' || deviation_bands, 'price_' || nullif(deviation_price, price_by_text),
        case when exempt_mwh <> 0 then 'beijing_exemptions' end
    ) as interpretations,
    source_file,
    source_line
from users
where coalesce(deviation_yuan <> 0, true)
