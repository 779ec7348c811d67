-- JJJ Art. 36, 37: the market's scale, and W, what is left of it after heating and the Olympic venues.
-- An unpublished scale is the forecast beyond the guarantees over the supply-demand ratio (interpretation).
with guaranteed as (
    select
        year(month) as year,
        {{ strict_sum('generation_mwh') }} as generation_mwh
    from {{ ref('int_guaranteed_energy') }}
    group by year(month)
),

forecasts as (
    select
        years.year,
        years.market_scale_mwh,
        years.supply_demand_ratio,
        coalesce(years.heating_mwh, 0) + coalesce(years.olympic_mwh, 0) as reserved_mwh,
        -- Only the whole market's guarantees can be taken from the whole market's forecast.
        case
            when not settings.whole_market then null
            when guaranteed.year is null then years.forecast_mwh
            else years.forecast_mwh - guaranteed.generation_mwh
        end as unguaranteed_mwh
    from {{ ref('stg_green_years') }} as years
    cross join {{ ref('stg_run_settings') }} as settings
    left join guaranteed on years.year = guaranteed.year
),

scales as (
    select
        year,
        reserved_mwh,
        coalesce(market_scale_mwh, {{ divide('unguaranteed_mwh', 'supply_demand_ratio', 3) }}) as scale_mwh
    from forecasts
)

select
    year,
    {{ r3('scale_mwh') }} as scale_mwh,
    {{ r3('greatest(scale_mwh - reserved_mwh, 0)') }} as shared_mwh
from scales
where scale_mwh is not null and year in (select loads.year from {{ ref('int_off_peak_load') }} as loads)
