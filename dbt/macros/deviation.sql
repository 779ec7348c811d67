{# Beijing 五(一), Tianjin 一(一), 一(三). A query: the rows of `relation`, once for each band that prices some of
   their deviation, with band, from_rate, up_to_rate, slice_mwh, factor, reference_price, slice_price and slice_yuan.

   `relation` has market, month, contract_mwh, deviation_mwh, auction_price, average_price, highest_price,
   lowest_price, and the interpretations deviation_bands and deviation_price. A deviation of 0 has no slice; a withheld one
   has a single slice without a band. Working columns start with `slicing_`. #}
{% macro deviation_slices(relation) -%}
    select
        *,
        {{ priced('slice_mwh', 'slice_price') }} as slice_yuan
    from (
        select
            *,
            {{ r3(times(
                'case when deviation_mwh > 0 then ' ~ larger('auction_price', 'reference_price')
                ~ ' else ' ~ smaller('auction_price', 'reference_price') ~ ' end', 'factor'
            )) }} as slice_price
        from (
            select
                deviations.*,
                case when deviations.deviation_mwh is not null then bands.band end as band,
                bands.from_rate,
                bands.up_to_rate,
                bands.band as slicing_band,
                {{ _slice_mwh('deviations', 'bands') }} as slice_mwh,
                case
                    when deviations.deviation_mwh > 0 then bands.u1
                    when deviations.deviation_mwh < 0 then bands.u2
                end as factor,
                case
                    when deviations.deviation_price = 'average' then deviations.average_price
                    when deviations.deviation_mwh > 0 then coalesce(deviations.highest_price, deviations.average_price)
                    when deviations.deviation_mwh < 0 then coalesce(deviations.lowest_price, deviations.average_price)
                end as reference_price
            from {{ relation }} as deviations
            inner join {{ ref('int_deviation_bands') }} as bands
                on deviations.market = bands.market and {{ in_force('bands', 'deviations.month') }}
        ) as slicing_volumes
        where slice_mwh <> 0 or (deviation_mwh is null and slicing_band = 1)
    ) as slicing_prices
{%- endmacro %}

{# A whole deviation goes by its exact rate; marginal slices end at rounded volumes. With no contract volume,
   or less than none, every edge is 0 and the last band takes all. #}
{% macro _slice_mwh(position, band) -%}
    {%- set size = 'abs(' ~ position ~ '.deviation_mwh)' -%}
    {%- set lower = band_edge(position ~ '.contract_mwh', band ~ '.from_rate') -%}
    {%- set upper = band_edge(position ~ '.contract_mwh', band ~ '.up_to_rate') -%}
    cast({{ signum(position ~ '.deviation_mwh') }} * case
        when {{ position }}.deviation_bands = 'marginal'
            then greatest(least({{ size }}, coalesce({{ r3(upper) }}, {{ size }})) - {{ r3(lower) }}, 0)
        when {{ size }} > {{ lower }} and coalesce({{ size }} <= {{ upper }}, true) then {{ size }}
        else 0
    end as decimal(18, 3))
{%- endmacro %}

{# The exact deviation volume at which a rate is reached. #}
{% macro band_edge(contract_mwh, rate) -%}{{ times('greatest(' ~ contract_mwh ~ ', 0)', rate) }}{%- endmacro %}

{# Tianjin 三: an exemption takes the sign of the deviation, and never exceeds it. #}
{% macro exempted(raw_mwh, granted_mwh) -%}
    cast(case
        when {{ granted_mwh }} = 0 then 0
        else {{ signum(raw_mwh) }} * {{ smaller(granted_mwh, 'abs(' ~ raw_mwh ~ ')') }}
    end as decimal(18, 3))
{%- endmacro %}

{# A volume of 0 costs nothing, even where its price is withheld. #}
{% macro priced_if_any(mwh, price) -%}
    cast(case when {{ mwh }} = 0 then 0 else {{ priced(mwh, price) }} end as decimal(18, 2))
{%- endmacro %}

{# Beijing 五(二)2(2): r6(volume × factor²) for a factor from 0 to 1, which has too many decimals for `times`. #}
{% macro times_square(mwh, factor) -%}
    {%- set narrow = 'cast(' ~ factor ~ ' as decimal(7, 6))' -%}
    {{ r6('cast(' ~ mwh ~ ' as decimal(19, 3)) * ' ~ narrow ~ ' * ' ~ narrow) }}
{%- endmacro %}
