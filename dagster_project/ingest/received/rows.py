"""Every printed row of a statement's tables, typed, with whose it is, for which month and on which side."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from datetime import date
from typing import Any

import pyarrow as pa

from dagster_project.core.findings import Finding
from dagster_project.core.notes import Note
from dagster_project.core.reading_settings import SourceMapping
from dagster_project.core.units import UNIT_OF_TYPE, find_unit
from dagster_project.ingest.received import titles
from dagster_project.ingest.received.model import BilledRow
from dagster_project.ingest.received.tables import AMOUNTS, Table, has_figure
from dagster_project.ingest.received.vocabulary import ADJUSTMENT_NAME, statement_columns
from dagster_project.ingest.received.wording import note
from dagster_project.tabular.declaration import InputColumn
from dagster_project.tabular.headers import Header, unit_of
from dagster_project.tabular.values.columns import parse_column
from dagster_project.tabular.values.words import SUM_LABELS

Values = dict[str, Any]

_FIGURES = ("mwh", "price_yuan_per_mwh", *AMOUNTS)
_WITHHELD = re.compile(r"\s*(暂缓(结算)?|待定)?\s*(withheld)?\s*", re.IGNORECASE)
_SURPLUS = "The row has more cells than the header. A number with a comma in it needs quotation marks"


@dataclass
class PrintedFile:
    """`titles` are the cells above its tables. The month in the file's name is the last resort."""

    named_month: date | None
    rows: list[BilledRow] = field(default_factory=list)
    titles: list[str] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)
    warnings: list[Finding] = field(default_factory=list)
    errors: list[Finding] = field(default_factory=list)
    table_numbers: dict[object, int] = field(default_factory=dict)


