{# A query: the rows that all rulebooks give of one part, in that part's shape. #}
{% macro from_rulebooks(part) -%}
    {%- set columns = part_shape(part) -%}
    select {% for name, kind in columns.items() %}cast(null as {{ kind }}) as {{ name }}{{ ', ' if not loop.last }}{% endfor %}
    where false
    {%- for model in _given_models().get(part, []) %}
    union all
    select {% for name, kind in columns.items() %}cast({{ name }} as {{ kind }}){{ ', ' if not loop.last }}{% endfor %}
    from {{ ref(model) }}
    {%- endfor %}
{%- endmacro %}

{# dbt cannot list folders, so `settle` reads each rulebook.yml and passes on what it gives. #}
{% macro _given_models() -%}
    {{ return(fromjson(env_var('SETTLE_RULEBOOK_MODELS', 'null')) or shipped_rulebook_models()) }}
{%- endmacro %}
