-- Beijing 六(二)3, Tianjin 二: retail users' lines, and their sums as their retailer's income.
{% set incomes = [
    ('retail_energy_income', 'energy_income_yuan', 'metered_mwh', 'Beijing 六(二)', 'Tianjin 二(一)'),
    ('retail_deviation_income', 'deviation_income_yuan', none, 'Beijing 六(三)', 'Tianjin 二(二)'),
    ('environmental_value_income', 'certificate_income_yuan', 'certificates', 'Beijing green 七', 'Beijing green 七'),
] %}

select * from {{ ref('int_retail_user_lines') }}
{% for line_type, income, volume, beijing_rule, tianjin_rule in incomes %}
    union all
    select
        {{ statement_line(
            "'" ~ line_type ~ "'", '-' ~ income,
            "case when market = 'beijing' then '" ~ beijing_rule ~ "' else '" ~ tianjin_rule ~ "' end",
            say('−Σ (n = {}) = {}', 'customer_count', '-' ~ income),
            participant_id='retailer_id', mwh='-' ~ volume if volume else 'null'
        ) }}
    from {{ ref('retailer_margins') }}
    where coalesce({{ income }} <> 0, true)
{% endfor %}
