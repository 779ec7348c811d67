"""Time-of-use calendars: the period of each quarter of an hour, by region and month."""

from dataclasses import dataclass
from datetime import date
from itertools import groupby
from typing import Any

from dagster_project.core.findings import Finding
from dagster_project.ingest.outputs import PERIODS, SEASONAL_PERIODS
from dagster_project.tabular.values.times import parse_minute_of_day

QUERY = """
    select region, valid_from::varchar, first_month, last_month, start_time, end_time, period, source_file, source_line
    from tou_periods
    order by all
"""
DAY_QUARTERS = 96

# By region, then by first month: for each month of the year, each quarter's index into PERIODS, as a digit.
Calendars = dict[str, dict[str, list[str]]]


@dataclass(frozen=True)
class PeriodRow:
    region: str
    valid_from: str
    first_month: int
    last_month: int
    start_time: str
    end_time: str
    period: str
    file: str
    line: int

    def applies_in(self, month: int) -> bool:
        return (month - self.first_month) % 12 <= (self.last_month - self.first_month) % 12

    def quarters(self) -> list[int]:
        start, end = (parse_minute_of_day(time) or 0 for time in (self.start_time, self.end_time))
        if start % 15 or end % 15:
            raise BadCalendar(self, "has a period that does not start and end on a quarter of an hour")
        length = (end - start) // 15 % DAY_QUARTERS or DAY_QUARTERS
        return [(start // 15 + step) % DAY_QUARTERS for step in range(length)]


class BadCalendar(Exception):
    def __init__(self, row: PeriodRow, cause: str) -> None:
        message = f"The time-of-use calendar of {row.region} from {row.valid_from[:7]} {cause}."
        self.finding = Finding("error", "bad_calendar", message, row.file, row.line)


def build_calendars(rows: list[tuple[Any, ...]]) -> tuple[Calendars, list[Finding]]:
    calendars: Calendars = {}
    findings = []
    for (region, valid_from), group in groupby(rows, key=lambda row: row[:2]):
        periods = [PeriodRow(*row) for row in group]
        try:
            calendars.setdefault(region, {})[valid_from] = [_day(periods, month) for month in range(1, 13)]
        except BadCalendar as error:
            findings.append(error.finding)
    return calendars, findings


def _day(rows: list[PeriodRow], month: int) -> str:
    ordinary: dict[int, PeriodRow] = {}
    seasonal: dict[int, PeriodRow] = {}
    for row in (row for row in rows if row.applies_in(month)):
        layer = seasonal if row.period in SEASONAL_PERIODS else ordinary
        for quarter in row.quarters():
            if (other := layer.setdefault(quarter, row)) is not row:
                raise BadCalendar(
                    row, f"covers {_clock(quarter)} in month {month} twice: here and in line {other.line}"
                )
    day = ordinary | seasonal
    if uncovered := set(range(DAY_QUARTERS)) - set(day):
        raise BadCalendar(rows[0], f"leaves {_clock(min(uncovered))} in month {month} uncovered")
    return "".join(str(PERIODS.index(day[quarter].period)) for quarter in range(DAY_QUARTERS))


def _clock(quarter: int) -> str:
    return f"{quarter // 4:02}:{quarter % 4 * 15:02}"


def days_in(calendars: Calendars, month: date) -> dict[str, str]:
    """The day of each region that has a calendar in force."""
    in_force = {region: [start for start in sets if start <= month.isoformat()] for region, sets in calendars.items()}
    return {region: calendars[region][max(starts)][month.month - 1] for region, starts in in_force.items() if starts}
