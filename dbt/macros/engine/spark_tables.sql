{# These replace dbt-spark's macros of the same names. #}

{# A table's files outlive the session, in a folder of its name below the schema's. #}
{% macro spark__location_clause() -%}
    location '{{ model.alias }}'
{%- endmacro %}

{# A seed's table is created with its rows, below. #}
{% macro spark__create_csv_table(model, agate_table) -%}
{%- endmacro %}

{# dbt-spark's session passes a seed's numbers as floats, an empty cell as the word None, and text unescaped. #}
{% macro spark__load_csv_rows(model, agate_table) %}
    {% set sql %}
        create table {{ this }} {{ location_clause() }} as
        select /*+ coalesce(1) */
            {% for name in agate_table.column_names -%}
                cast(col{{ loop.index }} as {{ model.config.column_types.get(name) or adapter.convert_type(agate_table, loop.index0) }}) as `{{ name }}`{{ ', ' if not loop.last }}
            {%- endfor %}
        from values
            {% for row in agate_table.rows -%}
                ({% for cell in row %}{{ spark_text(cell) }}{{ ', ' if not loop.last }}{% endfor %}){{ ',' if not loop.last }}
            {% endfor %}
    {% endset %}
    {% do adapter.add_query(sql, abridge_sql_log=true) %}
    {{ return(sql) }}
{% endmacro %}

{% macro spark_text(cell) -%}
    {% if cell is none %}null{% else %}'{{ cell | string | replace('\\', '\\\\') | replace("'", "\\'") }}'{% endif %}
{%- endmacro %}
