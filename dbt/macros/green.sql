{# A condition: the row `phase` of installed_capacity is in service on `day`. #}
{% macro in_service(phase, day) -%}
    ({{ phase }}.commissioned_on <= {{ day }} and coalesce({{ phase }}.retired_on > {{ day }}, true))
{%- endmacro %}

{# What is left of `available` for a claim, once the claims ahead of it are served. #}
{% macro served(claim, available, ahead) -%}
    case
        when {{ claim }} = 0 or {{ available }} <= {{ ahead }} then 0
        when {{ claim }} <= {{ available }} - {{ ahead }} then {{ claim }}
        when {{ claim }} > {{ available }} - {{ ahead }} then {{ available }} - {{ ahead }}
    end
{%- endmacro %}

{# A query: the rows of `relation`, plus what all claims of a row's turn ask for (turn_claim) and get (turn_served).
   Within each `per` group, turns are served in their order until nothing is available. #}
{% macro serve_turns(relation, available, claim, per, turn) -%}
    select
        *,
        {{ served('turn_claim', available, '(turn_end - turn_claim)') }} as turn_served
    from (
        select
            *,
            sum({{ claim }}) over (partition by {{ per }}, {{ turn }}) as turn_claim,
            sum({{ claim }}) over (
                partition by {{ per }} order by {{ turn }} range between unbounded preceding and current row
            ) as turn_end
        from {{ relation }}
    ) as turn_claims
{%- endmacro %}

{# A day as the number yyyymmdd, which sorts as the day does and fits a check's numeric limit. #}
{% macro yyyymmdd(day) -%}(year({{ day }}) * 10000 + month({{ day }}) * 100 + day({{ day }})){%- endmacro %}

{# The same number for the nth day of a month. #}
{% macro nth_day(month, n) -%}(year({{ month }}) * 10000 + month({{ month }}) * 100 + {{ n }}){%- endmacro %}

{# Days since Monday 1 January 1906; right until 2099. The engines share no way to subtract dates. #}
{% macro day_number(day) -%}
    ((year({{ day }}) - 1906) * 365 + cast(floor((year({{ day }}) - 1905) * 0.25) as integer) + dayofyear({{ day }}) - 1)
{%- endmacro %}

{# How many Mondays to Fridays there are up to and including a day_number. #}
{% macro weekdays_through(number) -%}
    ({{ floor_quotient(number, 7) }} * 5 + least({{ number }} % 7 + 1, 5))
{%- endmacro %}

{# JJJ Art. 67: α × m1 + m2, unrounded. Without heating volume it needs no α. #}
{% macro refund_weight(alpha, heating_mwh, bilateral_mwh) -%}
    cast(
        case when {{ heating_mwh }} = 0 then 0 else cast({{ times(heating_mwh, alpha) }} as decimal(21, 9)) end
        + cast({{ bilateral_mwh }} as decimal(18, 3)) as decimal(21, 9)
    )
{%- endmacro %}
