{# A part of a bill: nothing is due on no energy or at no price, even where the other is withheld. #}
{% macro billed(mwh, price) -%}
    cast(case when {{ mwh }} = 0 or {{ price }} = 0 then 0 else {{ priced(mwh, price) }} end as decimal(18, 2))
{%- endmacro %}
