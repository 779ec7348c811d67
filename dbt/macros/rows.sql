{# The column lists that every rulebook's lines, findings and compliance checks share. Arguments are SQL. #}

{% macro statement_line(
    line_type, amount, rule, formula, participant_id='participant_id', month='month', reference="''",
    mwh='null', price='null', readings='null', source_file='null', source_line='null'
) -%}
    cast({{ participant_id }} as string) as participant_id,
    cast({{ month }} as date) as month,
    cast({{ line_type }} as string) as line_type,
    cast({{ reference }} as string) as reference,
    cast({{ mwh }} as decimal(18, 3)) as mwh,
    cast({{ price }} as decimal(18, 3)) as price_yuan_per_mwh,
    cast({{ amount }} as decimal(18, 2)) as amount_yuan,
    cast({{ rule }} as string) as rule,
    cast({{ formula }} as string) as formula,
    cast({{ readings }} as string) as interpretations,
    cast({{ source_file }} as string) as source_file,
    cast({{ source_line }} as integer) as source_line
{%- endmacro %}

{# `check_code`, `period` (month, year or once) and `unit` are plain words. #}
{% macro compliance_check(
    check_code, period, period_start, limit, actual, unit, passed, rule, participant_id='participant_id',
    reference="''", source_file='null', source_line='null'
) -%}
    '{{ check_code }}' as check_code,
    cast({{ participant_id }} as string) as participant_id,
    cast({{ reference }} as string) as reference,
    '{{ period }}' as period,
    cast({{ period_start }} as date) as period_start,
    cast({{ limit }} as decimal(18, 6)) as limit_value,
    cast({{ actual }} as decimal(18, 6)) as actual_value,
    '{{ unit }}' as unit,
    cast({{ passed }} as boolean) as passed,
    cast({{ rule }} as string) as rule,
    cast({{ source_file }} as string) as source_file,
    cast({{ source_line }} as integer) as source_line
{%- endmacro %}

{# A query: all rows of the named models, which have the same columns. #}
{% macro union_of(models) -%}
    {% for model in models %}select * from {{ ref(model) }}{{ '\nunion all\n' if not loop.last }}{% endfor %}
{%- endmacro %}
