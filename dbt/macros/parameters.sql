{# A join condition: the dated row `alias` is the one in force on `day`. #}
{% macro in_force(alias, day) -%}
    ({{ day }} >= {{ alias }}.valid_from and {{ day }} < {{ alias }}.superseded_on)
{%- endmacro %}

{# A left join that gives the parameter `name` of a market on a day as `name`.value, a number. #}
{% macro join_parameter(name, market, day) -%}
    left join {{ ref('stg_rule_parameters') }} as {{ name }}
        on {{ name }}.name = '{{ name }}' and {{ name }}.market = {{ market }} and {{ in_force(name, day) }}
{%- endmacro %}

{# The same for a term of the edition in force, which is text: a method, an interpretation or an article. #}
{% macro join_term(name, market, day) -%}
    left join {{ ref('stg_rule_terms') }} as {{ name }}
        on {{ name }}.name = '{{ name }}' and {{ name }}.market = {{ market }} and {{ in_force(name, day) }}
{%- endmacro %}
