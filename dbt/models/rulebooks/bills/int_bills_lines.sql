-- Beijing 四(二), 四(三); JJJ Art. 29, 31, 65: what the bill adds to the energy that the user's market has charged.
{% set components = {
    'regional': 'regional_transmission',
    'line_loss': 'line_loss',
    'transmission': 'transmission',
    'system_operation': 'system_operation',
    'government_funds': 'government_funds',
} %}
{% set at_source = {'source_file': 'source_file', 'source_line': 'source_line'} %}

with tariffs as (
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
        tariffs.energy_price,
        tariffs.source_file,
        tariffs.source_line
    from {{ ref('int_bill_periods') }} as periods
    inner join tariffs on periods.participant_id = tariffs.participant_id and periods.month = tariffs.month
),

by_volume as (
    {% for component, line_type in components.items() %}
        select
            tariffs.participant_id,
            tariffs.month,
            '{{ line_type }}' as line_type,
            tariffs.metered_mwh,
            tariffs.{{ component }}_price as price,
            bills.{{ component }}_yuan as amount_yuan,
            tariffs.price_rule,
            tariffs.source_file,
            tariffs.source_line
        from {{ ref('int_bills') }} as bills
        inner join tariffs on bills.participant_id = tariffs.participant_id and bills.month = tariffs.month
        {{ 'union all' if not loop.last }}
    {% endfor %}
),

by_terms as (
    select
        terms.*,
        tariffs.terms_rule,
        bills.basic_yuan,
        bills.power_factor_base_yuan,
        bills.power_factor_yuan
    from {{ ref('int_bill_terms') }} as terms
    inner join {{ ref('int_bills') }} as bills on terms.participant_id = bills.participant_id and terms.month = bills.month
    inner join tariffs on terms.participant_id = tariffs.participant_id and terms.month = tariffs.month
)

select
    {{ statement_line(
        "'tou_' || period", 'tou_yuan', 'period_rule',
        say('{} MWh × [({} + {}) × ({} − 1) = {}] = {}', 'mwh', 'energy_price',
            'floating_price_yuan_per_mwh - energy_price', trimmed('ratio'), 'tou_price_yuan_per_mwh', 'tou_yuan'),
        mwh='mwh', price='tou_price_yuan_per_mwh', readings="'bill_flat_price'", **at_source
    ) }}
from periods
where tou_yuan is distinct from 0
union all
select
    {{ statement_line(
        'line_type', 'amount_yuan', 'price_rule', say('{} MWh × {} = {}', 'metered_mwh', 'price', 'amount_yuan'),
        mwh='metered_mwh', price='price', **at_source
    ) }}
from by_volume
where amount_yuan is distinct from 0
union all
select
    {{ statement_line(
        "basic_charge || '_charge'", 'basic_yuan', 'terms_rule',
        say('{} {} × {} = {}', trimmed('basic_quantity'), "case when basic_charge = 'demand' then 'kW' else 'kVA' end",
            trimmed('basic_price'), 'basic_yuan'),
        readings="case when basic_charge = 'demand' and is_demand_from_intervals then 'demand_from_intervals' end",
        **at_source
    ) }}
from by_terms
where basic_yuan is distinct from 0
union all
select
    {{ statement_line(
        "'power_factor'", 'power_factor_yuan', 'terms_rule',
        say('{} × [cos φ {} : {} → {}%] = {}', 'power_factor_base_yuan', trimmed('power_factor'),
            trimmed('power_factor_standard'), trimmed('power_factor_rate * 100'), 'power_factor_yuan'),
        readings="'power_factor_base'", **at_source
    ) }}
from by_terms
where power_factor_yuan is distinct from 0
