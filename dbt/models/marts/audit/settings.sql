{% set settings = {
    'whole_market': 'cast(whole_market as string)',
    'readings.max_estimated_share': trimmed('max_estimated_share'),
    'rules.beijing.deviation_bands': 'beijing_deviation_bands',
    'rules.beijing.deviation_price': 'beijing_deviation_price',
    'rules.beijing.fund_sign': 'beijing_fund_sign',
    'rules.tianjin.deviation_bands': 'tianjin_deviation_bands',
    'rules.tianjin.deviation_price': 'tianjin_deviation_price',
} %}

{% for name, value in settings.items() %}
    select
        '{{ name }}' as name,
        {{ value }} as value
    from {{ source('inputs', 'run_settings') }}
    {{ 'union all' if not loop.last }}
{% endfor %}
