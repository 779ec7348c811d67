"""A sheet whose header is known: its rows, less those that are not data, and what to say of it."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from dagster_project.core.findings import Finding
from dagster_project.core.units import Unit, find_unit, fold, units_in_title
from dagster_project.tabular.captions import caption_pairs
from dagster_project.tabular.declaration import InputColumn
from dagster_project.tabular.formats.sheet import Batch, Row, Sheet
from dagster_project.tabular.headers import Header, take_unit_columns
from dagster_project.tabular.problems import HEADER_ROWS, Unreadable, quoted
from dagster_project.tabular.source import SourceFile
from dagster_project.tabular.totals import SPACE, Keys, is_total
from dagster_project.tabular.values.distinct import as_mask
from dagster_project.tabular.values.words import clean, is_absent

SHEETS_ADVICE = 'To read only some sheets, list them in a [[source]], as in sheets = ["Sheet1"].'
NOTE_LABELS = r"备注|注\d?|说明|(制表|填表|填报|审核|复核|导出|打印)(人|日期|时间|单位)?|负责人|联系人|数据来源|单位"
FOOTNOTE = rf"^[,\s]*(```|({NOTE_LABELS}){SPACE}[:：]|共{SPACE}\d+{SPACE}[条行])"


@dataclass
class FileAccount:
    """What became of a file. Rows are those below its headers."""

    findings: list[Finding] = field(default_factory=list)
    rows_read: int = 0
    rows_left_out: int = 0
    is_unreadable: bool = False

    def refuse(self, error: Unreadable, label: str) -> None:
        self.findings.append(error.finding(label))
        self.is_unreadable = True

    def count_lines(self, lines: np.ndarray, is_kept: np.ndarray) -> None:
        """Several rows may come from one line."""
        count = len(np.unique(lines))
        self.rows_read += count
        self.rows_left_out += count - len(np.unique(lines[is_kept]))

    def close(self, sheet: "DataSheet") -> None:
        """Once all of the sheet's rows are read."""
        self.findings += sheet.notices()
        self.rows_read += sheet.rows_unwanted
        self.rows_left_out += sheet.rows_unwanted


