{# A query: a dated seed's rows under the workspace's own, which replace those of the same scope and valid_from.
   Each gets superseded_on, the valid_from of the next rows of its scope. #}
{% macro dated_rows(seed, own, scope, columns) -%}
    {%- set keys = scope + ['valid_from'] -%}
    select
        merged.*,
        periods.superseded_on
    from ({{ _merged_rows(seed, own, keys, columns) }}) as merged
    inner join (
        select
            {{ keys | join(', ') }},
            lead(valid_from, 1, date '9999-12-01')
                over (partition by {{ scope | join(', ') }} order by valid_from) as superseded_on
        from (select {{ keys | join(', ') }} from {{ seed }} union select {{ keys | join(', ') }} from {{ own }}) as starts
    ) as periods
        on {% for key in keys %}merged.{{ key }} = periods.{{ key }}{{ ' and ' if not loop.last }}{% endfor %}
{%- endmacro %}

{% macro _merged_rows(seed, own, keys, columns) -%}
    select {{ (keys + columns) | join(', ') }}, source_file, source_line from {{ own }}
    union all
    select {{ (keys + columns) | join(', ') }}, cast(null as string), cast(null as integer)
    from {{ seed }} as shipped
    where not exists (
        select 1 from {{ own }} as own_rows
        where {% for key in keys %}own_rows.{{ key }} = shipped.{{ key }}{{ ' and ' if not loop.last }}{% endfor %}
    )
{%- endmacro %}

{# A join condition: the dated row `alias` is the one in force on `day`. #}
{% macro in_force(alias, day) -%}
    ({{ day }} >= {{ alias }}.valid_from and {{ day }} < {{ alias }}.superseded_on)
{%- endmacro %}

{# A left join that gives the parameter `name` of a market on a day as `name`.value. #}
{% macro join_parameter(name, market, day) -%}
    left join {{ ref('stg_rule_parameters') }} as {{ name }}
        on {{ name }}.name = '{{ name }}' and {{ name }}.market = {{ market }} and {{ in_force(name, day) }}
{%- endmacro %}
