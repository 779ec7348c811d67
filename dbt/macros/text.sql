{# Text with a column's value in place of each {column}; a NULL shows as ?, on either engine.
   {column:month} is YYYY-MM, {column:year} its year, {column:trim} drops trailing zeros, {column:percent} is × 100. #}
{% macro say(template) -%}
    {%- set pieces = template.replace("'", "’").split('{') -%}
    ('{{ pieces[0] }}'
    {%- for piece in pieces[1:] -%}
        {%- set field, rest = piece.split('}') -%}
        {{ " || coalesce(" }}{{ _shown(*field.split(':')) }}, '?') || '{{ rest }}'
    {%- endfor -%})
{%- endmacro %}

{% macro _shown(column, style=none) -%}
    {%- if style == 'month' -%}{{ month_label(column) }}
    {%- elif style == 'year' -%}cast(year({{ column }}) as string)
    {%- elif style == 'trim' -%}{{ trimmed(column) }}
    {%- elif style == 'percent' -%}{{ trimmed('(' ~ column ~ ') * 100') }}
    {%- else -%}cast({{ column }} as string)
    {%- endif -%}
{%- endmacro %}

{# A rate or a factor as text, without its trailing zeros. #}
{% macro trimmed(number) -%}
    trim(trailing '.' from trim(trailing '0' from cast(cast({{ number }} as decimal(24, 6)) as string)))
{%- endmacro %}
