"""The walk over a file's sheets that every table shares, and the rows that are not data."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from dagster_project.core.findings import Finding
from dagster_project.core.units import Unit, find_unit, units_in_title
from dagster_project.tabular.declaration import InputColumn
from dagster_project.tabular.formats import open_sheets
from dagster_project.tabular.formats.sheet import Batch, Row, Sheet
from dagster_project.tabular.headers import Header, HeaderMatcher
from dagster_project.tabular.problems import Unreadable, quoted
from dagster_project.tabular.source import SourceFile
from dagster_project.tabular.values.distinct import as_mask
from dagster_project.tabular.values.words import TOTAL, clean, is_absent

SPACE = r"[\s\p{Zs}\x00]*"
SHEETS_ADVICE = 'To read only some sheets, list them in a [[source]], as in sheets = ["Sheet1"].'
NOTE_LABELS = r"备注|注\d?|说明|(制表|填表|填报|审核|复核|导出|打印)(人|日期|时间|单位)?|负责人|联系人|数据来源|单位"
FOOTNOTE = rf"^[,\s]*(```|({NOTE_LABELS}){SPACE}[:：]|共{SPACE}\d+{SPACE}[条行])"


@dataclass
class FileAccount:
    """What became of a file. Rows are those below its headers."""

    findings: list[Finding] = field(default_factory=list)
    rows_read: int = 0
    rows_left_out: int = 0
    rows_rejected: int = 0
    is_unreadable: bool = False

    def refuse(self, error: Unreadable, label: str) -> None:
        self.findings.append(error.finding(label))
        self.is_unreadable = True


@dataclass
class DataSheet:
    """`label` is what findings and staged rows call it: the file's path and, after its first, the sheet's name."""

    file: SourceFile
    sheet: Sheet
    header: Header
    label: str
    rounded: list[tuple[int, str, str]] = field(default_factory=list)

    def batches(self) -> Iterator[Batch]:
        for batch in self.sheet.batches(self.header.line, len(self.header.cells)):
            for position, unit in self.header.unit_columns.items():
                if unit[:2] in [used[:2] for used in self.header.units_in_use]:
                    self._require_one_unit(batch, position, unit)
            yield batch

    def _require_one_unit(self, batch: Batch, position: int, unit: Unit) -> None:
        cells = batch.columns[position]
        for text in cells.unique().to_pylist():
            is_same = (find_unit(text) or ())[:2] == unit[:2]
            if not (is_same or is_absent(clean(text)) or text == self.header.cells[position]):
                message = f"This row is in {quoted(text)}, and others in {unit.name}. Keep to one unit in a file."
                raise Unreadable(message, int(batch.lines[cells.index(text).as_py()]), "ambiguous_unit")

    def first_rows(self) -> list[Row]:
        return [(line, cells) for line, cells in self.sheet.head if line > self.header.line]

    def has(self, name: str) -> bool:
        return name in self.header.positions or name in self.file.mapping.constants

    def cells(self, batch: Batch, name: str) -> pa.Array:
        if name in self.header.positions:
            return batch.columns[self.header.positions[name]]
        return pa.repeat(self.file.mapping.constants.get(name, ""), len(batch))

    def require(self, columns: Sequence[InputColumn]) -> None:
        if missing := [column for column in columns if not self.has(column.name)]:
            names = ", ".join(
                f"{column.name} ({'/'.join(column.aliases[:2])})".removesuffix(" ()") for column in missing
            )
            of_sheet = f" of the sheet {quoted(self.sheet.name)}" if self.sheet.name else ""
            message = (
                f"The header{of_sheet} has no column {names}. It has {quoted(', '.join(self.header.cells), 200)}. "
                f'Rename a column, or say which it is in a [[source]], as in columns = {{ {missing[0].name} = "…" }}.'
            )
            raise self.header.refusal(f"{message} {SHEETS_ADVICE}" if of_sheet else message, "missing_column")

    def warn_of_unused(self, used: Sequence[int | None]) -> None:
        """A column without a name counts only if the first rows have something in it."""
        rows = [cells for _, cells in self.first_rows()]
        used = [*used, *self.header.unit_columns]
        unused = [
            quoted(cell.strip()) if cell.strip() else f"number {position + 1}, which has no name"
            for position, cell in enumerate(self.header.cells)
            if position not in used
            and (cell.strip() or any("".join(row[position : position + 1]).strip() for row in rows))
        ]
        if unused:
            more = f" and {len(unused) - 12} more" if len(unused) > 12 else ""
            self.header.warn("unknown_column", f"These columns are ignored: {', '.join(unused[:12])}{more}.")

    def warn_of_commas(self, positions: Sequence[int]) -> None:
        """Semicolons go with decimal commas in much of the world, and there 1,234 is not a thousand."""
        rows = [cells for _, cells in self.first_rows()]
        numbers = " ".join(row[position] for row in rows for position in positions if position < len(row))
        if self.sheet.delimiter == ";" and self.file.mapping.decimal is None and "," in numbers and "." not in numbers:
            advice = 'Set decimal = "." or "," in a [[source]] to say which they are.'
            self.header.warn("comma_assumed", f"Commas in numbers are read as thousands separators. {advice}")

    def warn_of_rounding(self, name: str, places: int, example: str, line: int) -> None:
        self.rounded.append((line, f"{name} keeps {places} decimals", example.strip()))

    def notices(self) -> list[Finding]:
        """Batches are converted in any order, so the first rounded value of a column is found only now."""
        firsts = {what: (line, example) for line, what, example in sorted(self.rounded, reverse=True)}
        rounded = [
            Finding("warning", "value_rounded", f"{what}; {quoted(example)} and any like it are rounded.", line=line)
            for what, (line, example) in sorted(firsts.items())
        ]
        return [replace(notice, file=self.label) for notice in dict.fromkeys(self.header.notices + rounded)]

    def is_not_data(self, batch: Batch, rows: np.ndarray) -> np.ndarray:
        """Which of these faulty rows are empty, totals, footnotes, or the titles and header again."""
        texts = batch.texts(rows)
        found = as_mask(pc.match_substring_regex(texts, rf"^[-—,\s\p{{Zs}}\x00]*$|{FOOTNOTE}"))
        self._require_same_units(texts, batch.lines[rows], found)
        above = [cells for line, cells in self.sheet.head if line <= self.header.line]
        heading = [",".join(cells).rstrip(",") for cells in (*above, self.header.cells)]
        found = found | as_mask(pc.is_in(pc.utf8_rtrim(texts, ","), pa.array(heading, pa.string())))
        self._require_same_header(batch, rows[~found])
        # The label is in the first cell that has anything, or in one that is read: a remark may say 合计 too.
        total = rf"{SPACE}(?:{TOTAL}){SPACE}[:：]?{SPACE}"
        found |= as_mask(pc.match_substring_regex(texts, rf"^[,\s]*{total}(,|$)"))
        for name, position in self.header.positions.items():
            if name != "period":
                found |= as_mask(pc.match_substring_regex(batch.columns[position].take(rows), f"^{total}$"))
        return found

    def _require_same_header(self, batch: Batch, rows: np.ndarray) -> None:
        """Below another header, the columns may be in another order or unit."""
        names = [(batch.columns[at], self.header.cells[at]) for at in self.header.positions.values()]
        repeats = sum(as_mask(pc.equal(cells.take(rows), name)).astype(int) for cells, name in names)
        if len(others := rows[repeats > 1] if names else rows[:0]):
            message = "A second header, which differs from the first, begins here. Put its rows in a file of their own."
            raise Unreadable(message, int(batch.lines[others[0]]), "bad_header")

    def _require_same_units(self, texts: pa.Array, lines: np.ndarray, is_note: np.ndarray) -> None:
        """A note below the header may state the table's unit, or begin a section in another."""
        for row in np.flatnonzero(is_note & as_mask(pc.match_substring(texts, "单位"))).tolist():
            for unit in units_in_title(note := texts[row].as_py()):
                in_use = [used for used in self.header.units_in_use if used.dimension == unit.dimension]
                if in_use and unit.exponent not in [used.exponent for used in in_use]:
                    cause = f"{quoted(note.strip(','))} names another unit than {in_use[0].name}, which is being read."
                    advice = "Write the unit in the header, and keep to one unit in a file."
                    raise Unreadable(f"{cause} {advice}", int(lines[row]), "ambiguous_unit")


