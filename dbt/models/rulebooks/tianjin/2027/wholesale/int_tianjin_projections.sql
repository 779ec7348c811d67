-- Tianjin 2027 Art. 41, 42: where each wholesale user's month is heading, as seen at the end of each day.
-- With no bands, the volume to trade is the whole deviation.
select
    totals.participant_id,
    totals.day,
    totals.month,
    totals.market,
    totals.day = max(totals.day) over (partition by totals.participant_id, totals.month) as is_latest,
    energy.meter_count,
    energy.reporting_meter_count,
    energy.energy_basis,
    energy.energy_to_date_mwh,
    totals.contract_mwh,
    totals.energy_mwh as projected_mwh,
    totals.exempt_mwh as projected_exempt_mwh,
    totals.deviation_mwh as projected_deviation_mwh,
    totals.deviation_rate as projected_deviation_rate,
    cast(null as integer) as band,
    totals.price_basis,
    totals.deviation_yuan as projected_deviation_yuan,
    totals.extra_cost_yuan as projected_extra_cost_yuan,
    totals.deviation_mwh as trade_to_first_band_mwh
from {{ ref('int_tianjin_book_totals') }} as totals
inner join {{ ref('int_projected_energy') }} as energy
    on totals.participant_id = energy.participant_id and totals.day = energy.day
