"""What every format is read into: sheets of text cells, a batch of rows at a time."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from dagster_project.tabular.problems import MAX_CELL_CHARACTERS, MAX_COLUMNS, LongCell, OverLimit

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


def largest_byte(column: pa.Array) -> int:
    """An upper bound on the bytes of a text column: it tells ASCII, and digits, from other text at memory speed."""
    data = column.buffers()[2]
    return int(np.frombuffer(data, np.uint8).max(initial=0)) if data else 0
