-- Beijing 五(一), 五(三); Tianjin 一, 三(一): the lines of exempted and deviating energy.
with terms as (
    select * from {{ ref('int_wholesale_terms') }}
),

positions as (
    select
        positions.*,
        terms.exemption_article,
        terms.deviation_article,
        terms.bands_by_text,
        terms.price_by_text,
        concat_ws(
            ',', 'auction_price',
            case when positions.contracts_price is null then 'average_without_contracts' end,
            case when positions.exempt_mwh <> 0 then terms.exemption_interpretation end,
            case when positions.role = 'retailer' and positions.exempt_mwh <> 0 then 'retailer_exemption' end
        ) as interpretations,
        {{ divide('abs(positions.deviation_mwh) * 100', 'positions.contract_mwh', 4) }} as deviation_percent
    from {{ ref('int_wholesale_positions') }} as positions
    inner join terms on positions.market = terms.market and {{ in_force('terms', 'positions.month') }}
),

slices as (
    select
        slices.*,
        positions.metered_mwh,
        positions.contract_mwh,
        positions.exempt_mwh,
        positions.deviation_mwh,
        positions.deviation_article,
        concat_ws(
            ',', positions.interpretations,
            'bands_' || nullif(slices.deviation_bands, coalesce(positions.bands_by_text, '')),
            'price_' || nullif(slices.deviation_price, coalesce(positions.price_by_text, ''))
        ) as interpretations,
        case when positions.deviation_mwh < 0 then 'min' else 'max' end as extreme,
        case when positions.contract_mwh > 0 then {{ trimmed('positions.deviation_percent') }} else '∞' end as percent,
        case
            when slices.band is null then null
            when slices.up_to_rate is null then {{ say('({slices.from_rate:percent}%, ∞%]') }}
            else {{ say('({slices.from_rate:percent}%, {slices.up_to_rate:percent}%]') }}
        end as band_label
    from {{ ref('int_deviation_slices') }} as slices
    inner join positions on slices.participant_id = positions.participant_id and slices.month = positions.month
    where slices.is_chosen
),

at_auction_price as (
    select
        *,
        {{ priced('deviation_mwh', 'auction_price_yuan_per_mwh') }} as deviation_yuan
    from {{ ref('int_unbanded_positions') }}
    where not is_priced_apart
)

select
    participant_id,
    month,
    'exempt_energy' as line_type,
    '' as reference,
    exempt_mwh as mwh,
    average_price as price_yuan_per_mwh,
    exempt_yuan as amount_yuan,
    exemption_article as rule,
    case
        when role = 'retailer' then 'Σ = '
        else {{ say('±min({approved_mwh}, |{metered_mwh} − {contract_mwh}|) = ') }}
    end || {{ say('{exempt_mwh} MWh × {average_price} = {exempt_yuan}') }} as formula,
    interpretations,
    cast(null as string) as source_file,
    cast(null as integer) as source_line
from positions
where coalesce(exempt_mwh <> 0, true)
union all
select
    participant_id,
    month,
    'deviation' as line_type,
    coalesce('band ' || cast(band as string), '') as reference,
    slice_mwh as mwh,
    slice_price as price_yuan_per_mwh,
    slice_yuan as amount_yuan,
    deviation_article as rule,
    {{ say(
        '{metered_mwh} − {contract_mwh} − ({exempt_mwh}) = {deviation_mwh} MWh; '
        '|{deviation_mwh}| / {contract_mwh} = {percent}%; {band_label}: {slice_mwh} MWh × '
        '[{extreme}({auction_price}, {reference_price}) × {factor:trim} = {slice_price}] = {slice_yuan}'
    ) }} as formula,
    interpretations,
    null as source_file,
    null as source_line
from slices
union all
select
    participant_id,
    month,
    if(role = 'generator', 'generator_deviation', 'agency_deviation') as line_type,
    '' as reference,
    deviation_mwh as mwh,
    auction_price_yuan_per_mwh as price_yuan_per_mwh,
    deviation_yuan as amount_yuan,
    article as rule,
    {{ say(
        '({metered_mwh} − {contract_mwh}) = {deviation_mwh} MWh × {auction_price_yuan_per_mwh} = {deviation_yuan}'
    ) }} as formula,
    interpretation as interpretations,
    null as source_file,
    null as source_line
from at_auction_price
where coalesce(deviation_mwh <> 0, true)
