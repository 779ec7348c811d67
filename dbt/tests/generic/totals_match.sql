{# Conservation: in each group, `total` over the model equals `to_total` over `to`.
   A group that one side lacks counts as 0 there; one with a withheld (NULL) figure is not compared. #}
{% test totals_match(model, by, total, to, to_total, to_by=none, only='true', to_only='true') %}
with sides as (
    select
        {% for key in by %}{{ key }} as key_{{ loop.index }}, {% endfor %}
        cast({{ total }} as decimal(24, 6)) as found,
        cast(0 as decimal(24, 6)) as expected
    from {{ model }}
    where {{ only }}
    union all
    select
        {% for key in to_by or by %}{{ key }}, {% endfor %}
        cast(0 as decimal(24, 6)),
        cast({{ to_total }} as decimal(24, 6))
    from {{ to }}
    where {{ to_only }}
)

select
    {% for key in by %}key_{{ loop.index }}, {% endfor %}
    sum(found) as found_total,
    sum(expected) as expected_total
from sides
group by {% for key in by %}key_{{ loop.index }}{{ ', ' if not loop.last }}{% endfor %}
having {{ strict_sum('found') }} <> {{ strict_sum('expected') }}
{% endtest %}
