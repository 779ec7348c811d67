{# A part of a bill: nothing is due on no energy or at no price, even where the other is withheld. #}
{% macro billed(mwh, price) -%}
    cast(case when {{ mwh }} = 0 or {{ price }} = 0 then 0 else {{ priced(mwh, price) }} end as decimal(18, 2))
{%- endmacro %}

{# Of a row's five columns that end in `unit`, such as peak_mwh, the one for `period`. #}
{% macro of_period(period, row, unit) -%}
    case {{ period }}
        when 'sharp' then {{ row }}.sharp_{{ unit }}
        when 'peak' then {{ row }}.peak_{{ unit }}
        when 'flat' then {{ row }}.flat_{{ unit }}
        when 'valley' then {{ row }}.valley_{{ unit }}
        when 'deep_valley' then {{ row }}.deep_valley_{{ unit }}
    end
{%- endmacro %}

{# A condition: the contract `row` states a volume for some period. #}
{% macro has_period_volumes(row) -%}
    (
        coalesce({{ row }}.sharp_mwh, {{ row }}.peak_mwh, {{ row }}.flat_mwh, {{ row }}.valley_mwh, {{ row }}.deep_valley_mwh)
        is not null
    )
{%- endmacro %}

{# A left join that gives the row of int_calendar_periods for a region's period in a month, as `calendar`. #}
{% macro join_calendar(region, month, period) -%}
    left join {{ ref('int_calendar_periods') }} as calendar
        on
            {{ region }} = calendar.region and {{ period }} = calendar.period
            and month({{ month }}) = calendar.month_number and {{ in_force('calendar', month) }}
{%- endmacro %}
