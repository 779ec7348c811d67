{# dbt's own materializations build beside the old relation and swap the two, which takes longer than most of these
   models do. Nobody reads a build while it runs, so they are replaced in place. A user's models are left to dbt. #}

{% materialization table, adapter='duckdb' %}
    {{ return(replace_in_place('table') if model.package_name == 'jjj_settlement' else dbt.materialization_table_duckdb()) }}
{% endmaterialization %}

{% materialization view, adapter='duckdb' %}
    {{ return(replace_in_place('view') if model.package_name == 'jjj_settlement' else dbt.materialization_view_duckdb()) }}
{% endmaterialization %}

{% macro replace_in_place(kind) %}
    {% set existing = load_cached_relation(this) if kind == 'view' %}
    {% if existing and existing.type != kind %}
        {% do adapter.drop_relation(existing) %}
        {% do adapter.commit() %}
    {% endif %}
    {% call statement('main', auto_begin=false) %}
        create or replace {{ kind }} {{ this }} as (
            {{ compiled_code }}
        )
    {% endcall %}
    {% if config.get('contract').enforced %}
        {% do get_assert_columns_equivalent('select * from ' ~ this) %}
    {% endif %}
    {{ return({'relations': [this.incorporate(type=kind)]}) }}
{% endmacro %}
