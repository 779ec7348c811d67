"""A sheet as typed rows, each with its file and line, and with what is wrong in it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from dagster_project.core.units import UNIT_OF_TYPE, Unit, find_unit, fold
from dagster_project.tabular.declaration import DECIMAL_PLACES, InputColumn
from dagster_project.tabular.formats.sheet import Batch
from dagster_project.tabular.headers import unit_of
from dagster_project.tabular.problems import Unreadable, quoted
from dagster_project.tabular.sheets import DataSheet, FileAccount
from dagster_project.tabular.values.columns import Typed, arrow_type, parse_column
from dagster_project.tabular.values.distinct import as_mask

SURPLUS = "The row has more cells than the header; a comma in a number or a name needs quotation marks around the cell"
YEAR_HEADERS = ("year", "年", "年份", "年度")
SOURCE_FIELDS = [pa.field("source_file", pa.string()), pa.field("source_line", pa.int32())]
# A faulty row stays, with its readable cells, so that rows which refer to it raise no errors of their own.
FAULT_FIELDS = [pa.field("fault", pa.string()), pa.field("fault_text", pa.string())]


def fields_of(columns: Sequence[InputColumn]) -> list[pa.Field]:
    return [pa.field(column.name, arrow_type(column)) for column in columns] + SOURCE_FIELDS


def column_units(sheet: DataSheet, columns: Sequence[InputColumn]) -> dict[str, Unit | None]:
    mapping, units = sheet.file.mapping, {}
    general = find_unit(mapping.unit or "")
    applied = False
    for column in columns:
        name, position = column.name, sheet.header.positions.get(column.name)
        if position is not None and column.type in DECIMAL_PLACES:
            declared = UNIT_OF_TYPE.get(column.type)
            fits = bool(general and declared and general.dimension == declared.dimension)
            units[name] = unit_of(
                sheet.header, position, column, mapping.units.get(name, mapping.unit if fits else None)
            )
            applied |= fits
    if mapping.unit and not applied:
        raise sheet.header.refusal(f"Its [[source]] gives the unit {mapping.unit}, which no column has.", "bad_setting")
    return units


@dataclass
class RowReader:
    """`derived` works out the columns that are more than one cell's text.

    Where a faulty row does not stop the run, `refuses_doubts` keeps a whole column from being lost row by row.
    """

    sheet: DataSheet
    columns: Sequence[InputColumn]
    units: dict[str, Unit | None]
    account: FileAccount
    derived: Mapping[str, Callable[[Batch], Typed]] = field(default_factory=dict)
    refuses_doubts: bool = False

    def typed_rows(self, batch: Batch) -> pa.Table:
        size = len(batch)
        typed = {
            column.name: self._column(batch, column)
            for column in self.columns
            if self.sheet.has(column.name) or column.name in self.derived
        }
        slipped = np.zeros(size, bool)
        slipped[list(batch.surplus)] = True
        reasons = [pc.if_else(pa.array(slipped), SURPLUS, None)] if batch.surplus else []
        for name, parsed in typed.items():
            reasons += self._reasons(self._declared(name), parsed, slipped)
        fault = _joined(reasons, size)
        faulty = np.flatnonzero(as_mask(fault.is_valid()))
        kept, fault_text = np.ones(size, bool), pa.nulls(size, pa.string())
        if len(faulty):
            kept[faulty[self.sheet.is_not_data(batch, faulty, *self._keys())]] = False
            fault_text = pc.replace_with_mask(fault_text, fault.is_valid(), batch.texts(faulty))
        self._report_forms(batch, typed, kept)
        self.account.count_lines(batch.lines, kept)
        values = [
            typed[column.name].values if column.name in typed else pa.nulls(size, arrow_type(column))
            for column in self.columns
        ]
        source = [pa.repeat(self.sheet.label, size), pa.array(batch.lines, pa.int32())]
        return pa.table(
            [*values, *source, fault, fault_text], schema=pa.schema(fields_of(self.columns) + FAULT_FIELDS)
        ).filter(kept)

    def _keys(self) -> tuple[list[InputColumn], list[str]]:
        required = [column for column in self.columns if not column.optional]
        times = [column.name for column in required if column.type == "month" or column.name == "year"]
        return [column for column in required if not column.is_numeric and column.name not in times], times

    def _declared(self, name: str) -> InputColumn:
        return next(column for column in self.columns if column.name == name)

    def _column(self, batch: Batch, column: InputColumn) -> Typed:
        if column.name in self.derived:
            return self.derived[column.name](batch)
        cells = self.sheet.cells(batch, column.name)
        if column.name == "month" and (position := year_position(self.sheet)) is not None:
            cells = _with_year(cells, batch.columns[position])
        return parse_column(cells, column, self.units.get(column.name), self.sheet.file.mapping)

    def _reasons(self, column: InputColumn, typed: Typed, slipped: np.ndarray) -> list[pa.Array]:
        """For each kind of fault that the column has, its reason in each row, or null."""
        size, reasons = len(slipped), []
        is_faulty = typed.faults.mask(size)
        if is_faulty.any():
            texts = pc.binary_join_element_wise(f"{column.name}:", typed.faults.texts(), " ")
            reasons.append(pc.replace_with_mask(pa.nulls(size, pa.string()), pa.array(is_faulty), texts))
        if not column.optional and typed.values.null_count:
            is_empty = as_mask(typed.values.is_null()) & ~is_faulty
            reasons.append(pc.if_else(pa.array(is_empty), f"{column.name} has no value", None))
        return [pc.if_else(pa.array(slipped), None, reason) for reason in reasons]

    def _report_forms(self, batch: Batch, typed: dict[str, Typed], kept: np.ndarray) -> None:
        for name, parsed in typed.items():
            column, doubt, unit = self._declared(name), parsed.faults.doubt, self.units.get(name)
            if doubt and kept[doubt[0]] and self.refuses_doubts:
                refuse_doubtful(
                    name, doubt, batch, is_isolated=column.type == "month" and is_mostly_read(parsed.values)
                )
            if len(rounded := parsed.rounded_rows[kept[parsed.rounded_rows]]):
                example = self.sheet.cells(batch, name)[int(rounded[0])].as_py()
                self.sheet.warn_of_rounding(name, DECIMAL_PLACES[column.type], example, int(batch.lines[rounded[0]]))
            if unit and unit.name == "%" and self.sheet.sheet.name and name not in self.sheet.file.mapping.units:
                self._require_whole_percentages(batch, name, parsed)

    def _require_whole_percentages(self, batch: Batch, name: str, parsed: Typed) -> None:
        """A cell that a spreadsheet shows as 50% holds 0.5, whatever its header says."""
        largest = pc.max(pc.abs(parsed.values)).as_py()
        if (
            largest
            and largest * 100 <= 1
            and not pc.any(pc.match_substring(self.sheet.cells(batch, name), "%")).as_py()
        ):
            raise self.sheet.header.refusal(
                f"{quoted(self.sheet.header.cells[self.sheet.header.positions[name]])} is in per cent, but its cells "
                f'look like fractions. Set units = {{ {name} = "fraction" }} or "%" in a [[source]].',
                "ambiguous_unit",
            )


def year_position(sheet: DataSheet) -> int | None:
    """Of a year column beside the month's."""
    years = (position for position, cell in enumerate(sheet.header.cells) if fold(cell) in YEAR_HEADERS)
    return next(years, None) if "month" in sheet.header.positions else None


def _with_year(months: pa.Array, years: pa.Array) -> pa.Array:
    """Only a bare month, such as 7 or 7月, takes the year."""
    is_bare = pc.match_substring_regex(months, r"^\s*\d\d?月?\s*$")
    return pc.if_else(is_bare, pc.binary_join_element_wise(pc.utf8_rtrim(years, "年 "), months, "-"), months)


def is_mostly_read(values: pa.Array) -> bool:
    return 2 * values.null_count < len(values)


def refuse_doubtful(name: str, doubt: tuple[int, str], batch: Batch, *, is_isolated: bool = False) -> None:
    """A bad value is rejected alone. A doubtful form refuses the file, unless the rest shows it to be a slip."""
    if not is_isolated:
        raise Unreadable(f"{name}: {doubt[1]}.", int(batch.lines[doubt[0]]), "ambiguous_value")


def _joined(reasons: list[pa.Array], size: int) -> pa.Array:
    fault = pa.nulls(size, pa.string())
    for reason in reasons:
        fault = pc.coalesce(pc.binary_join_element_wise(fault, reason, "; "), fault, reason)
    return fault