def data_sheets(file: SourceFile, matcher: HeaderMatcher, account: FileAccount) -> Iterator[DataSheet]:
    """Each sheet that has the table's header. What is wrong with the file, or passed over, goes to the account."""
    found = 0
    passed_over = []
    units_so_far = units_in_title(file.path.stem)
    try:
        _require_known_names(matcher)
        for sheet in open_sheets(file.path, file.mapping, matcher.score):
            label = f"{file.name} [{sheet.name}]" if found else file.name
            header = None if sheet.is_hidden else matcher.find(sheet)
            if header and (len(header.positions) > 1 or matcher.score(header.cells) > 1 or _is_lone(sheet, matcher)):
                found += 1
                header.units_nearby = units_so_far + units_in_title(sheet.name or "")
                yield DataSheet(file, sheet, header, label)
                units_so_far += header.units_in_use
            elif sheet.name and not sheet.is_hidden and _opens_with_data(sheet) and found:
                raise Unreadable(f"The sheet {quoted(sheet.name)} has rows but no header. Give it one. {SHEETS_ADVICE}")
            else:
                passed_over.append(sheet)
        if not found and not file.name.lower().endswith(".txt"):
            raise _no_header(matcher, passed_over)
    except Unreadable as error:
        account.refuse(error, file.name)
        return
    for sheet in passed_over:
        cause = "is hidden" if sheet.is_hidden else "has no header of this table"
        what = f"The sheet {quoted(sheet.name)}" if sheet.name else "This file"
        account.findings.append(Finding("warning", "sheet_left_out", f"{what} {cause}, and is not read.", file.name))


