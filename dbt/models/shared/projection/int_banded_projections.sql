-- Beijing 五(一), Tianjin 一: where each wholesale user's month is heading, as seen at the end of each day.
with days as (
    select * from {{ ref('int_projected_deviations') }}
),

slices as (
    {{ deviation_slices('days') }}
),

costs as (
    select
        participant_id,
        day,
        max(band) as band,
        {{ strict_sum('slice_yuan') }} as deviation_yuan
    from slices
    group by participant_id, day
),

-- The contract volume that puts the deviation on the first band's edge is the use over 1 ± that band's rate.
edges as (
    select
        days.*,
        case when days.deviation_mwh = 0 then 1 else costs.band end as band,
        case when days.deviation_mwh = 0 then 0 else costs.deviation_yuan end as deviation_yuan,
        days.projected_mwh - days.exempt_mwh as use_mwh,
        1 + {{ signum('days.deviation_mwh') }} * days.first_band_rate as edge_ratio
    from days
    left join costs on days.participant_id = costs.participant_id and days.day = costs.day
),

targets as (
    select
        *,
        {{ divide('use_mwh', 'edge_ratio', 3) }} as nearest_mwh,
        deviation_yuan - {{ priced_if_any('deviation_mwh', 'average_price') }} as above_average_yuan
    from edges
)

select
    participant_id,
    day,
    month,
    market,
    day = max(day) over (partition by participant_id, month) as is_latest,
    meter_count,
    reporting_meter_count,
    energy_basis,
    energy_to_date_mwh,
    contract_mwh,
    projected_mwh,
    exempt_mwh as projected_exempt_mwh,
    deviation_mwh as projected_deviation_mwh,
    case when contract_mwh > 0 then {{ divide('deviation_mwh', 'contract_mwh', 6) }} end as projected_deviation_rate,
    cast(band as integer) as band,
    price_basis,
    cast(deviation_yuan as decimal(18, 2)) as projected_deviation_yuan,
    cast({{ larger('above_average_yuan', '0') }} as decimal(18, 2)) as projected_extra_cost_yuan,
    -- Rounded to the side that ends within the band.
    cast(case
        when band = 1 then 0
        when deviation_mwh > 0 and {{ times('nearest_mwh', 'edge_ratio') }} < use_mwh
            then nearest_mwh + 0.001 - contract_mwh
        when deviation_mwh < 0 and {{ times('nearest_mwh', 'edge_ratio') }} > use_mwh
            then nearest_mwh - 0.001 - contract_mwh
        else nearest_mwh - contract_mwh
    end as decimal(18, 3)) as trade_to_first_band_mwh
from targets
