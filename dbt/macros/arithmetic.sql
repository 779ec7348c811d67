{# Exact arithmetic. Both engines round decimals half away from zero, and NULL (withheld) stays NULL. #}

{% macro rounded(expression, scale) -%}
    cast(round({{ expression }}, {{ scale }}) as decimal(18, {{ scale }}))
{%- endmacro %}

{% macro r2(expression) -%}{{ rounded(expression, 2) }}{%- endmacro %}
{% macro r3(expression) -%}{{ rounded(expression, 3) }}{%- endmacro %}
{% macro r6(expression) -%}{{ rounded(expression, 6) }}{%- endmacro %}

{# left × right, each with at most 6 decimals. These widths neither overflow on DuckDB nor lose scale on Spark. #}
{% macro times(left, right) -%}
    (cast({{ left }} as decimal(19, 6)) * cast({{ right }} as decimal(18, 6)))
{%- endmacro %}

{# What a volume costs, as a person would work it out on a calculator. #}
{% macro priced(mwh, price) -%}{{ r2(times(mwh, price)) }}{%- endmacro %}

{% macro to_mwh(kwh) -%}{{ r3(times(kwh, '0.001')) }}{%- endmacro %}

{# A whole number of smallest units, as a decimal of that scale. #}
{% macro from_units(units, scale) -%}
    {%- set unit = '1' if scale == 0 else '0.' ~ '0' * (scale - 1) ~ '1' -%}
    cast(cast({{ units }} as decimal(19, 0)) * {{ unit }} as decimal(18, {{ scale }}))
{%- endmacro %}

{# numerator / denominator, rounded once; NULL where the denominator is 0. Operands have at most 12 decimals.
   Adding half a unit before the floor is what rounds half away from zero. #}
{% macro divide(numerator, denominator, scale) -%}
    {%- set top = 'abs(cast(' ~ numerator ~ ' as decimal(38, 12)))' -%}
    {%- set bottom = 'abs(cast(' ~ denominator ~ ' as decimal(38, 12)))' -%}
    {%- set units = floor_quotient(top ~ ' * ' ~ 2 * 10 ** scale ~ ' + ' ~ bottom, bottom ~ ' * 2') -%}
    {{ from_units(signum(numerator) ~ ' * ' ~ signum(denominator) ~ ' * ' ~ units, scale) }}
{%- endmacro %}

{# Spark's sign() is a double, which would turn a product with it into one. #}
{% macro signum(expression) -%}cast(sign({{ expression }}) as integer){%- endmacro %}

{# least() and greatest() skip NULL, which would turn a withheld figure into a number. #}
{% macro smaller(left, right) -%}
    case when {{ left }} <= {{ right }} then {{ left }} when {{ left }} > {{ right }} then {{ right }} end
{%- endmacro %}

{% macro larger(left, right) -%}
    case when {{ left }} >= {{ right }} then {{ left }} when {{ left }} < {{ right }} then {{ right }} end
{%- endmacro %}

{# An aggregate that is withheld if any of its terms is. #}
{% macro strict_sum(expression) -%}
    case when count({{ expression }}) = count(*) then sum({{ expression }}) end
{%- endmacro %}