def _is_lone(sheet: Sheet, matcher: HeaderMatcher) -> bool:
    """One known name makes a header where there is no other sheet to be the table, or no other name to expect."""
    return sheet.name is None or len(matcher.mapping.constants) > 0


def _opens_with_data(sheet: Sheet) -> bool:
    """As when a long table runs on into the next sheet."""
    first = next((cells for _, cells in sheet.head if "".join(cells).strip()), [])
    return sum(bool(re.match(r"-?\d", cell)) for cell in first) > 1


def _require_known_names(matcher: HeaderMatcher) -> None:
    mapping = matcher.mapping
    if unknown := sorted({*mapping.columns, *mapping.constants, *mapping.units} - set(matcher.columns)):
        message = f"Its [[source]] names {', '.join(unknown)}, but the columns are {', '.join(matcher.columns)}."
        raise Unreadable(message, code="bad_setting")


def _no_header(matcher: HeaderMatcher, sheets: list[Sheet]) -> Unreadable:
    rows = [(line, cells) for sheet in sheets for line, cells in sheet.head if "".join(cells).strip()]
    line, cells = max(rows, key=lambda row: matcher.score(row[1]), default=(None, []))
    wanted = ", ".join(name for name, column in matcher.columns.items() if not column.optional)
    return Unreadable(
        f"No header with the columns {wanted} was found; the nearest is {quoted(', '.join(cells), 200)}. "
        "Rename the columns, or say which they are in a [[source]], as columns = { … }.",
        line,
        "missing_column",
    )
