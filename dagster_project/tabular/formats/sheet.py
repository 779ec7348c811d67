"""What every format is read into: sheets of text cells, a batch of rows at a time."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import dropwhile, islice
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from dagster_project.tabular.problems import (
    HEADER_ROWS,
    MAX_CELL_CHARACTERS,
    MAX_COLUMNS,
    MAX_SHEET_CELLS,
    MAX_WORKBOOK_BYTES,
    MIB,
    LongCell,
    OverLimit,
    Unreadable,
)

Row = tuple[int, list[str]]
BATCH_CELLS = 500_000


@dataclass
class Batch:
    """Columns of text without nulls, and each row's line."""

    columns: list[pa.Array]
    lines: np.ndarray
    # By row, the cells that lay beyond the header's last: the row's cells may have slipped sideways.
    surplus: dict[int, str] = field(default_factory=dict)

    def __post_init__(self) -> None:
        for column in self.columns:
            if len(column) and pc.max(pc.binary_length(column)).as_py() > MAX_CELL_CHARACTERS:
                too_long = np.flatnonzero(pc.utf8_length(column).to_numpy() > MAX_CELL_CHARACTERS)
                if len(too_long):
                    raise LongCell(int(self.lines[too_long[0]]))

    def __len__(self) -> int:
        return len(self.lines)

    def filter(self, is_kept: np.ndarray) -> "Batch":
        places = np.cumsum(is_kept) - 1
        surplus = {int(places[row]): cells for row, cells in self.surplus.items() if is_kept[row]}
        return Batch([column.filter(is_kept) for column in self.columns], self.lines[is_kept], surplus)

    def rows(self, count: int) -> list[Row]:
        """The first rows."""
        cells = zip(*(column[:count].to_pylist() for column in self.columns), strict=True)
        return [(line, list(row)) for line, row in zip(self.lines[:count].tolist(), cells, strict=True)]

    def texts(self, rows: np.ndarray) -> pa.Array:
        """These rows as the file has them, comma-separated."""
        joined = pc.binary_join_element_wise(*(column.take(rows) for column in self.columns), ",")
        if not self.surplus:
            return joined
        tails = [f",{self.surplus[row]}" if row in self.surplus else "" for row in rows.tolist()]
        return pc.binary_join_element_wise(joined, pa.array(tails, pa.string()), "")


@dataclass
class Sheet:
    """`head` holds the first rows. `batches(line, width)` gives the rows after that line, in that many columns."""

    head: list[Row]
    batches: Callable[[int, int], Iterator[Batch]]
    name: str | None = None
    is_hidden: bool = False
    delimiter: str | None = None
    date_system: int = 1900
    # Each merged range's top and bottom lines, and its left and right positions in a row.
    merges: list[tuple[int, int, int, int]] = field(default_factory=list)


def sheet_of_rows(
    rows: Callable[[], Iterator[Row]], name: str, *, is_hidden: bool = False, date_system: int = 1900
) -> Sheet:
    """`rows` starts from the top each time that it is called."""

    def batches(header_line: int, width: int) -> Iterator[Batch]:
        below = dropwhile(lambda row: row[0] <= header_line, rows())
        while part := list(islice(below, BATCH_CELLS // width)):
            yield batch_of_rows(part, width)

    return Sheet(list(islice(rows(), HEADER_ROWS)), batches, name, is_hidden, date_system=date_system)


def batch_of_rows(rows: Sequence[Row], width: int) -> Batch:
    surplus = {}
    for index, (line, cells) in enumerate(rows):
        if len(cells) != width:
            require_columns(len(cells), line)
            if "".join(cells[width:]).strip():
                surplus[index] = ",".join(cells[width:])
            cells[:] = cells[:width] + [""] * (width - len(cells))
    columns = [pa.array([cells[index] for _, cells in rows], pa.string()) for index in range(width)]
    return Batch(columns, np.array([line for line, _ in rows], np.int64), surplus)


def require_columns(count: int, line: int | None = None) -> None:
    if count > MAX_COLUMNS:
        raise OverLimit(f"The number of columns, {count:,},", f"{MAX_COLUMNS:,}", line)


def require_workbook_size(path: Path) -> None:
    if path.stat().st_size > MAX_WORKBOOK_BYTES:
        raise OverLimit("The workbook's size", f"{MAX_WORKBOOK_BYTES // MIB} MiB; save it as CSV")


def require_sheets(wanted: list[str] | None, names: list[str]) -> None:
    if missing := sorted(set(wanted or ()) - set(names)):
        raise Unreadable(f"The [[source]] names the sheets {missing}, and the workbook has {names}.")


def require_cells(count: int) -> None:
    if count > MAX_SHEET_CELLS:
        raise OverLimit("A sheet's rows times its columns", f"{MAX_SHEET_CELLS:,}; save it as CSV")


def is_quantity(text: str) -> bool:
    """A label merged down over several rows belongs to each. A quantity would be counted again in each."""
    digits = text.strip().lstrip("-").replace(",", "").replace(".", "", 1)
    return digits.isdigit() and len(digits) < 12 and (digits[0] != "0" or "." in text)


def largest_byte(column: pa.Array) -> int:
    """An upper bound on the bytes of a text column: it tells ASCII, and digits, from other text at memory speed."""
    data = column.buffers()[2]
    return int(np.frombuffer(data, np.uint8).max(initial=0)) if data else 0
