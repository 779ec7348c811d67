"""An issued statement, as rows. Opening files and reading cells is the same work as for the inputs."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from datetime import date
from pathlib import Path
from typing import Any

import pyarrow as pa

from dagster_project.core.findings import Finding, Refusal
from dagster_project.core.reading_settings import SourceMapping
from dagster_project.core.units import UNIT_OF_TYPE, find_unit, split_unit
from dagster_project.ingest.rows import SURPLUS
from dagster_project.reports.reconcile import titles
from dagster_project.reports.reconcile.outline import BilledRow, is_total
from dagster_project.reports.reconcile.vocabulary import ADJUSTMENT, statement_columns
from dagster_project.tabular.declaration import InputColumn
from dagster_project.tabular.formats import open_sheets
from dagster_project.tabular.formats.sheet import Batch, Sheet
from dagster_project.tabular.headers import Header, HeaderMatcher, unit_of
from dagster_project.tabular.problems import Unreadable, capped, quoted
from dagster_project.tabular.values.columns import parse_column

Values = dict[str, Any]

_AMOUNTS = ("amount_yuan", "adjustment_yuan")
_FIGURES = ("mwh", "price_yuan_per_mwh", *_AMOUNTS)
_FOOTNOTE = re.compile(r"(备注|注|说明|大写|制表人?|审核人?|复核人?|打印时间|导出时间|notes?)\s*[:：]", re.IGNORECASE)
_WITHHELD = re.compile(r"\s*(暂缓(结算)?|待定)?\s*(withheld)?\s*", re.IGNORECASE)


@dataclass
class IssuedFile:
    rows: list[BilledRow] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    errors: list[Finding] = field(default_factory=list)


def read_issued(path: Path, mapping: SourceMapping) -> IssuedFile:
    """Raises Refusal, with the faulty cells, rather than compare a part of the file."""
    issued = IssuedFile()
    try:
        _read_sheets(path, mapping, issued)
        if not issued.errors and not issued.rows:
            raise Unreadable("There is no line with an amount below the header.")
    except Unreadable as error:
        issued.errors.append(error.finding(path.name))
    if issued.errors:
        errors = [replace(error, message=_for_command_line(error.message)) for error in capped(issued.errors, 20)]
        raise Refusal("The statement cannot be read.", errors)
    issued.notes = [_for_command_line(" ".join(note.split())) for note in dict.fromkeys(issued.notes)]
    return issued


def _read_sheets(path: Path, mapping: SourceMapping, issued: IssuedFile) -> None:
    if not path.exists():
        raise Unreadable("There is no such file.")
    matcher = HeaderMatcher(statement_columns(), mapping)
    sheets = [sheet for sheet in open_sheets(path, mapping, matcher.score) if not sheet.is_hidden]
    headers = [matcher.find(_in_one_language(sheet, matcher)) for sheet in sheets]
    if not any(map(_is_table, headers)):
        raise _no_header(headers)
    # The first sheet's titles speak for a later one that has none.
    cover = _titles(sheets[0], headers[0])
    for sheet, header in zip(sheets, headers, strict=True):
        if header and _is_table(header):
            label = f"{path.name} [{sheet.name}]" if len(sheets) > 1 else path.name
            own = _titles(sheet, header)
            participant = titles.participant_in(own) or titles.participant_in(cover)
            month = titles.month_in(own) or titles.month_in(cover)
            _SheetReader(label, sheet, header, mapping, issued, participant, month).read()


@dataclass
class _SheetReader:
    """As in a spreadsheet's merged cells, a participant and a month hold until the next."""

    label: str
    sheet: Sheet
    header: Header
    mapping: SourceMapping
    issued: IssuedFile
    participant: str | None
    month: date | None

    def read(self) -> None:
        for batch in self.sheet.batches(self.header.line, len(self.header.cells)):
            faults: dict[int, list[str]] = {row: [SURPLUS] for row in batch.surplus}
            columns = {column.name: self._values(batch, column, faults) for column in statement_columns()}
            for index, cells in enumerate(zip(*(column.to_pylist() for column in batch.columns), strict=True)):
                values = {name: column[index] for name, column in columns.items()}
                self._take(int(batch.lines[index]), list(cells), values, faults.get(index, []))
        self.issued.notes += [str(replace(notice, file=self.label)) for notice in self.header.notices]

    def _take(self, line: int, cells: list[str], values: Values, faults: list[str]) -> None:
        first = next((cell.strip() for cell in cells if cell.strip()), "")
        name = values["line"] or (first if is_total(first) else "")
        if all(values[figure] is None for figure in _FIGURES) and (self._is_remark(first, cells) or not faults):
            return
        if not is_total(name):
            if not name and not faults and any(values[amount] for amount in _AMOUNTS):
                faults = ["The amount has no line name"]
            self.issued.errors += [Finding("error", "bad_value", f"{fault}.", self.label, line) for fault in faults]
            self.participant = values["participant_id"] or values["participant_name"] or self.participant
            # In a table of adjustments, the month column is the month that is corrected.
            if "amount_yuan" in self.header.positions:
                self.month = values["month"] or self.month
            if all(values[amount] is None for amount in _AMOUNTS):
                self.issued.notes.append(f"{self.label}, line {line}: {name} has no amount, and is not compared.")
        self.issued.rows += self._billed(line, name, values)

    def _billed(self, line: int, name: str, values: Values) -> Iterator[BilledRow]:
        whose = self.label, line, self.participant, self.month
        if values["amount_yuan"] is not None:
            figures = values["mwh"], values["price_yuan_per_mwh"], values["amount_yuan"]
            yield BilledRow(*whose, values["code"] or "", name, values["reference"] or "", *figures)
        if not values["adjustment_yuan"] or is_total(name):
            return
        booked = values["booked_month"] or self.month
        if self.month in (None, booked):
            yield BilledRow(*whose[:3], booked, "", ADJUSTMENT.text("zh"), "", None, None, values["adjustment_yuan"])
        else:
            self.issued.notes.append(f"{self.label}: the adjustments booked in {booked:%Y-%m} are not compared here.")

    def _is_remark(self, first: str, cells: list[str]) -> bool:
        """The header again, a footnote, a signature, or the title of the next statement, which is then taken."""
        if (self.header.line, cells) in self.sheet.head or cells == self.header.cells or _FOOTNOTE.match(first):
            return True
        participant = titles.participant_in([cells])
        month = titles.month_in([cells]) if "结算单" in first else titles.labelled_month([cells])
        self.participant, self.month = participant or self.participant, month or self.month
        filled = {name for name, position in self.header.positions.items() if cells[position].strip()}
        return bool(participant or month) or "line" not in filled or not filled.intersection(_AMOUNTS)

    def _values(self, batch: Batch, column: InputColumn, faults: dict[int, list[str]]) -> list[Any]:
        position = self.header.positions.get(column.name)
        if position is None:
            return [None] * len(batch)
        cells, unit = batch.columns[position], None
        if column.name in _FIGURES:
            cells = self._figures(batch, column)
            unit = unit_of(self.header, position, column, self.mapping.units.get(column.name))
        typed = parse_column(cells, column, unit, self.mapping)
        for row, reason in zip(typed.faults.rows.tolist(), typed.faults.texts().to_pylist(), strict=True):
            faults.setdefault(row, []).append(f"{self.header.cells[position].strip()}: {reason}")
        return typed.values.to_pylist()

    def _figures(self, batch: Batch, column: InputColumn) -> pa.Array:
        """Accountants bracket a negative figure, and some forms give each row's unit in a column of its own."""
        cells = batch.columns[self.header.positions[column.name]].to_pylist()
        cells = [
            "" if _WITHHELD.fullmatch(cell) else re.sub(r"^\s*[(（](.*\d)[)）]\s*$", r"-\1", cell) for cell in cells
        ]
        if "unit" in self.header.positions:
            units = map(find_unit, batch.columns[self.header.positions["unit"]].to_pylist())
            dimension = UNIT_OF_TYPE[column.type].dimension
            cells = [
                f"{cell} {unit.name}" if unit and unit.dimension == dimension and cell.strip()[-1:].isdigit() else cell
                for cell, unit in zip(cells, units, strict=True)
            ]
        return pa.array(cells, pa.string())


