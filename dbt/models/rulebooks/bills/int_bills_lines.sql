-- Beijing 四(二), 四(三); JJJ Art. 29, 31, 65: what the bill adds to the energy that the user's market has charged.
with bills as (
    select * from {{ ref('int_bills') }}
),

tariffs as (
    select
        tariffs.*,
        bill_price_article.value as price_rule,
        bill_period_article.value as period_rule,
        bill_terms_article.value as terms_rule
    from {{ ref('int_bill_tariffs') }} as tariffs
    {{ join_term('bill_price_article', 'tariffs.market', 'tariffs.month') }}
    {{ join_term('bill_period_article', 'tariffs.market', 'tariffs.month') }}
    {{ join_term('bill_terms_article', 'tariffs.market', 'tariffs.month') }}
),

periods as (
    select
        periods.*,
        tariffs.period_rule,
        tariffs.floating_tariff_price,
        tariffs.source_file,
        tariffs.source_line
    from {{ ref('int_bill_periods') }} as periods
    inner join tariffs on periods.participant_id = tariffs.participant_id and periods.month = tariffs.month
),

floated_charges as (
    select
        charges.*,
        tariffs.period_rule,
        tariffs.source_file,
        tariffs.source_line
    from {{ ref('int_floated_charges') }} as charges
    inner join tariffs on charges.participant_id = tariffs.participant_id and charges.month = tariffs.month
),

components as (
    select
        tariffs.*,
        kinds.line_type,
        case kinds.line_type
            when 'regional_transmission' then tariffs.regional_price
            when 'line_loss' then tariffs.line_loss_price
            when 'transmission' then tariffs.transmission_price
            when 'system_operation' then tariffs.system_operation_price
            when 'government_funds' then tariffs.government_funds_price
        end as price
    from tariffs
    cross join (
        values ('regional_transmission'), ('line_loss'), ('transmission'), ('system_operation'), ('government_funds')
    ) as kinds (line_type)
),

priced_components as (
    select
        *,
        {{ billed('metered_mwh', 'price') }} as amount_yuan
    from components
),

terms as (
    select
        terms.*,
        if(terms.basic_charge = 'demand', 'kW', 'kVA') as basic_unit,
        tariffs.terms_rule,
        bills.basic_yuan,
        bills.power_factor_base_yuan,
        bills.power_factor_yuan
    from {{ ref('int_bill_terms') }} as terms
    inner join bills on terms.participant_id = bills.participant_id and terms.month = bills.month
    inner join tariffs on terms.participant_id = tariffs.participant_id and terms.month = tariffs.month
)

select
    participant_id,
    month,
    'tou_' || period as line_type,
    '' as reference,
    mwh,
    use_price as price_yuan_per_mwh,
    use_yuan as amount_yuan,
    period_rule as rule,
    {{ say(
        '{mwh} MWh × [({floating_energy_price} + {floating_tariff_price}) × ({ratio:trim} − 1) = {use_price}] '
        '= {use_yuan}'
    ) }} as formula,
    if(energy_floats = 'at_one_price', 'bill_flat_price', null) as interpretations,
    source_file,
    source_line
from periods
where use_yuan is distinct from 0
union all
select
    participant_id,
    month,
    'tou_' || period as line_type,
    reference,
    mwh,
    tou_price as price_yuan_per_mwh,
    tou_yuan as amount_yuan,
    period_rule as rule,
    {{ say('{mwh} MWh × [{flat_price} × ({ratio:trim} − 1) = {tou_price}] = {tou_yuan}') }} as formula,
    null as interpretations,
    source_file,
    source_line
from floated_charges
where tou_yuan is distinct from 0
union all
select
    participant_id,
    month,
    line_type,
    '' as reference,
    metered_mwh as mwh,
    price as price_yuan_per_mwh,
    amount_yuan,
    price_rule as rule,
    {{ say('{metered_mwh} MWh × {price} = {amount_yuan}') }} as formula,
    null as interpretations,
    source_file,
    source_line
from priced_components
where amount_yuan is distinct from 0
union all
select
    participant_id,
    month,
    basic_charge || '_charge' as line_type,
    '' as reference,
    null as mwh,
    null as price_yuan_per_mwh,
    basic_yuan as amount_yuan,
    terms_rule as rule,
    {{ say('{basic_quantity:trim} {basic_unit} × {basic_price:trim} = {basic_yuan}') }} as formula,
    case when basic_charge = 'demand' and is_demand_from_intervals then 'demand_from_intervals' end as interpretations,
    source_file,
    source_line
from terms
where basic_yuan is distinct from 0
union all
select
    participant_id,
    month,
    'power_factor' as line_type,
    '' as reference,
    null as mwh,
    null as price_yuan_per_mwh,
    power_factor_yuan as amount_yuan,
    terms_rule as rule,
    {{ say(
        '{power_factor_base_yuan} × [cos φ {power_factor:trim} : {power_factor_standard:trim} → '
        '{power_factor_rate:percent}%] = {power_factor_yuan}'
    ) }} as formula,
    'power_factor_base' as interpretations,
    source_file,
    source_line
from terms
where power_factor_yuan is distinct from 0