@dataclass
class DataSheet:
    """`label` is what findings and staged rows call it: the file's path and, after its first, the sheet's name."""

    file: SourceFile
    sheet: Sheet
    header: Header
    label: str
    rounded: list[tuple[int, str, str]] = field(default_factory=list)
    # The workbook's sheet and the archive's member that it is.
    names: tuple[str, ...] = ()
    # By column, the texts whose rows are passed over, and how many rows those were on the last pass.
    unwanted: dict[int, list[str]] = field(default_factory=dict)
    rows_unwanted: int = 0
    # Is given each footnote and its line, and may refuse the sheet.
    check_note: Callable[[str, int], None] | None = None
    # By column, what makes whole its cells that are only a part, such as a day without its month.
    completions: dict[str, Callable[[Batch], pa.Array]] = field(default_factory=dict)

    def batches(self) -> Iterator[Batch]:
        self.rows_unwanted = 0
        examples = [line for line, cells in self.sheet.head if line > self.header.line and is_example_row(cells)]
        for batch in self.sheet.batches(self.header.line, len(self.header.cells)):
            if examples and batch.lines[0] <= examples[-1]:
                is_example = np.isin(batch.lines, examples)
                self.rows_unwanted += int(is_example.sum())
                batch = batch.filter(~is_example)
            for position, texts in self.unwanted.items():
                is_unwanted = as_mask(pc.is_in(batch.columns[position], pa.array(texts, pa.string())))
                self.rows_unwanted += int(is_unwanted.sum())
                batch = batch.filter(~is_unwanted)
            if not len(batch):
                continue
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

    def texts_in(self, position: int) -> dict[str, int]:
        """A column's distinct texts, each with the first line that has it. This reads the whole sheet."""
        lines: dict[str, int] = {}
        for batch in self.batches():
            texts = batch.columns[position].unique()
            firsts = batch.lines[pc.index_in(texts, batch.columns[position]).to_numpy()]
            lines = dict(zip(texts.to_pylist(), firsts.tolist(), strict=True)) | lines
        return lines

    def leave_out(self, position: int, texts: list[str]) -> None:
        self.unwanted[position] = self.unwanted.get(position, []) + texts
        take_unit_columns(self.header, [cells for _, cells in self.first_rows()])

    def keep_chosen_rows(self) -> None:
        for name, wanted in self.file.mapping.rows.items():
            positions = [at for at, cell in enumerate(self.header.cells) if fold(cell) == fold(name)]
            texts = list(self.texts_in(positions[0])) if positions else []
            if fold(wanted) not in map(fold, texts):
                cause = f"The [[source]] keeps the rows whose {quoted(name)} is {quoted(wanted)}, and none is."
                raise self.header.refusal(cause, "bad_setting")
            self.leave_out(positions[0], [text for text in texts if fold(text) != fold(wanted)])

    def other_columns(self) -> dict[int, str]:
        """The headers that name no declared column, and that the `[[source]]` does not dismiss."""
        taken, ignored = (
            {*self.header.positions.values(), *self.header.unit_columns},
            set(map(fold, self.file.mapping.ignore)),
        )
        cells = enumerate(self.header.cells)
        return {at: cell for at, cell in cells if at not in taken and len(cell) < 200 and fold(cell) not in ignored}

    def is_chosen_by(self, position: int) -> bool:
        return fold(self.header.cells[position]) in map(fold, self.file.mapping.rows)

    def captions(self) -> list[tuple[str, str]]:
        return caption_pairs(cells for line, cells in self.sheet.head if line < self.header.line)

    def assume(self, name: str, value: str) -> None:
        """Give a column that the sheet lacks one value."""
        self.file = self.file.with_settings(constants=self.file.mapping.constants | {name: value})

    def first_rows(self) -> list[Row]:
        if self.unwanted:
            return next((batch.rows(HEADER_ROWS) for batch in self.batches()), [])
        return [
            (line, cells) for line, cells in self.sheet.head if line > self.header.line and not is_example_row(cells)
        ]

    def has(self, name: str) -> bool:
        return name in self.header.positions or name in self.file.mapping.constants

    def cells(self, batch: Batch, name: str) -> pa.Array:
        if name in self.completions:
            return self.completions[name](batch)
        if name in self.header.positions:
            return batch.columns[self.header.positions[name]]
        return pa.repeat(self.file.mapping.constants.get(name, ""), len(batch))

    def require(self, columns: Sequence[InputColumn]) -> None:
        if missing := [column for column in columns if not self.has(column.name)]:
            raise self.lacking(missing)

    def lacking(self, missing: Sequence[InputColumn]) -> Unreadable:
        names = ", ".join(f"{column.name} ({'/'.join(column.aliases[:2])})".removesuffix(" ()") for column in missing)
        of_sheet = f" of the sheet {quoted(self.sheet.name)}" if self.sheet.name else ""
        message = (
            f"The header{of_sheet} has no column {names}. It has {quoted(', '.join(self.header.cells), 200)}. "
            f'Rename a column, or say which it is in a [[source]], as in columns = {{ {missing[0].name} = "…" }}.'
        )
        return self.header.refusal(f"{message} {SHEETS_ADVICE}" if of_sheet else message, "missing_column")

    def warn_of_unused(self, used: Sequence[int | None]) -> None:
        """A column without a name counts only if the first rows have something in it."""
        rows = [cells for _, cells in self.first_rows()]
        used = [*used, *self.header.unit_columns, *self.unwanted]
        ignored = set(map(fold, self.file.mapping.ignore))
        unused = [
            quoted(cell.strip()) if cell.strip() else f"number {position + 1}, which has no name"
            for position, cell in enumerate(self.header.cells)
            if position not in used
            and fold(cell) not in ignored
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

    def is_not_data(
        self, batch: Batch, rows: np.ndarray, subjects: Sequence[InputColumn], times: Sequence[str]
    ) -> np.ndarray:
        """Which of these faulty rows are empty, totals, footnotes, or the titles and header again.

        Every row of data fills the columns `subjects` and `times`.
        """
        texts = batch.texts(rows)
        found = as_mask(pc.match_substring_regex(texts, rf"^[-—,\s\p{{Zs}}\x00]*$|{FOOTNOTE}"))
        self._require_same_units(texts, batch.lines[rows], found)
        if self.check_note:
            for row in np.flatnonzero(found & as_mask(pc.match_substring_regex(texts, FOOTNOTE))).tolist():
                self.check_note(texts[row].as_py().strip(","), int(batch.lines[rows[row]]))
        above = [cells for line, cells in self.sheet.head if line <= self.header.line]
        heading = [",".join(cells).rstrip(",") for cells in (*above, self.header.cells)]
        found = found | as_mask(pc.is_in(pc.utf8_rtrim(texts, ","), pa.array(heading, pa.string())))
        self._require_same_header(batch, rows[~found])
        return found | is_total(batch, rows, self._keys(subjects, times))

    def _keys(self, subjects: Sequence[InputColumn], times: Sequence[str]) -> Keys:
        def positions(names: Iterable[str]) -> list[int]:
            return [self.header.positions[name] for name in names if name in self.header.positions]

        own = [column.name for column in subjects]
        return Keys(
            positions(own),
            positions(times),
            positions(column.name for column in subjects if column.type in ("id", "text")),
            positions(self.header.positions.keys() - {*own, *times, "period"}),
        )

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


def is_example_row(cells: list[str]) -> bool:
    """A template's row that shows how to fill it in."""
    filled = [cell for cell in cells if cell.strip()]
    return bool(filled) and all(clean(cell).startswith("例:") for cell in filled)
