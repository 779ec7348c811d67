{# floor(dividend / divisor) as a BIGINT, exactly. Both are at least 0, below 1e26, with at most 12 decimals. #}
{% macro floor_quotient(dividend, divisor) -%}
    {{ adapter.dispatch('floor_quotient', 'jjj_settlement')(
        'cast(' ~ dividend ~ ' as decimal(38, 12))', 'nullif(cast(' ~ divisor ~ ' as decimal(38, 12)), 0)') }}
{%- endmacro %}

{# DuckDB divides decimals as doubles. With equal scales the digits alone, as integers, have the same quotient. #}
{% macro duckdb__floor_quotient(dividend, divisor) -%}
    cast(
        cast(replace(cast({{ dividend }} as string), '.', '') as hugeint)
        // cast(replace(cast({{ divisor }} as string), '.', '') as hugeint) as bigint
    )
{%- endmacro %}

{% macro spark__floor_quotient(dividend, divisor) -%}
    ({{ dividend }} div {{ divisor }})
{%- endmacro %}
