"""The meter data of 2026: monthly readings by period, and for some meters the latest months hour by hour."""

from collections.abc import Iterator

from dagster_project.demo.in_force.periods import period_kwh
from dagster_project.demo.readings import LONG_HEADER, dispatched_mwh
from dagster_project.demo.scenario import Row, Scenario, hourly_kwh
from dagster_project.demo.shapes import hours_of
from dagster_project.demo.writing import grid_csv


def monthly_readings(scenario: Scenario, contracts: list[Row]) -> Iterator[Row]:
    for member, month in scenario.member_months():
        if not member.is_metered or member.has_intervals(month):
            continue
        reading = {"meter_id": member.meter_id, "month": scenario.label(month)}
        if member.shape == "thermal":
            yield reading | {"kwh": round(dispatched_mwh(scenario, contracts, member, month) * 1000)}
        elif member.phases:
            yield reading | {"kwh": round(scenario.mwh(member, month) * 1000)}
        else:
            yield from (reading | {"kwh": kwh, "period": period} for period, kwh in period_kwh(member)[month].items())


def interval_files(scenario: Scenario) -> dict[str, bytes]:
    rows = (
        (member.meter_id, at.isoformat(" ", "minutes"), kwh)
        for member in scenario.members
        if member.metering == "hours"
        for at, kwh in zip(hours_of(scenario.year), hourly_kwh(member), strict=True)
        if at.month in scenario.months and member.has_intervals(at.month)
    )
    return {f"meter_readings/hourly-{scenario.year}.csv": grid_csv(LONG_HEADER, rows)}