def _in_one_language(sheet: Sheet, matcher: HeaderMatcher) -> Sheet:
    """Of a heading in two languages, the one that is known, and that has the unit."""

    def known(cell: str) -> str:
        parts = [part for part in cell.splitlines() if matcher.match(part)] if not matcher.match(cell) else []
        return max(parts, key=lambda part: bool(split_unit(part)[1]), default=cell)

    return replace(sheet, head=[(line, [known(cell) for cell in cells]) for line, cells in sheet.head])


def _titles(sheet: Sheet, header: Header | None) -> list[list[str]]:
    return [cells for line, cells in sheet.head if not (header and _is_table(header)) or line < header.line]


def _is_table(header: Header | None) -> bool:
    return header is not None and "line" in header.positions and any(name in header.positions for name in _AMOUNTS)


def _no_header(headers: list[Header | None]) -> Unreadable:
    nearest = max(filter(None, headers), key=lambda header: len(header.positions), default=None)
    seen = f"; the nearest is {quoted(', '.join(nearest.cells), 200)}" if nearest else ""
    return Unreadable(
        f"No header has both a line name (结算科目, line) and an amount (金额, amount_yuan){seen}. "
        'Rename the columns, or say which they are with --source, as in columns = { line = "…", amount_yuan = "…" }.',
        nearest.line if nearest else None,
    )


def _for_command_line(message: str) -> str:
    """What an input says in a [[source]] of settle.toml, a statement says with an option."""
    return message.replace("in a [[source]]", "with --source").replace("[[source]]", "--source")
