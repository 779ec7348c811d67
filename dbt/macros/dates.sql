{% macro month_of(day) -%}cast(date_trunc('month', {{ day }}) as date){%- endmacro %}

{% macro plus_months(day, months) -%}cast({{ day }} + interval '{{ months }}' month as date){%- endmacro %}

{% macro month_label(month) -%}substr(cast({{ month }} as string), 1, 7){%- endmacro %}

{# A query with one column, month_number, from 1 to 12. #}
{% macro month_numbers() -%}
    select month_number
    from (values (1), (2), (3), (4), (5), (6), (7), (8), (9), (10), (11), (12)) as numbers (month_number)
{%- endmacro %}

{# A condition: the row `alias`, whose valid_from and valid_to are its first and last day or NULL, meets a span of days. #}
{% macro valid_during(alias, first_day, last_day) -%}
    (
        coalesce({{ alias }}.valid_from, date '1900-01-01') <= {{ last_day }}
        and coalesce({{ alias }}.valid_to, date '9999-12-31') >= {{ first_day }}
    )
{%- endmacro %}
