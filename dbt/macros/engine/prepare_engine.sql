{# Applies the workspace's memory and thread settings. Read at run time, they leave the parsed project valid. #}
{% macro prepare_engine() -%}
    {% if execute %}{{ adapter.dispatch('prepare_engine', 'jjj_settlement')() }}{% endif %}
{%- endmacro %}

{% macro duckdb__prepare_engine() -%}
    set memory_limit = '{{ env_var("SETTLE_MEMORY_MB", "1024") | int }}MiB';
    {% if env_var("SETTLE_THREADS", "") %}set threads = {{ env_var("SETTLE_THREADS") | int }};{% endif %}
{%- endmacro %}

{% macro spark__prepare_engine() -%}
{%- endmacro %}
