-- Jibei 五2, 五5: a line for each period and band of a deviation.
with slices as (
    select
        *,
        if(is_bought, 'max', 'min') as extreme,
        case
            when slice_mwh is null then null
            when band = 0 then 'exempt'
            else 'band ' || cast(band as string)
        end as band_name
    from {{ ref('int_jibei_slices') }}
    where projected_on is null
),

worked as (
    select
        *,
        case
            when band = 0 then {{ say('exempt') }}
            when up_to_rate is null then {{ say('({from_rate:percent}%, ∞%]') }}
            else {{ say('({from_rate:percent}%, {up_to_rate:percent}%]') }}
        end as band_working,
        {{ say('{extreme}({annual_price}, {monthly_price}, {north_china_price}) × {factor:trim}') }}
        || if(surcharge = 0, '', {{ say(' + {surcharge:trim}') }}) as price_working
    from slices
)

select
    participant_id,
    month,
    case role
        when 'generator' then 'generator_deviation'
        when 'grid_agent' then 'agency_deviation'
        else 'deviation'
    end as line_type,
    concat_ws(' ', if(is_by_period, period, null), band_name) as reference,
    slice_mwh as mwh,
    slice_price as price_yuan_per_mwh,
    slice_yuan as amount_yuan,
    case
        when band = 0 then 'Jibei 五5'
        when role = 'generator' then 'Jibei 五2(2), 五2(3)'
        else 'Jibei 五2(1), 五2(3)'
    end as rule,
    {{ say('{metered_mwh} − {contract_mwh} = {deviation_mwh} MWh; {band_working}: {slice_mwh} MWh × ') }}
    || case
        when average_price is null then {{ say('[{price_working} = {slice_price}] = {slice_yuan}') }}
        else {{ say('[{extreme}({price_working}, {average_price}) = {slice_price}] = {slice_yuan}') }}
    end as formula,
    concat_ws(
        ',', 'jibei_own_average',
        case when period <> 'flat' then 'jibei_ratios' end,
        case when role = 'generator' then 'jibei_north_china' end,
        case when exempt_mwh <> 0 then 'jibei_exemption' end
    ) as interpretations,
    cast(null as string) as source_file,
    cast(null as integer) as source_line
from worked
