{# The columns of a finding. `severity` and `code` are words, `message` is a say(), and the rest name columns. #}
{% macro finding(
    severity, code, message, file='null', line='null', participant_id='null', meter_id='null', month='null'
) -%}
    '{{ severity }}' as severity,
    '{{ code }}' as code,
    cast({{ message }} as string) as message,
    cast({{ file }} as string) as file,
    cast({{ line }} as integer) as line,
    cast({{ participant_id }} as string) as participant_id,
    cast({{ meter_id }} as string) as meter_id,
    cast({{ month }} as date) as month
{%- endmacro %}
