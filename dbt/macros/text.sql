{# Text with a SQL expression in place of each {}. A NULL shows as ?, on either engine. #}
{% macro say(template) -%}
    {%- set pieces = template.replace("'", "’").split('{}') -%}
    ('{{ pieces[0] }}'
    {%- for value in varargs %} || coalesce(cast({{ value }} as string), '?') || '{{ pieces[loop.index] }}'{% endfor -%})
{%- endmacro %}

{# A rate or a factor as text, without its trailing zeros. #}
{% macro trimmed(number) -%}
    trim(trailing '.' from trim(trailing '0' from cast(cast({{ number }} as decimal(24, 6)) as string)))
{%- endmacro %}
