"""Parquet. A row's line is its number, from 1."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq

from dagster_project.tabular.formats.sheet import BATCH_CELLS, Batch, Sheet, require_columns
from dagster_project.tabular.problems import HEADER_ROWS, Unreadable
from dagster_project.tabular.values.times import ZONE_UNKNOWN


def sheet(path: Path) -> Sheet:
    try:
        names = pq.read_schema(path).names
    except (pa.ArrowException, OSError) as error:
        raise Unreadable(f"This is not a readable Parquet file: {error}") from None
    require_columns(len(names))
    first = next(_batches(path, len(names), HEADER_ROWS), None) if names else None
    return Sheet([(0, names), *(first.rows(HEADER_ROWS) if first else ())], lambda _line, width: _batches(path, width))


def _batches(path: Path, width: int, rows: int | None = None) -> Iterator[Batch]:
    line = 1
    try:
        with pq.ParquetFile(path) as file:
            zoneless = {column.path for column in file.schema if column.physical_type == "INT96"}
            for batch in file.iter_batches(rows or BATCH_CELLS // width):
                named = zip(batch.schema.names, batch.columns, strict=True)
                columns = [_text(column, ZONE_UNKNOWN if name in zoneless else "") for name, column in named]
                yield Batch(columns, np.arange(line, line + len(batch)))
                line += len(batch)
    except (pa.ArrowException, OSError) as error:
        raise Unreadable(f"The Parquet file is damaged: {error}", line) from None


def _text(column: pa.Array, zone: str) -> pa.Array:
    if pa.types.is_nested(column.type):
        return pc.if_else(column.is_null(), "", "(nested)")
    if pa.types.is_timestamp(column.type):
        # Formatting is slow and stamps repeat. A zone's name is swapped for UTC, which needs no zone database.
        distinct = column.dictionary_encode()
        stamps = distinct.dictionary.cast(pa.timestamp(column.type.unit)).cast(pa.string())
        column = pc.binary_join_element_wise(stamps, "Z" if column.type.tz else zone, "").take(distinct.indices)
    elif pa.types.is_floating(column.type):
        # Beyond 15 digits a float has lost some: written with an exponent, it is refused as an id.
        shown = column.cast(pa.string())
        whole = pc.and_(pc.equal(pc.floor(column), column), pc.less(pc.abs(column), 1e15))
        column = pc.if_else(
            whole, pc.if_else(whole, column, None).cast(pa.int64(), safe=False).cast(pa.string()), shown
        )
    return column.cast(pa.string()).fill_null("")
