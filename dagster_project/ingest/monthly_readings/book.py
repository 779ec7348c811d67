"""A meter book: a month's opening and closing registers, whose difference times the multiplier is its energy."""

import re
from collections.abc import Callable
from contextlib import suppress

import numpy as np

from dagster_project.core.units import UNIT_OF_TYPE, find_unit, fold
from dagster_project.ingest.exports.keys import first_cells
from dagster_project.tabular.formats.sheet import Batch
from dagster_project.tabular.problems import BadValue, Unreadable, quoted
from dagster_project.tabular.sheets import DataSheet
from dagster_project.tabular.values.columns import Typed
from dagster_project.tabular.values.distinct import Faults
from dagster_project.tabular.values.numbers import NumberFormat, decimals, parse_numbers
from dagster_project.tabular.values.times import parse_date

_CHANGES_THE_ENERGY = re.compile("退补|追补|加减|增减|调整|[变线]损|分摊|扣减|换表|旧表(?![码底数])|adjust|loss")


def advance_reader(sheet: DataSheet, book: list[int], *, is_a_check: bool = False) -> Callable[[Batch], Typed]:
    """Reads closing less opening. Where that only checks a column of energy, a bad register faults no row."""
    mapping = sheet.file.mapping
    units = [find_unit(sheet.header.unit_notes[at]) for at in book]
    if any(unit and unit.dimension != "energy" for unit in units):
        raise sheet.header.refusal("A meter book's registers must be in a unit of energy.", "ambiguous_unit")
    # A title's unit may be meant for the energy, so it counts only where the registers are all there is.
    titled = [unit for unit in sheet.header.title_units if unit.dimension == "energy" and not is_a_check]
    general = find_unit(mapping.unit or "") if not is_a_check else None
    forms = [
        NumberFormat(6, general or unit or next(iter(titled), None), UNIT_OF_TYPE["kwh"], mapping.decimal)
        for unit in units
    ]

    def read(batch: Batch) -> Typed:
        opening, closing = (parse_numbers(batch.columns[at], form) for at, form in zip(book, forms, strict=True))
        advance = decimals(closing.scaled - opening.scaled, 6, opening.is_null | closing.is_null)
        is_bad = (
            opening.faults.mask(len(batch)) | closing.faults.mask(len(batch)) | (opening.is_null != closing.is_null)
        )
        rows = np.flatnonzero(is_bad & (not is_a_check))
        cells = zip(*(batch.columns[at].take(rows).to_pylist() for at in book), strict=True)
        reasons = [f"the registers {quoted(first)} and {quoted(last)} are not both numbers" for first, last in cells]
        doubt = None if is_a_check else opening.faults.doubt or closing.faults.doubt
        return Typed(advance, Faults(rows, np.arange(len(rows)), reasons, doubt))

    return read


def refuse_unclear_book(sheet: DataSheet) -> None:
    """Where the registers alone may not give the month, or all of its energy."""
    header = sheet.header
    for position, cell in sheet.other_columns().items():
        if _CHANGES_THE_ENERGY.search(fold(cell)) and not re.search("[费价]|日期|时间", cell):
            for text, line in sheet.texts_in(position).items():
                if re.search("[1-9]", text) and text != cell:
                    message = (
                        f"{quoted(cell)} may change the energy that the registers give. Add a column 电量 with the "
                        f'energy to settle, or set ignore = ["{cell.strip()}"] in a [[source]].'
                    )
                    raise Unreadable(message, line, "ambiguous_column")
    at = None if "month" in sheet.completions else header.positions.get("month")
    if at is not None and "month" not in sheet.file.mapping.columns and "日期" in header.cells[at]:
        with suppress(BadValue):
            if any(day.day == 1 for cell in first_cells(sheet, at) if (day := parse_date(cell))):
                cell = header.cells[at].strip()
                raise header.refusal(
                    f"A register read on the 1st closes the month before, so {quoted(cell)} may not be the month of "
                    f'the energy. Add a column 月份, or in a [[source]] set columns = {{ month = "{cell}" }} if it '
                    'is, and constants = { month = "…" } if it is not.',
                    "ambiguous_column",
                )
