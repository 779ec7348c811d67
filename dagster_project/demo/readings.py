"""The demo's meter data, in the layouts that meter systems export."""

from collections.abc import Iterator
from datetime import timedelta
from functools import cache
from itertools import accumulate, groupby

from dagster_project.demo.cast import Member, Metering
from dagster_project.demo.scenario import Row, Scenario, hourly_kwh, label
from dagster_project.demo.shapes import YEAR, dice, hours_of
from dagster_project.demo.wholesale import net_mwh
from dagster_project.demo.writing import grid_csv, grid_parquet, grid_xlsx

LONG_HEADER = ("meter_id", "interval_start", "kwh")
_MINUTES = ("00", "15", "30", "45")
# Hours in which a meter sent nothing, so that they are estimated.
_GAPS = {"BJ-AUTO": ("2024-01-17 03",), "WIND-3": ("2024-03-05 14",), "BJ-MALL": ("2024-06-11 09", "2024-06-11 10")}
# Sharp, peak and valley as parts of a month's use; the rest is flat. Outside its season, sharp counts as peak.
_PERIOD_SHARES = {
    "factory": (0.12, 0.24, 0.26),
    "commerce": (0.15, 0.27, 0.19),
    "data_centre": (0.12, 0.22, 0.32),
    "heating": (0.1, 0.16, 0.48),
    "venue": (0.13, 0.26, 0.22),
}
SHARP_MONTHS = (1, 7, 8, 12)
REGISTER_MULTIPLIER = 10_000

SOURCES = """
[[source]]
files = "meter_readings/day-rows*.csv"
columns = { meter_id = "电表编号", date = "日期" }
unit = "kWh"

[[source]]
files = "meter_readings/SOLAR-1*.xlsx"
columns = { interval_start = "Time", value = "Power (MW)" }
constants = { meter_id = "M-SOLAR-1" }
unit = "MW"
"""


def interval_files(scenario: Scenario) -> dict[str, bytes]:
    def metered(metering: Metering) -> list[Member]:
        return [member for member in scenario.members if member.metering == metering]

    def long_rows(metering: Metering) -> Iterator[tuple[str, str, int]]:
        read = _quarter_hours if metering == "quarter_hours" else _hours
        return ((m.meter_id, stamp, kwh) for m in metered(metering) for stamp, kwh in read(scenario, m))

    files = {"hourly.csv": grid_csv(LONG_HEADER, long_rows("hours"))}
    if metered("quarter_hours"):
        files["quarter-hourly.csv"] = grid_csv(LONG_HEADER, long_rows("quarter_hours"))
    if metered("parquet"):
        files["hourly.parquet"] = grid_parquet(LONG_HEADER, long_rows("parquet"))
    if metered("day_rows"):
        header = ["电表编号", "日期", *(f"T{hour:02}{minute}" for hour in range(24) for minute in _MINUTES)]
        rows = (row for member in metered("day_rows") for row in _day_rows(scenario, member))
        files["day-rows-gb18030.csv"] = grid_csv(header, rows, "gb18030")
    for member in metered("power_sheet"):
        power = ((stamp, kwh / 1000) for stamp, kwh in _hours(scenario, member))
        files[f"{member.id}-power.xlsx"] = grid_xlsx(("Time", "Power (MW)"), power)
    files = {f"meter_readings/{name}": content for name, content in files.items()}
    if metered("register"):
        registers = (row for member in metered("register") for row in _registers(member))
        files["register_readings.csv"] = grid_csv(("meter_id", "read_at", "register"), registers)
    return files


def monthly_readings(scenario: Scenario, contracts: list[Row]) -> Iterator[Row]:
    for member, month in scenario.member_months():
        if not member.is_metered or member.metering != "monthly":
            continue
        if member.shape == "thermal":
            mwh = dispatched_mwh(scenario, contracts, member, month)
        else:
            mwh = scenario.mwh(member, month)
        kwh = round(mwh * 1000)
        parts = {None: kwh} if member.role == "generator" else by_period(kwh, str(member.shape), month)
        for period, part in parts.items():
            yield {"meter_id": member.meter_id, "month": label(month), "kwh": part, "period": period}


def dispatched_mwh(scenario: Scenario, contracts: list[Row], plant: Member, month: int) -> float:
    """A coal plant is dispatched to its contracts, nearly."""
    sold_mwh = -net_mwh(contracts, plant.id, scenario.label(month))
    return sold_mwh * dice("dispatch", plant.id, month).uniform(0.97, 1.03)


def by_period(total: int, shape: str, month: int) -> dict[str, int]:
    sharp, peak, valley = (round(total * share) for share in _PERIOD_SHARES[shape])
    parts = {"sharp": sharp, "peak": peak} if month in SHARP_MONTHS else {"peak": sharp + peak}
    return parts | {"flat": total - sharp - peak - valley, "valley": valley}


@cache
def _stamps() -> list[str]:
    return [at.isoformat(" ", "minutes") for at in hours_of(YEAR)]


def _hours(scenario: Scenario, member: Member) -> Iterator[tuple[str, int]]:
    gaps = _GAPS.get(member.id, ())
    for at, stamp, kwh in zip(hours_of(YEAR), _stamps(), hourly_kwh(member), strict=True):
        if at.month in scenario.months and stamp[:13] not in gaps:
            yield stamp, kwh


def _quarter_hours(scenario: Scenario, member: Member) -> Iterator[tuple[str, int]]:
    noise = dice("quarters", member.id).random
    for stamp, kwh in _hours(scenario, member):
        quarter, drift = kwh // 4, int(kwh * (noise() - 0.5) * 0.012)
        parts = (quarter - drift, quarter, kwh - 3 * quarter, quarter + drift)
        yield from ((stamp[:14] + minute, part) for minute, part in zip(_MINUTES, parts, strict=True))


def _day_rows(scenario: Scenario, member: Member) -> Iterator[list[object]]:
    for day, readings in groupby(_quarter_hours(scenario, member), key=lambda reading: reading[0][:10]):
        yield [member.meter_id, day, *(kwh for _, kwh in readings)]


def _registers(member: Member) -> Iterator[tuple[str, str, str]]:
    """The cumulative register at each midnight, the year's last included."""
    midnights = list(accumulate(hourly_kwh(member), initial=215_000_000))[::24]
    for day, kwh in enumerate(midnights):
        yield (
            member.meter_id,
            f"{hours_of(YEAR)[0] + timedelta(days=day):%Y-%m-%d %H:%M}",
            f"{kwh / REGISTER_MULTIPLIER:.4f}",
        )
