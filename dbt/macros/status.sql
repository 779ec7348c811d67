{# A query: the participant-months of `relation`, and those that rest on them by a link of this step. #}
{% macro with_dependants(relation, step) -%}
    select distinct
        if(ends.is_dependant, links.to_id, reached.participant_id) as participant_id,
        if(ends.is_dependant, links.to_month, reached.month) as month
    from {{ relation }} as reached
    cross join (values (true), (false)) as ends (is_dependant)
    left join {{ ref('int_links') }} as links
        on links.step = '{{ step }}' and reached.participant_id = links.from_id and reached.month = links.from_month
    where not ends.is_dependant or links.to_id is not null
{%- endmacro %}

{# A condition: the input finding `alias` is of a rejected reading that may be anybody's energy in `month`. #}
{% macro is_stray_reading(alias, month) -%}
    (
        ({{ alias }}.code = 'unknown_meter' or ({{ alias }}.code = 'rejected_reading' and {{ alias }}.meter_id is null))
        and coalesce({{ alias }}.month, {{ month }}) = {{ month }}
    )
{%- endmacro %}
