"""Settings as flat text, as a closed month stores them: `NAME` for all months, and `NAME (FIRST..LAST)` for some."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date

from dagster_project.core.clock import END_OF_TIME, START_OF_TIME, next_month

_DATED = re.compile(r"(.+) \((\d{4}-\d\d)\.\.(\d{4}-\d\d)?\)")


@dataclass
class DatedValue:
    standing: str
    ranges: list[tuple[date, date, str]] = field(default_factory=list)
    """The first month, the first month after, and the value."""

    def on(self, month: date) -> str:
        return next((value for start, end, value in self.ranges if start <= month < end), self.standing)


def dated_name(name: str, first_month: str, last_month: str | None) -> str:
    return f"{name} ({first_month}..{last_month or ''})"


def dated_values(settings: Mapping[str, str]) -> dict[str, DatedValue]:
    values = {name: DatedValue(value) for name, value in settings.items() if not _DATED.fullmatch(name)}
    for name, value in settings.items():
        if (dated := _DATED.fullmatch(name)) and dated[1] in values:
            end = next_month(date.fromisoformat(f"{dated[3]}-01")) if dated[3] else END_OF_TIME
            values[dated[1]].ranges.append((date.fromisoformat(f"{dated[2]}-01"), end, value))
    return values


def first_difference(before: DatedValue, after: DatedValue, through: date) -> tuple[date | None, str, str] | None:
    """The first month up to `through` in which they differ, None if that is the very first, and both values."""
    edges = {START_OF_TIME, *(edge for start, end, _ in before.ranges + after.ranges for edge in (start, end))}
    for month in sorted(edge for edge in edges if edge <= through):
        if before.on(month) != after.on(month):
            return None if month == START_OF_TIME else month, before.on(month), after.on(month)
    return None
