-- Jibei 五2, 五5: each deviation by band. Exempt volume comes off the outermost bands, and is band 0.
-- A deviation of 0 has no slice; a withheld one has a single slice without a volume.
-- With no contract volume, or less than none, every edge is 0 and the last band takes all.
with edges as (
    select
        deviations.*,
        bands.band,
        bands.from_rate,
        bands.up_to_rate,
        abs(deviations.deviation_mwh) - deviations.exempt_mwh as assessed_mwh,
        {{ r3(times('greatest(deviations.contract_mwh, 0)', 'bands.from_rate')) }} as from_mwh,
        {{ r3(times('greatest(deviations.contract_mwh, 0)', 'bands.up_to_rate')) }} as up_to_mwh,
        if(deviations.deviation_mwh > 0, bands.over_factor, bands.under_factor) as factor,
        case deviations.is_bought when true then deviations.highest_price when false then deviations.lowest_price end
            as base_price,
        if(
            deviations.is_bought and deviations.period in ('valley', 'deep_valley') and bands.up_to_rate is null,
            months.valley_surcharge, 0
        ) as surcharge
    from {{ ref('int_jibei_deviations') }} as deviations
    inner join {{ ref('int_jibei_months') }} as months on deviations.month = months.month
    inner join {{ ref('int_jibei_bands') }} as bands
        on deviations.month = bands.month and (deviations.role = 'generator') = bands.is_generator
),

sliced as (
    select
        *,
        cast({{ signum('deviation_mwh') }} * case
            when assessed_mwh is null then null
            when band = 0 then exempt_mwh
            else greatest(least(assessed_mwh, up_to_mwh) - from_mwh, 0)
        end as decimal(18, 3)) as slice_mwh,
        {{ r3(times('base_price', 'factor')) }} + {{ r3('surcharge') }} as banded_price
    from edges
),

-- 五2(3): what is bought costs at least the own average, and what is sold earns at most that.
bounded as (
    select
        *,
        case
            when lacks_periods or base_price is null then null
            when is_bought then greatest(banded_price, average_price)
            else least(banded_price, average_price)
        end as slice_price,
        case
            when lacks_periods or base_price is null then null
            when is_bought then greatest(base_price, average_price)
            else least(base_price, average_price)
        end as unassessed_price,
        coalesce(average_price, base_price) as neutral_price
    from sliced
    where slice_mwh <> 0 or (slice_mwh is null and band = 1)
)

select
    *,
    {{ priced('slice_mwh', 'slice_price') }} as slice_yuan,
    {{ priced('slice_mwh', 'unassessed_price') }} as unassessed_yuan,
    {{ priced('slice_mwh', 'slice_price') }} - {{ priced('slice_mwh', 'neutral_price') }} as extra_cost_yuan
from bounded
