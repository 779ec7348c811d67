"""A sheet whose columns are the values of one variable, such as a column for each day, as a row for each cell."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from dagster_project.tabular.formats.sheet import BATCH_CELLS, Batch, Row, Sheet
from dagster_project.tabular.problems import HEADER_ROWS
from dagster_project.tabular.values.distinct import as_mask, parse_distinct

EMPTY = r"^[\s\p{Zs}\-–—/]*$"


@dataclass(frozen=True)
class Crosstab:
    """`cells` is the header, which ends at `line`. `labels` gives what each column that runs across stands for.

    `down` are the columns that say what a row is. `completion` is a column and a function of a label and that
    column's cell, such as a day's number and its month. `described` are the rows beside the header that say
    something of each column: their first cell heads a column of its own.
    """

    line: int
    cells: list[str]
    labels: dict[int, str]
    down: list[int]
    label_name: str
    value_name: str
    completion: tuple[int, Callable[[str, str], str]] | None = None
    described: Sequence[Row] = ()

    def unpivot(self, sheet: Sheet, titles: int) -> Sheet:
        """The first `titles` rows stay above the header. Empty cells give no row."""
        beside = [next(cell for cell in cells if cell.strip()) for _, cells in self.described]
        header = [*(self.cells[position] for position in self.down), *beside, self.label_name, self.value_name]
        above = [row for row in sheet.head[:titles] if row not in self.described]
        first = next(self._batches(sheet), None)
        head = [*above, (self.line, header), *(first.rows(HEADER_ROWS) if first else ())]
        return replace(sheet, head=head, batches=lambda _line, _width: self._batches(sheet))

    def _batches(self, sheet: Sheet) -> Iterator[Batch]:
        for batch in sheet.batches(self.line, len(self.cells)):
            parts: list[Batch] = []
            for position in self.labels:
                if len(part := self._column(batch, position)):
                    parts.append(part)
                if sum(map(len, parts)) >= BATCH_CELLS:
                    yield _joined(parts)
                    parts = []
            if parts:
                yield _joined(parts)

    def _column(self, batch: Batch, position: int) -> Batch:
        labels = pa.repeat(self.labels[position], len(batch))
        if self.completion:
            column, complete = self.completion
            labels = parse_distinct(
                batch.columns[column], partial(complete, self.labels[position]), pa.string()
            ).array()
        values = batch.columns[position]
        beside = [pa.repeat("".join(cells[position : position + 1]), len(batch)) for _, cells in self.described]
        rows = Batch([*(batch.columns[at] for at in self.down), *beside, labels, values], batch.lines, batch.surplus)
        # The header may come again, as at the top of each page.
        is_blank = pc.or_(
            pc.match_substring_regex(values, EMPTY),
            pc.and_(pc.equal(values, self.cells[position]), pc.equal(batch.columns[0], self.cells[0])),
        )
        return rows.filter(~as_mask(is_blank))


def _joined(parts: list[Batch]) -> Batch:
    starts = np.cumsum([0, *map(len, parts)]).tolist()
    surplus = {
        start + row: cells for start, part in zip(starts, parts, strict=False) for row, cells in part.surplus.items()
    }
    columns = [pa.concat_arrays(list(column)) for column in zip(*(part.columns for part in parts), strict=True)]
    return Batch(columns, np.concatenate([part.lines for part in parts]), surplus)
