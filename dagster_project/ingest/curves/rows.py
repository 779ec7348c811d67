"""A batch of a series' rows as numbers, with the reason for each row that cannot be read."""

from dataclasses import dataclass

import numpy as np
import pyarrow as pa

from dagster_project.ingest.curves.layout import Layout
from dagster_project.ingest.curves.stamps import FLAG_BITS
from dagster_project.tabular.formats.sheet import Batch
from dagster_project.tabular.problems import quoted
from dagster_project.tabular.rows import SURPLUS, is_mostly_read, refuse_doubtful
from dagster_project.tabular.values.columns import parse_labels
from dagster_project.tabular.values.distinct import Distinct, Faults
from dagster_project.tabular.values.numbers import parse_numbers

# These stand among the values, below any real one.
ABSENT = np.iinfo(np.int64).min
IN_BAD_ROW = ABSENT + 1
UNREADABLE = ABSENT + 2


@dataclass
class SeriesRows:
    """`minutes` count from 1970, and are 0 where the stamp cannot be read. `values` has a row for each row."""

    batch: Batch
    ids: Distinct
    minutes: np.ndarray
    values: np.ndarray
    # For each row, 0 or the number of its first fault in `reasons`.
    fault_codes: np.ndarray
    reasons: list[str | None]
    is_data: np.ndarray

    def blame(self, rows: np.ndarray, reason: str) -> None:
        if len(rows):
            self.blame_each("", Faults(rows, np.zeros(len(rows), np.int64), [reason]))

    def blame_each(self, prefix: str, faults: Faults) -> None:
        """None of the values of these rows can be used."""
        self.values[faults.rows] = IN_BAD_ROW
        self.note(prefix, faults)

    def note(self, prefix: str, faults: Faults) -> None:
        new = self.fault_codes[faults.rows] == 0
        self.fault_codes[faults.rows[new][::-1]] = len(self.reasons) + faults.codes[new][::-1]
        self.reasons += [prefix + reason for reason in faults.reasons]

    def faults_and_texts(self, rows: np.ndarray) -> tuple[pa.Array, pa.Array]:
        """Null for the rows that have no fault."""
        codes = self.fault_codes[rows]
        order = pa.array(np.cumsum(codes > 0) - 1, mask=codes == 0)
        return pa.array(self.reasons, pa.string()).take(codes), self.batch.texts(rows[codes > 0]).take(order)


def series_rows(layout: Layout, batch: Batch) -> SeriesRows:
    sheet, size, id_name = layout.sheet, len(batch), layout.id_column.name
    ids = parse_labels(sheet.cells(batch, id_name), layout.id_column, sheet.file.mapping)
    stamps = layout.stamps.read(batch)
    columns = [batch.columns[position] for position in layout.positions]
    cells = pa.concat_arrays(columns) if len(columns) > 1 else columns[0]
    numbers = parse_numbers(cells, layout.form)
    if numbers.is_null.any():
        numbers.scaled[numbers.is_null] = ABSENT
        numbers.scaled[numbers.faults.rows] = UNREADABLE
    values = np.ascontiguousarray(numbers.scaled.reshape(-1, size).T)
    values = _advances(values) if layout.is_book else values
    minutes = stamps.integers()
    minutes >>= FLAG_BITS
    rows = SeriesRows(batch, ids, minutes, values, np.zeros(size, np.int32), [None], np.ones(size, bool))

    rows.blame(np.fromiter(batch.surplus, np.int64), SURPLUS)
    for name, parsed in ((id_name, ids), (layout.stamps.name, stamps)):
        rows.blame_each(f"{name}: ", parsed.faults)
        rows.blame(np.flatnonzero(parsed.is_null()), f"{name} has no value")
    rows.note("", Faults(numbers.faults.rows % size, numbers.faults.codes, numbers.faults.reasons))
    if len(faulty := np.flatnonzero(rows.fault_codes)):
        rows.is_data[faulty[sheet.is_not_data(batch, faulty, [layout.id_column], ["date", layout.stamps.name])]] = False

    _refuse_doubts(layout, rows, stamps, numbers.faults)
    if len(numbers.rounded_rows):
        first = int(numbers.rounded_rows[0])
        quantity = f"A value in {layout.form.to.name}" if layout.form.to else "A value"
        sheet.warn_of_rounding(quantity, layout.form.places, cells[first].as_py(), int(batch.lines[first % size]))
    return rows


def _advances(registers: np.ndarray) -> np.ndarray:
    """Each row's closing register less its opening one."""
    opening, closing = registers[:, :1], registers[:, 1:]
    is_unreadable = (registers == UNREADABLE).any(axis=1, keepdims=True)
    is_read = (registers > UNREADABLE).all(axis=1, keepdims=True)
    return np.where(is_read, closing - opening, np.where(is_unreadable, UNREADABLE, ABSENT))


def _refuse_doubts(layout: Layout, rows: SeriesRows, stamps: Distinct, values: Faults) -> None:
    batch = rows.batch
    if rows.ids.faults.doubt:
        refuse_doubtful(layout.id_column.name, rows.ids.faults.doubt, batch)
    if stamps.faults.doubt:
        refuse_doubtful(layout.stamps.name, stamps.faults.doubt, batch, is_isolated=is_mostly_read(stamps.values))
    if values.doubt:
        column, row = divmod(values.doubt[0], len(batch))
        refuse_doubtful(quoted(layout.sheet.header.cells[layout.positions[column]]), (row, values.doubt[1]), batch)
    if not layout.are_ends and layout.kind != "register":
        layout.stamps.refuse_24_00(stamps, batch)
