{# A query with one column, period: the four time-of-use periods. #}
{% macro period_names() -%}
    select period from (values ('sharp'), ('peak'), ('flat'), ('valley')) as period_names (period)
{%- endmacro %}

{# Of four columns named alike, the one for `period`: {} in the pattern stands for the period's name. #}
{% macro of_period(period, pattern) -%}
    case {{ period }}
        {%- for name in ['sharp', 'peak', 'flat', 'valley'] %} when '{{ name }}' then {{ pattern.replace('{}', name) }}{% endfor %} end
{%- endmacro %}

{# A part of a bill: nothing is due on no energy or at no price, even where the other is withheld. #}
{% macro billed(mwh, price) -%}
    cast(case when {{ mwh }} = 0 or {{ price }} = 0 then 0 else {{ priced(mwh, price) }} end as decimal(18, 2))
{%- endmacro %}
