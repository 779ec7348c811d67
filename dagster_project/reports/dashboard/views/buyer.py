"""One buyer: its position against the bands, what deviating cost, and its shares of its market's funds."""

from collections.abc import Sequence
from datetime import date

import streamlit as st

from dagster_project.reports.dashboard import blocks
from dagster_project.reports.dashboard.charts import AMBER, BLUE, GREEN, GREY, INK, RED, TEAL, Chart
from dagster_project.reports.dashboard.choices import choose_month, choose_participant
from dagster_project.reports.dashboard.view import Row, View
from dagster_project.reports.dashboard.views import rules
from dagster_project.reports.dashboard.views.billed import mark_as_billed

_OWN = "where participant_id = $id and year(month) = $year"

_BUYERS = """
    select
        participant_id, name, market,
        participant_id in (select participant_id from green_buyer_settlements) as is_green
    from dim_participants
    where participant_id in (
        select participant_id from wholesale_settlements where year(month) = $year
        union all select participant_id from month_to_date_positions where year(month) = $year
        union all select participant_id from green_buyer_settlements where year(month) = $year
        union all select participant_id from retail_settlements where year(month) = $year
    )
    order by is_green, role = 'retail_user', participant_id"""
_MONTHS = f"""
    select
        month, contract_mwh, metered_mwh, exempt_mwh, deviation_mwh, deviation_rate, contract_yuan, deviation_yuan,
        extra_cost_yuan, total_yuan
    from wholesale_settlements {_OWN} order by month"""
_HEADLINE = f"""
    select
        whole(contract_mwh) as contract_mwh, whole(metered_mwh) as metered_mwh,
        whole(deviation_yuan) as deviation_yuan, whole(extra_cost_yuan) as extra_cost_yuan
    from wholesale_settlements {_OWN}"""
_BANDS = """
    select from_rate, up_to_rate, u1, u2 from deviation_bands
    where market = $market and valid_from <= $month
        and valid_from >= (select max(valid_from) from editions where market = $market and valid_from <= $month)
    qualify valid_from = max(valid_from) over () order by band"""
# Only under an edition that leaves the fund's sign open.
_FUND_INTERPRETATIONS = f"""
    select
        month, fund_yuan, own.fund_sign, share_yuan,
        if(own.fund_sign = 'formula', share_yuan, other_share_yuan) as formula_share_yuan,
        if(own.fund_sign = 'formula', other_share_yuan, share_yuan) as prose_share_yuan
    from deviation_fund_shares as own left join deviation_funds using (month) {_OWN} and other_share_base is not null
    order by month"""
_RETAIL_MONTHS = f"""
    select month, retailer_id, contract_mwh, metered_mwh, deviation_mwh, price_yuan_per_mwh, energy_yuan, deviation_yuan
    from retail_settlements {_OWN} order by month"""
_PROJECTED_MONTHS = f"select distinct month from month_to_date_positions {_OWN} order by month"
_PROJECTIONS = "from month_to_date_positions where participant_id = $id and month = $month order by day"
_DAYS = "from daily_energy where participant_id = $id and month = $month order by day"
_GREEN_MONTHS = f"""
    select month, agent_id, metered_mwh, contract_mwh, served_mwh, deviation_mwh, unpriced_mwh, total_yuan
    from green_buyer_settlements {_OWN} order by month"""
_PROJECTED = ("projected_deviation_rate", "projected_deviation_yuan", "projected_extra_cost_yuan")


def show(view: View) -> None:
    buyers = view.rows(_BUYERS)
    if not buyers:
        blocks.notice(view.word("empty.buyer"))
        return
    chosen = choose_participant(view, buyers)
    key, market = chosen["participant_id"], chosen["market"]
    rules.name_editions(view, key)
    mark_as_billed(view, key)
    if chosen["is_green"]:
        _green(view, key)
    elif retail_months := view.rows(_RETAIL_MONTHS, id=key):
        energy = Chart(view, "title.against_contracts").bars(retail_months, "metered_mwh", BLUE)
        energy.line(retail_months, "contract_mwh").show()
        blocks.table(view, "title.by_month", retail_months)
    # A user can leave its retailer for the wholesale market within a year.
    _wholesale(view, key, market)
    rules.show_tables(view, key)


