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
        {{ contract_at_edge('use_mwh', 'edge_ratio') }} as edge_mwh,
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
    cast(if(band = 1, 0, edge_mwh - contract_mwh) as decimal(18, 3)) as trade_to_first_band_mwh
from targets
