{# A build is private to its workspace, so schemas need no prefix. A user's own models never leave theirs. #}
{% macro generate_schema_name(custom_schema_name, node) -%}
    {{ 'custom' if node and node.package_name == 'custom' else custom_schema_name or target.schema }}
{%- endmacro %}