def _wholesale(view: View, key: str, market: str) -> None:
    months, interpretations = view.rows(_MONTHS, id=key), view.rows(_FUND_INTERPRETATIONS, id=key)
    if months:
        _year(view, key, market, months)
    if projected := [row["month"] for row in view.rows(_PROJECTED_MONTHS, id=key)]:
        _month_to_date(view, key, market, projected)
    blocks.table(view, "title.by_month", months)
    blocks.table(view, "title.fund", interpretations)
    if interpretations:
        settled_by = view.text("fund_sign", interpretations[-1]["fund_sign"])
        blocks.note(view.word("fund_interpretation", interpretation=settled_by))


def _year(view: View, key: str, market: str, months: Sequence[Row]) -> None:
    blocks.headline(view, view.one(_HEADLINE, id=key))
    left, right = st.columns(2, gap="large")
    with left:
        if not rules.chart_parts(view, key):
            chart = Chart(view, "title.bands").bars(months, "deviation_rate", BLUE)
            _show_on_bands(view, chart, market, months, "deviation_rate")
    with right:
        charges = Chart(view, "title.buyer_deviation").bars(months, "deviation_yuan", BLUE)
        charges.line(months, "extra_cost_yuan").show()


def _show_on_bands(view: View, chart: Chart, market: str, rows: Sequence[Row], column: str) -> None:
    """Shades the ladder in force in the last month, as far out as the rates go."""
    bands = view.rows(_BANDS, market=market, month=rows[-1]["month"])
    rates = [abs(row[column]) for row in rows if row[column] is not None]
    first_limit = [band["up_to_rate"] for band in bands[:1] if band["up_to_rate"]]
    reach = 1.3 * float(max([*rates, *first_limit], default=0))
    for place, band in enumerate(bands):
        near, far = float(band["from_rate"]), min(reach, float(band["up_to_rate"] or reach))
        colour, opacity = (GREEN, 0.14) if place == 0 else (AMBER, 0.1) if place == 1 else (RED, 0.05 * place)
        for sign, factor in ((1, band["u1"]), (-1, band["u2"])) if near < reach else ():
            label = f"×{factor.normalize():f}"
            chart.figure.add_hrect(
                sign * near, sign * far, fillcolor=colour, opacity=opacity, line_width=0, layer="below"
            )
            chart.figure.add_annotation(
                text=label, x=1, xref="paper", xanchor="left", y=sign * (near + far) / 2, showarrow=False
            )
    chart.show(percent=True)
    if bands:
        blocks.note(view.word("band_factors"))


def _month_to_date(view: View, key: str, market: str, months: Sequence[date]) -> None:
    blocks.heading(view.word("title.month_to_date"))
    with st.columns(5)[0]:
        month = choose_month(view, months)
    days = view.rows(_PROJECTIONS, id=key, month=month)
    latest = days[-1]
    blocks.headline(view, {name: latest[name] for name in ("day", *_PROJECTED, "trade_to_first_band_mwh")})
    blocks.note(" ".join(view.text(name, latest[name]) for name in ("energy_basis", "price_basis")))
    left, right = st.columns(2, gap="large")
    with left:
        chart = Chart(view, "title.projection", "day").line(days, "projected_deviation_rate", INK)
        _show_on_bands(view, chart, market, days, "projected_deviation_rate")
    with right:
        _daily_energy(view, view.rows(_DAYS, id=key, month=month), days)


def _daily_energy(view: View, days: Sequence[Row], positions: Sequence[Row]) -> None:
    """A retailer has no meters of its own, so it gets its users' running total instead."""
    if not days:
        so_far = Chart(view, "title.to_date", "day").bars(positions, "energy_to_date_mwh", BLUE)
        so_far.line(positions, "contract_mwh").show()
        return
    chart = Chart(view, "title.daily", "day")
    periods = {"deep_valley_kwh": TEAL, "valley_kwh": GREEN, "flat_kwh": BLUE, "peak_kwh": AMBER, "sharp_kwh": RED}
    periods = {column: colour for column, colour in periods.items() if any(day[column] for day in days)}
    for column, colour in ({"kwh": GREY} if any(day["flat_kwh"] is None for day in days) else periods).items():
        chart.bars(days, column, colour)
    chart.show(stacked=True)


def _green(view: View, key: str) -> None:
    months = view.rows(_GREEN_MONTHS, id=key)
    if any(month["contract_mwh"] or month["served_mwh"] for month in months):
        blocks.notice(view.word("unpriced"))
        Chart(view, "title.against_contracts").bars(months, "served_mwh", BLUE).line(months, "contract_mwh").show()
    else:
        blocks.notice(view.word("no_own_contracts"))
        Chart(view, "metered_mwh").bars(months, "metered_mwh", BLUE).show()
    blocks.table(view, "title.by_month", months)
