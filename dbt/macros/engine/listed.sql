{# An aggregate: the distinct values as sorted text, or NULL where there is none. #}
{% macro listed(expression, separator=', ') -%}
    nullif({{ adapter.dispatch('listed', 'jjj_settlement')('cast(' ~ expression ~ ' as string)', separator) }}, '')
{%- endmacro %}

{% macro duckdb__listed(expression, separator) -%}
    array_to_string(list_sort(list_distinct(list({{ expression }}))), '{{ separator }}')
{%- endmacro %}

{% macro spark__listed(expression, separator) -%}
    array_join(array_sort(collect_set({{ expression }})), '{{ separator }}')
{%- endmacro %}
