{# Every column of `alias` but the named ones, for a table that rulebooks can add columns to. #}
{% macro all_except(alias) -%}
    {{ alias }}.* {{ adapter.dispatch('all_except', 'jjj_settlement')() }} ({{ varargs | join(', ') }})
{%- endmacro %}

{% macro duckdb__all_except() -%}exclude{%- endmacro %}

{% macro spark__all_except() -%}except{%- endmacro %}
