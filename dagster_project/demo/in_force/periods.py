"""A member's energy by time-of-use period, by the calendar that it is billed on."""

import csv
from collections import Counter
from functools import cache

from dagster_project.core.resources import DBT_DIR
from dagster_project.demo.cast import Member
from dagster_project.demo.scenario import Row, Scenario, hourly_kwh
from dagster_project.demo.shapes import dice, hours_of
from dagster_project.demo.tariffs import CALENDAR

PERIODS = ("sharp", "peak", "flat", "valley", "deep_valley")


@cache
def period_kwh(member: Member) -> dict[int, Counter[str]]:
    """For each month."""
    months: dict[int, Counter[str]] = {month: Counter() for month in range(1, 13)}
    for at, kwh in zip(hours_of(member.year), hourly_kwh(member), strict=True):
        months[at.month][day_periods(str(member.region), at.month)[at.hour]] += kwh
    return months


def period_volumes(scenario: Scenario, buyer: Member, month: int, mwh: int) -> Row:
    """A contract's volume, shaped as its buyer expects to use it, which is a little off in each period."""
    users = scenario.customers(buyer) or [buyer]
    used = sum((period_kwh(user)[month] for user in users), Counter[str]())
    expected = {
        period: kwh * dice("shape", buyer.id, month, period).uniform(0.93, 1.07) for period, kwh in used.items()
    }
    volumes = {period: round(mwh * expected.get(period, 0) / sum(expected.values())) for period in PERIODS}
    volumes["flat"] += mwh - sum(volumes.values())
    return {f"{period}_mwh": volume for period, volume in volumes.items()}


@cache
def day_periods(region: str, month: int) -> dict[int, str]:
    """Each hour's period. A later row of the calendar overrides an earlier one."""
    return {
        hour: row["period"]
        for row in _calendar(region)
        if month % 12 in _around(int(row["first_month"]), int(row["last_month"]) + 1, 12)
        for hour in _around(int(row["start_time"][:2]), int(row["end_time"][:2]), 24)
    }


def _calendar(region: str) -> list[Row]:
    shipped = DBT_DIR / "models" / "rulebooks" / region / "parameters" / "tou_periods.csv"
    return list(csv.DictReader(shipped.read_text(encoding="utf-8").splitlines())) if shipped.exists() else CALENDAR


def _around(start: int, stop: int, dial: int) -> list[int]:
    """From start up to stop on a dial, as from 23 to 7 o'clock."""
    return [(start + step) % dial for step in range((stop - start) % dial or dial)]
