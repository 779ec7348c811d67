{# Beijing 五(一), Tianjin 一(一), 一(三). A query: the rows of `relation`, once for each band that prices some of
   their deviation, with band, from_rate, up_to_rate, slice_mwh, factor, reference_price, slice_price and slice_yuan.

   `relation` has market, month, contract_mwh, deviation_mwh, auction_price, average_price, highest_price,
   lowest_price, and the interpretations deviation_bands and deviation_price. A deviation of 0 has no slice; a withheld
   one has a single slice without a band. Working columns start with `slicing_`. #}
{% macro deviation_slices(relation) -%}
    -- With no contract volume, or less than none, every edge is 0 and the last band takes all.
    with slicing_edges as (
        select
            deviations.*,
            case when deviations.deviation_mwh is not null then bands.band end as band,
            bands.from_rate,
            bands.up_to_rate,
            bands.band as slicing_band,
            abs(deviations.deviation_mwh) as slicing_size,
            {{ times('greatest(deviations.contract_mwh, 0)', 'bands.from_rate') }} as slicing_from,
            {{ times('greatest(deviations.contract_mwh, 0)', 'bands.up_to_rate') }} as slicing_to,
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
    ),

    -- A whole deviation goes by its exact rate; marginal slices end at rounded volumes.
    slicing_volumes as (
        select
            *,
            cast({{ signum('deviation_mwh') }} * case
                when deviation_bands = 'marginal'
                    then greatest(least(slicing_size, {{ r3('slicing_to') }}) - {{ r3('slicing_from') }}, 0)
                when slicing_size > slicing_from and coalesce(slicing_size <= slicing_to, true) then slicing_size
                else 0
            end as decimal(18, 3)) as slice_mwh,
            case
                when deviation_mwh > 0 then {{ larger('auction_price', 'reference_price') }}
                else {{ smaller('auction_price', 'reference_price') }}
            end as slicing_base_price
        from slicing_edges
    ),

    slicing_prices as (
        select
            *,
            {{ r3(times('slicing_base_price', 'factor')) }} as slice_price
        from slicing_volumes
        where slice_mwh <> 0 or (deviation_mwh is null and slicing_band = 1)
    )

    select
        *,
        {{ priced('slice_mwh', 'slice_price') }} as slice_yuan
    from slicing_prices
{%- endmacro %}

{# Tianjin 三: an exemption takes the sign of the deviation, and never exceeds it. #}
{% macro exempted(raw_mwh, granted_mwh) -%}
    cast(case
        when {{ granted_mwh }} = 0 then 0
        when {{ granted_mwh }} > 0 then {{ signum(raw_mwh) }} * least({{ granted_mwh }}, abs({{ raw_mwh }}))
    end as decimal(18, 3))
{%- endmacro %}

{# A volume of 0 costs nothing, even where its price is withheld. #}
{% macro priced_if_any(mwh, price) -%}
    cast(case when {{ mwh }} = 0 then 0 else {{ priced(mwh, price) }} end as decimal(18, 2))
{%- endmacro %}

{# Beijing 五(二)2(2): r6(volume × factor²) for a factor from 0 to 1, which has too many decimals for `times`. #}
{% macro times_square(mwh, factor) -%}
    cast(round(
        cast({{ mwh }} as decimal(19, 3)) * cast({{ factor }} as decimal(7, 6)) * cast({{ factor }} as decimal(7, 6)), 6
    ) as decimal(18, 6))
{%- endmacro %}