@dataclass
class SheetReader:
    """As in a spreadsheet's merged cells, a participant, a month and a side hold until the next."""

    label: str
    mapping: SourceMapping
    printed: PrintedFile
    participant: str | None
    month: date | None
    side: str | None
    is_detail: bool
    titled_month: date | None = None

    def read(self, tables: list[Table]) -> None:
        self.titled_month = self.month
        for number, table in enumerate(tables):
            if table.header:
                self._read_charges(table.header, table)
                continue
            if number and any(earlier.header for earlier in tables[:number]):
                self.printed.notes.append(
                    note("other_table", place=note("place", file=self.label, line=table.rows[0][0]))
                )
            for _, cells in table.rows:
                self.printed.titles += cells
                self._take_title(cells, has_owner=bool(number))

    def _read_charges(self, header: Header, table: Table) -> None:
        width = len(header.cells)
        faults = {index: [_SURPLUS] for index, (_, cells) in enumerate(table.rows) if "".join(cells[width:]).strip()}
        rows = [[*cells[:width], *[""] * (width - len(cells))] for _, cells in table.rows]
        columns = {column.name: self._values(header, rows, column, faults) for column in statement_columns()}
        for index, (line, cells) in enumerate(table.rows):
            values = {name: column[index] for name, column in columns.items()}
            if not self._is_remark(header, [*rows[index], *cells[width:]]):
                self._take(header, line, rows[index], values, faults.get(index, []))
        self.printed.warnings += [replace(notice, file=self.label) for notice in header.notices]

    def _take(self, header: Header, line: int, cells: list[str], values: Values, faults: list[str]) -> None:
        name = _subject(values["line"] or "", cells[: header.positions["line"]] or cells[:1])
        if all(values[figure] is None for figure in _FIGURES):
            # A heading may have no figures, and still say what the rows below it are.
            is_heading = name and not faults
            if self._take_title(cells) or not (is_heading or self._has_subject_and_amount(header, cells)):
                return
        if not titles.is_total(name):
            if not name and not faults and any(values[amount] for amount in AMOUNTS):
                faults = ["The amount has no line name"]
            self.printed.errors += [Finding("error", "bad_value", f"{fault}.", self.label, line) for fault in faults]
            self.participant = values["participant_id"] or values["participant_name"] or self.participant
        self.printed.rows += self._billed(header, line, cells, values | {"line": name})

    def _billed(self, header: Header, line: int, cells: list[str], values: Values) -> Iterator[BilledRow]:
        name, printed_name = values["line"], cells[header.positions["line"]]
        has_amounts = "amount_yuan" in header.positions
        # Beside a title's month, a row's own is the one that it is for; a table of adjustments has no other.
        if has_amounts and values["month"] and not (self.titled_month and titles.is_for_earlier_month(name)):
            self.month = values["month"]
        opened = (titles.side_opening(cell, is_subject=cell is printed_name) for cell in cells)
        self.side = next(filter(None, opened), self.side)
        table = (self.label, tuple(header.positions), self.is_detail)
        row = BilledRow(
            *(self.label, line, self.participant, self.month, values["code"] or "", name, values["reference"] or ""),
            *(values["mwh"], values["price_yuan_per_mwh"], values["amount_yuan"]),
            side=titles.side_in_subject(name) or self.side,
            for_month=values["for_month"] or (values["month"] if values["month"] != self.month else None),
            table=self.printed.table_numbers.setdefault(table, len(self.printed.table_numbers)),
            is_detail=self.is_detail,
            indent=len(printed_name) - len(printed_name.lstrip()),
        )
        if has_amounts and (row.amount_yuan is not None or not values["adjustment_yuan"]):
            yield row
        if not values["adjustment_yuan"] or titles.is_total(name):
            return
        booked = values["booked_month"] or self.month
        if self.month in (None, booked):
            figures: Values = {"mwh": None, "price_yuan_per_mwh": None, "amount_yuan": values["adjustment_yuan"]}
            # In a table of its own, since a parent's adjustment is the sum of its children's as well.
            number = self.printed.table_numbers.setdefault((*table, ADJUSTMENT_NAME), len(self.printed.table_numbers))
            own: Values = {
                "code": titles.mark_of(row.code, name),
                "name": ADJUSTMENT_NAME,
                "reference": "",
                "table": number,
            }
            yield replace(row, month=booked, **own, **figures)
        else:
            self.printed.notes.append(note("booked_later", file=self.label, month=booked))

    def _is_remark(self, header: Header, cells: list[str]) -> bool:
        """A footnote, a signature or a title, whatever columns its words fall in."""
        first = next((cell.strip() for cell in cells if cell.strip()), "")
        if titles.is_footnote(first):
            return True
        return not has_figure(cells) and (self._take_title(cells) or not cells[header.positions["line"]].strip())

    def _has_subject_and_amount(self, header: Header, cells: list[str]) -> bool:
        filled = {name for name, position in header.positions.items() if cells[position].strip()}
        return "line" in filled and not filled.isdisjoint(AMOUNTS)

    def _take_title(self, cells: list[str], *, has_owner: bool = True) -> bool:
        """Whether the row says whose statement follows, or its month or side. `has_owner`: it may name them anew."""
        text = "".join(cells)
        if titles.is_footnote(text.strip()):
            return False
        participant = titles.participant_in([cells]) if has_owner else None
        month = (titles.month_in if "结算单" in text else titles.labelled_month)([cells]) if has_owner else None
        if (participant or self.participant, month or self.month) != (self.participant, self.month):
            self.side, self.is_detail = None, False
        self.participant, self.month = participant or self.participant, month or self.month
        self.titled_month = month or self.titled_month
        is_detail = titles.is_detail_title(text)
        side = titles.side_in_title(cells) if not has_figure(cells) else None
        if is_detail and not self.is_detail:
            self.side, self.is_detail = None, True
        self.side = side or self.side
        return bool(participant or month or side or is_detail)

    def _values(
        self, header: Header, rows: list[list[str]], column: InputColumn, faults: dict[int, list[str]]
    ) -> list[Any]:
        position = header.positions.get(column.name)
        if position is None or not rows:
            return [None] * len(rows)
        cells, unit = [row[position] for row in rows], None
        if column.name in _FIGURES:
            cells = _figures(header, rows, column)
            unit = unit_of(header, position, column, self.mapping.units.get(column.name))
        # An input table has no use for a total's label, but a statement's totals are checked.
        labels = [cell.strip() if column.type == "text" and cell.strip() in SUM_LABELS else None for cell in cells]
        others = pa.array(["" if label else cell for cell, label in zip(cells, labels, strict=True)], pa.string())
        typed = parse_column(others, column, unit, self.mapping)
        for row, reason in zip(typed.faults.rows.tolist(), typed.faults.texts().to_pylist(), strict=True):
            faults.setdefault(row, []).append(f"{header.cells[position].strip()}: {reason}")
        return [label or value for label, value in zip(labels, typed.values.to_pylist(), strict=True)]


def _subject(name: str, cells_before: list[str]) -> str:
    """A total's label is often merged over the first columns, and a row with no more than its side is that side's."""
    labels = [cell.strip() for cell in cells_before if titles.is_total(cell.strip())]
    total = next((label for label in labels if not titles.is_side(label)), None)
    if total and total != name:
        return f"{name}{total}" if titles.is_side(name) else total
    return name or next(iter(labels), "")


def _figures(header: Header, rows: list[list[str]], column: InputColumn) -> list[str]:
    """Accountants bracket a negative figure, and some forms give each row's unit in a column of its own."""
    cells = [row[header.positions[column.name]] for row in rows]
    cells = ["" if _WITHHELD.fullmatch(cell) else re.sub(r"^\s*[(（](.*\d)[)）]\s*$", r"-\1", cell) for cell in cells]
    if "unit" not in header.positions:
        return cells
    units = (find_unit(row[header.positions["unit"]]) for row in rows)
    dimension = UNIT_OF_TYPE[column.type].dimension
    return [
        f"{cell} {unit.name}" if unit and unit.dimension == dimension and cell.strip()[-1:].isdigit() else cell
        for cell, unit in zip(cells, units, strict=True)
    ]
