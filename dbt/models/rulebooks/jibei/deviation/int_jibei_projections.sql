-- Jibei 五2(1): where each wholesale user's month is heading, as seen at the end of each day. Each period is
-- projected and priced apart; this is their sum.
with periods as (
    select
        costs.*,
        costs.metered_mwh + costs.exempt_mwh as assessed_use_mwh,
        1 + {{ signum('costs.deviation_mwh') }} * first_band.up_to_rate as edge_ratio
    from {{ ref('int_jibei_deviation_costs') }} as costs
    inner join {{ ref('int_jibei_bands') }} as first_band
        on costs.month = first_band.month and first_band.band = 1 and not first_band.is_generator
    where costs.projected_on is not null
),

with_trades as (
    select
        *,
        if(band = 1, 0, {{ contract_at_edge('assessed_use_mwh', 'edge_ratio') }} - contract_mwh) as trade_mwh
    from periods
),

days as (
    select
        participant_id,
        projected_on as day,
        case when count(band) = count(*) then max(band) end as band,
        case
            when count(price_month) < count(*) then 'none'
            when min(price_month) < min(month) then 'earlier_reference'
            else 'reference'
        end as price_basis,
        {{ strict_sum('deviation_yuan') }} as deviation_yuan,
        {{ strict_sum('extra_cost_yuan') }} as extra_cost_yuan,
        {{ strict_sum('trade_mwh') }} as trade_mwh
    from with_trades
    group by participant_id, projected_on
),

compared as (
    select
        energy.*,
        days.band,
        days.price_basis,
        days.deviation_yuan,
        days.extra_cost_yuan,
        days.trade_mwh,
        coalesce(contracts.contract_mwh, 0) as contract_mwh,
        energy.projected_mwh - coalesce(contracts.contract_mwh, 0) as deviation_mwh
    from {{ ref('int_projected_energy') }} as energy
    inner join days on energy.participant_id = days.participant_id and energy.day = days.day
    left join {{ ref('int_jibei_contract_totals') }} as contracts
        on energy.participant_id = contracts.participant_id and energy.month = contracts.month
)

select
    participant_id,
    day,
    month,
    'jibei' as market,
    day = max(day) over (partition by participant_id, month) as is_latest,
    meter_count,
    reporting_meter_count,
    energy_basis,
    energy_to_date_mwh,
    contract_mwh,
    projected_mwh,
    0 as projected_exempt_mwh,
    deviation_mwh as projected_deviation_mwh,
    case when contract_mwh > 0 then {{ divide('deviation_mwh', 'contract_mwh', 6) }} end as projected_deviation_rate,
    band,
    price_basis,
    deviation_yuan as projected_deviation_yuan,
    extra_cost_yuan as projected_extra_cost_yuan,
    trade_mwh as trade_to_first_band_mwh
from compared
