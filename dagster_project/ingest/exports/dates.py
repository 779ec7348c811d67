"""Dates of readings that leave something unsaid: the year that a serial counts from, or the month that is meant."""

import re
from contextlib import suppress
from datetime import date, timedelta

import pyarrow as pa

from dagster_project.core import clock
from dagster_project.core.units import fold
from dagster_project.ingest.exports.keys import first_cells
from dagster_project.tabular.formats.sheet import Batch
from dagster_project.tabular.problems import BadValue, Unreadable, quoted
from dagster_project.tabular.sheets import DataSheet
from dagster_project.tabular.values.times import EPOCHS, DateForm, parse_stamp

_READ_ON = re.compile("(抄表|抄见|读表|读数|冻结|数据)(日期?|时间)$|^日期$|read(ing)?_?(date|on|at)$|^date$")
_EARLIER = re.compile("上[次期月]|前次|^(prev|last|prior)")
_DAY = timedelta(days=1)


def check_serials(sheet: DataSheet, name: str) -> None:
    """Text does not say whether its serials count from 1904. They may, unless that puts them in the future."""
    position = sheet.header.positions.get(name)
    if position is None or sheet.file.mapping.date_system:
        return
    serials = [cell for cell in first_cells(sheet, position) if re.fullmatch(r"[2-7]\d{4}(\.\d+)?", cell)]
    if not serials:
        return
    usual, other = (EPOCHS[system].date() + int(min(serials)[:5]) * _DAY for system in (1900, 1904))
    words = " ".join((sheet.file.name, *sheet.names, *sheet.header.titles))
    years = {int(year) for year in re.findall(r"(?<![\da-zA-Z])(20\d\d)(?:[01]\d(?:[0-3]\d)?)?(?!\d)", words)}
    is_named = other.year in years
    if not is_named and (usual.year in years or other >= clock.next_month(clock.today().replace(day=1))):
        return
    message = (
        f"{quoted(sheet.header.cells[position])} has serial dates such as {min(serials)}, which is {usual}, or "
        f"{other} if its workbook counted from 1904. Set date_system = 1900 or 1904 in a [[source]]."
    )
    if is_named or other.day == 1:
        raise sheet.header.refusal(message, "ambiguous_value")
    sheet.header.warn("stamps_assumed", message)


def find_month_read(sheet: DataSheet) -> list[int]:
    """A month from the day on which the meter was read. Returns the columns that gave it."""
    dated = {at: fold(cell) for at, cell in sheet.other_columns().items() if _READ_ON.search(fold(cell))}
    opening = [at for at, cell in dated.items() if _EARLIER.search(cell)][:1]
    closing = [at for at in dated if at not in opening]
    if sheet.has("month") or len(closing) != 1:
        return []
    heading, form = sheet.header.cells[closing[0]], DateForm.of(sheet.file.mapping)

    def day_of(text: str) -> date | None:
        with suppress(BadValue):
            if stamp := parse_stamp(text, form):
                return stamp.at.date() - stamp.is_24_00 * _DAY
        return None

    def month_of(texts: list[str], line: int) -> str:
        if not (last := day_of(texts[0])):
            return texts[0]
        first = day_of(texts[1]) if opening else None
        month = (last - _DAY).replace(day=1)
        # A reading on the 1st may be filed under either month, unless the one before it says which.
        is_whole = first in (month, month - _DAY) or (not first and last.day > 1)
        if is_whole and (last.day == 1 or (last + _DAY).day == 1):
            return f"{month:%Y-%m}"
        raise Unreadable(
            f"{quoted(heading)} has {quoted(texts[0])}, which does not say which month the energy belongs to. Add a "
            f'column 月份, or set constants = {{ month = "{month:%Y-%m}" }} in a [[source]] if all rows are of '
            "that month.",
            line,
            "ambiguous_column",
        )

    def months(batch: Batch) -> pa.Array:
        rows = zip(*(batch.columns[at].to_pylist() for at in (*closing, *opening)), strict=True)
        lines = batch.lines.tolist()
        return pa.array([month_of([*row], line) for row, line in zip(rows, lines, strict=True)], pa.string())

    sheet.header.positions["month"], sheet.completions["month"] = closing[0], months
    return [*closing, *opening]
