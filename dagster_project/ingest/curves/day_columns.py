"""The labels of a layout with a day in each row and a column for each interval."""

import re
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache

from dagster_project.core.units import find_unit, fold
from dagster_project.tabular.problems import BadValue, Unreadable
from dagster_project.tabular.values.times import DAY_MINUTES, parse_minute_of_day

WIDTHS = (24, 48, 96, 144, 288, 480)
_QUANTITY = r"(?:(?:上网|用|发|有功)?电量|负荷|功率|示数|示值|表码)?"
_PREFIX = r"(?:时段|第|点|电量|示[数值]|表码|功率|负荷|[pthvre]|period|interval|hour|kwh)?_?"
_ORDINAL = re.compile(rf"{_PREFIX}(\d{{1,3}})(?:个?时段|点|段)?{_QUANTITY}")
_CLOCK = r"\d\d?:\d\d(?::00|:59)?"
_TIME = re.compile(rf"({_CLOCK}|t?[012]\d[0-5][05]|\d\d?时|0\.\d+)(?:([-~–—至]){_CLOCK})?{_QUANTITY}")


@dataclass(frozen=True)
class DayColumns:
    """`positions` are in order of time. `are_ends`: the labels run to 24:00."""

    positions: list[int]
    are_ends: bool
    minutes: int

    @property
    def has_both_midnights(self) -> bool:
        return len(self.positions) * self.minutes > DAY_MINUTES


@lru_cache(maxsize=4096)
def read_label(cell: str) -> tuple[str, int] | None:
    """("nth", n), ("time", minute of the day), or ("start", minute) for a range."""
    text = re.sub("^次日0?0:00", "24:00", fold(cell))
    if (bracketed := re.fullmatch(r"(.+?)[(\[](.*)[)\]]", text)) and (find_unit(bracketed[2]) or ":" in bracketed[2]):
        text = bracketed[1]
    if ordinal := _ORDINAL.fullmatch(text):
        return "nth", int(ordinal[1])
    if time := _TIME.fullmatch(text):
        with suppress(BadValue):
            return "start" if time[2] else "time", parse_minute_of_day(time[1]) or 0
    return None


def is_day_label(cell: str) -> bool:
    return len(cell) < 40 and read_label(cell) is not None


def find_day_columns(cells: list[str], line: int) -> DayColumns | None:
    labels = {position: label for position, cell in enumerate(cells) if len(cell) < 40 and (label := read_label(cell))}
    if len(labels) < min(WIDTHS) // 2:
        return None
    # Times that a spreadsheet holds as fractions of a day begin with 0 or end with 1.
    if sum(cells[position].startswith("0.") for position in labels) >= len(labels) - 2:
        labels = {at: ("time", n * DAY_MINUTES if kind == "nth" else n) for at, (kind, n) in labels.items()}
    kinds, numbers = {kind for kind, _ in labels.values()}, [number for _, number in labels.values()]
    # A spreadsheet shows 24:00 as 00:00, so a last label of 00:00 ends the day. So does 23:59.
    if kinds == {"time"} and numbers[-1] in (0, DAY_MINUTES - 1) and numbers[0] < numbers[-2]:
        numbers[-1] = DAY_MINUTES
    positions = [position for _, position in sorted(zip(numbers, labels, strict=True))]
    width = next((width for width in WIDTHS if len(numbers) - width in (0, 1)), None)
    if width and len(kinds) == 1:
        step = 1 if kinds == {"nth"} else DAY_MINUTES // width
        for first in (0, step):
            if sorted(numbers) == list(range(first, first + step * len(numbers), step)):
                return DayColumns(positions, kinds == {"time"} and first > 0, DAY_MINUTES // width)
    raise not_a_day(cells, positions, line)


def not_a_day(cells: list[str], positions: list[int], line: int) -> Unreadable:
    return Unreadable(
        f"The {len(positions)} interval columns, {cells[positions[0]].strip()} to {cells[positions[-1]].strip()}, are "
        "not one whole day. A day has 24, 48, 96, 144 or 288, labelled by their starts (00:00…23:45), by their "
        "ends (00:15…24:00) or by number. Only registers have one more, for both midnights.",
        line,
        "bad_header",
    )
