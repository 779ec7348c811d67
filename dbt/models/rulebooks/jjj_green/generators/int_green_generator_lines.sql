-- JJJ Art. 3, 60–63: a generator's tiers and subsidies. Certificates are paid under the Beijing green plan.
with tiers as (
    select
        tiers.*,
        case
            when tiers.stage = 'year_end' and tiers.tier = 'excess' then 'year_end_excess'
            when tiers.stage = 'year_end' then 'year_end_delivery'
            else 'tier_' || tiers.tier
        end as line_type,
        case
            when tiers.stage = 'year_end' then 'JJJ Art. 60, 66'
            when tiers.tier = 'green' then 'Beijing green 六'
            when tiers.tier = 'excess' then 'JJJ Art. 62'
            when tiers.origin_month < tiers.month then 'JJJ Art. 61'
            when tiers.tier = 'heating' then 'JJJ Art. 60, 69'
            else 'JJJ Art. 60'
        end as rule,
        concat_ws(
            ',',
            case when tiers.stage = 'year_end' then 'year_end_clearing' end,
            case when tiers.stage = 'monthly' and tiers.origin_month < tiers.month then 'rollover_first' end,
            case tiers.tier
                when 'green' then 'green_served_first'
                when 'guaranteed' then 'capacity_on_first_day'
                when 'heating' then 'heating_contracts_stand'
            end,
            case when tiers.tier = 'excess' and years.is_price_estimated then 'excess_price_estimated' end
        ) as interpretations
    from {{ ref('int_green_tiers') }} as tiers
    inner join {{ ref('int_green_years') }} as years on year(tiers.month) = years.year
)

select
    participant_id,
    month,
    line_type,
    concat_ws(' ', contract_id, {{ month_label('origin_month') }}) as reference,
    mwh,
    price_yuan_per_mwh,
    amount_yuan,
    rule,
    {{ say('{volume_formula} = {mwh} MWh × {price_yuan_per_mwh} = {amount_yuan}') }} as formula,
    interpretations,
    source_file,
    source_line
from tiers
union all
select
    participant_id,
    month,
    'subsidy' as line_type,
    level as reference,
    mwh,
    price_yuan_per_mwh,
    amount_yuan,
    'JJJ Art. 3' as rule,
    {{ say('{mwh} MWh × {price_yuan_per_mwh} = {amount_yuan}') }} as formula,
    'subsidy_on_all_energy' as interpretations,
    source_file,
    source_line
from {{ ref('int_generator_subsidies') }}
where coalesce(amount_yuan <> 0, true)
