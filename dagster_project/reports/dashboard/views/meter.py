"""One meter's month by day and a day by interval, with its gaps."""

from collections.abc import Sequence
from datetime import timedelta

import plotly.graph_objects as go
import streamlit as st

from dagster_project.reports.dashboard import blocks
from dagster_project.reports.dashboard.charts import AMBER, BLUE, RED, Chart
from dagster_project.reports.dashboard.choices import choose, choose_month, choose_participant
from dagster_project.reports.dashboard.view import Row, View

PEAKS_LISTED = 5
_COLOURS = {"measured": BLUE, "estimated": AMBER, "missing": RED}
_OWN = "where meter_id = $meter and participant_id = $id and month = $month"
_POWER = "cast(kwh * 60 / interval_minutes as decimal(18, 3)) as mean_kw"

_PARTICIPANTS = """
    select participant_id, name from dim_participants
    where participant_id in (select participant_id from daily_energy where year(month) = $year) order by 1"""
_MONTHS = "select distinct month from daily_energy where participant_id = $id and year(month) = $year order by 1"
_METERS = "select distinct meter_id from meter_days where participant_id = $id and month = $month order by 1"
_HEADLINE = f"""
    select
        sum(kwh) as kwh, sum(estimated_kwh) as estimated_kwh, sum(estimated_minutes) as estimated_minutes,
        sum(missing_minutes) as missing_minutes
    from meter_days {_OWN}"""
_IS_READ_MONTHLY = f"select count(*) > 0 as is_read_monthly from meter_months {_OWN} and basis = 'monthly'"
_DAYS = f"""
    select day, kwh - estimated_kwh as measured_kwh, estimated_kwh, estimated_minutes + missing_minutes as gap_minutes
    from meter_days {_OWN} order by day"""
_INTERVALS = f"""
    select interval_start, interval_minutes, kwh, {_POWER}, period, quality, source_file || ':' || source_line as place
    from interval_readings {_OWN} order by interval_start"""
_GAPS = f"""
    select gap_start, gap_end, estimated_kwh, estimated_minutes, missing_minutes
    from reading_gaps where meter_id = $meter and month = $month order by gap_start limit {blocks.MAX_ROWS + 1}"""


def show(view: View) -> None:
    participants = view.rows(_PARTICIPANTS)
    if not participants:
        blocks.notice(view.word("empty.meter"))
        return
    participant_column, month_column, meter_column, day_column = st.columns([2, 1, 2, 1])
    with participant_column:
        key = choose_participant(view, participants)["participant_id"]
    with month_column:
        month = choose_month(view, [row["month"] for row in view.rows(_MONTHS, id=key)])
    with meter_column:
        meters = {row["meter_id"]: row["meter_id"] for row in view.rows(_METERS, id=key, month=month)}
        meter = choose("meter", view.word("meter_id"), meters, next(iter(meters)))
    own = {"meter": meter, "id": key, "month": month}
    days, intervals = view.rows(_DAYS, **own), view.rows(_INTERVALS, **own)
    with day_column:
        names = {str(row["day"]): str(row["day"]) for row in days}
        day = choose("day", view.word("curve_day"), names, str(max(days, key=lambda row: row["gap_minutes"])["day"]))
    of_day = [row for row in intervals if str(row["interval_start"].date()) == day]

    blocks.headline(view, view.one(_HEADLINE, **own))
    if view.one(_IS_READ_MONTHLY, **own)["is_read_monthly"]:
        blocks.notice(view.word("settled_by_monthly_reading"))
    _curve(view, "title.month_curve", intervals, "%m-%d")
    left, right = st.columns(2, gap="large")
    with left:
        _curve(view, "title.day_curve", of_day, "%H:%M")
    with right:
        by_day = Chart(view, "title.meter_days", "day").bars(days, "measured_kwh", BLUE)
        by_day.bars(days, "estimated_kwh", AMBER).show(stacked=True)
    blocks.table(view, "title.gaps", view.rows(_GAPS, meter=meter, month=month), "empty.gaps")
    peaks = sorted((row for row in intervals if row["kwh"] is not None), key=lambda row: -row["mean_kw"])
    blocks.table(view, "title.peaks", peaks[:PEAKS_LISTED])
    blocks.table(view, "title.intervals", of_day)


def _curve(view: View, title: str, intervals: Sequence[Row], ticks: str) -> None:
    """Power, so that intervals of any length compare. A missing one is a band of full height, not a value."""
    blocks.heading(view.word(title))
    figure = go.Figure()
    top = max(row["mean_kw"] or 0 for row in intervals) or 1
    for quality, colour in _COLOURS.items():
        if not (rows := [row for row in intervals if row["quality"] == quality]):
            continue
        figure.add_bar(
            name=view.text("quality", quality),
            x=[row["interval_start"] for row in rows],
            y=[float(top if row["mean_kw"] is None else row["mean_kw"]) for row in rows],
            width=[timedelta(minutes=row["interval_minutes"]) / timedelta(milliseconds=1) for row in rows],
            offset=0,
            marker={"color": colour, "opacity": 0.25 if quality == "missing" else 1, "line_width": 0},
            customdata=[
                [view.text("interval_start", row["interval_start"]), view.text("mean_kw", row["mean_kw"])]
                for row in rows
            ],
            hovertemplate="%{customdata[0]} · %{customdata[1]}",
        )
    figure.update_layout(
        xaxis={"tickformat": ticks, "fixedrange": True},
        yaxis={"tickformat": ",~f", "fixedrange": True},
        barmode="overlay",
        height=320,
        margin={"l": 0, "r": 8, "t": 8, "b": 0},
        showlegend=True,
        legend={"orientation": "h", "x": 0, "y": 1.02, "yanchor": "bottom"},
    )
    st.plotly_chart(figure, key=title, config={"displayModeBar": False})
