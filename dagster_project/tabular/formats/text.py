"""Delimited text. Arrow splits each regular block; the `csv` module takes ragged rows and cells of several lines."""

import csv
import io
from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import islice
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.csv as arrow_csv

from dagster_project.tabular.formats.encodings import TextFile
from dagster_project.tabular.formats.sheet import (
    BATCH_CELLS,
    Batch,
    Row,
    Sheet,
    batch_of_rows,
    largest_byte,
    require_columns,
)
from dagster_project.tabular.problems import HEADER_ROWS, MAX_COLUMNS, MAX_LINE_BYTES, MIB, LongCell, Unreadable

DELIMITERS = (",", "\t", ";", "|")


def sheet(path: Path, encoding: str | None, header_score: Callable[[list[str]], int]) -> Sheet:
    file = TextFile(path, encoding)
    block = next(file.blocks(MIB), b"")
    file.encoding_of(block)
    start = file.decode(b"".join(islice(io.BytesIO(block), HEADER_ROWS)), 1)
    heads = {delimiter: _head(start, delimiter) for delimiter in DELIMITERS}

    def fit(delimiter: str) -> tuple[bool, int, int]:
        rows = [cells for _, cells in heads[delimiter]]
        score, width = max(((header_score(cells), len(cells)) for cells in rows), default=(0, 0))
        return not (delimiter == "\t" and _is_padding(max(rows, key=len, default=[]))), score, width

    delimiter = max(DELIMITERS, key=fit)
    for line, cells in heads[delimiter]:
        require_columns(len(cells), line)
    return Sheet(heads[delimiter], lambda line, width: _batches(file, delimiter, line, width), delimiter=delimiter)


def _is_padding(cells: list[str]) -> bool:
    """Some exports put a tab beside each comma, to keep Excel from converting the cells."""
    return 2 * sum(cell.strip('"').startswith(",") or cell.strip('"').endswith(",") for cell in cells) >= max(
        len(cells), 1
    )


def _head(text: str, delimiter: str) -> list[Row]:
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True)
    try:
        return [
            (reader.line_num, [_unwrapped(cell) for cell in cells[: MAX_COLUMNS * 20]])
            for cells in islice(reader, HEADER_ROWS)
        ]
    except csv.Error:
        raise LongCell(reader.line_num) from None


def _unwrapped(cell: str) -> str:
    """Some exports write every cell, the header's too, as a formula that gives its text."""
    return cell[2:-1] if cell.startswith('="') and cell.endswith('"') else cell


def _batches(file: TextFile, delimiter: str, header_line: int, width: int) -> Iterator[Batch]:
    line, unfinished = 1, b""
    for block in file.blocks():
        block = unfinished + block
        if line <= header_line:
            skipped = _first_lines(block, header_line - line + 1)
            block, line = block[sum(map(len, skipped)) :], line + len(skipped)
        if not block:
            continue
        if batch := _regular(file, block, delimiter, line, width):
            line, unfinished = line + len(batch), b""
            yield batch
            continue
        done = line
        for rows, done in _tolerant(file.decode(block, line), delimiter, line, BATCH_CELLS // width):  # noqa: B007
            if rows:
                yield batch_of_rows(rows, width)
        # The block may end inside a quoted cell.
        line, unfinished = done, b"".join(block.splitlines(keepends=True)[done - line :])
        if len(unfinished) > MAX_LINE_BYTES:
            break
    if unfinished:
        raise Unreadable("A quotation mark opens a cell here and is never closed.", line)


def _first_lines(block: bytes, count: int) -> list[bytes]:
    return b"".join(islice(io.BytesIO(block), count)).splitlines(keepends=True)[:count]


def _regular(file: TextFile, block: bytes, delimiter: str, line: int, width: int) -> Batch | None:
    """The block's rows, if each is one line and all have as many cells as the header."""
    has_quotes = b'"' in block
    if has_quotes and (f'{delimiter} "'.encode() in block or block.rstrip().rpartition(b"\n")[2].count(b'"') % 2):
        return None
    # Arrow gives every empty line a cell in each column, which could take far more memory than the block.
    if width > 4 and (block.count(b"\n") or block.count(b"\r")) * width > 2 * len(block):
        return None
    # Some exports end each row, but not the header, with a delimiter.
    for count in (width, width + 1):
        with suppress(pa.ArrowInvalid, UnicodeDecodeError):
            columns = _split(block, delimiter, count, has_quotes=has_quotes)
            rows = len(columns[0])
            if has_quotes and rows != block.count(b"\n") + (not block.endswith(b"\n")):
                return None
            if count > width and pc.max(pc.binary_length(columns.pop())).as_py():
                return None
            return Batch([_decoded(column, file, block) for column in columns], np.arange(line, line + rows))
    return None


def _split(block: bytes, delimiter: str, count: int, *, has_quotes: bool) -> list[pa.Array]:
    names = [str(index) for index in range(count)]
    table = arrow_csv.read_csv(
        pa.py_buffer(block),
        arrow_csv.ReadOptions(column_names=names, use_threads=False, block_size=len(block) + 1),
        arrow_csv.ParseOptions(delimiter=delimiter, quote_char=has_quotes and '"', ignore_empty_lines=False),
        arrow_csv.ConvertOptions(column_types=dict.fromkeys(names, pa.binary())),
    )
    return [column.chunk(0) if column.num_chunks == 1 else column.combine_chunks() for column in table.columns]


def _decoded(column: pa.Array, file: TextFile, block: bytes) -> pa.Array:
    if largest_byte(column) < 128:
        return column.view(pa.string())
    if (encoding := file.encoding_of(block)) == "utf-8":
        return column.cast(pa.string())
    distinct = column.dictionary_encode()
    return pa.array([cell.decode(encoding) for cell in distinct.dictionary.to_pylist()]).take(distinct.indices)


def _tolerant(text: str, delimiter: str, first_line: int, batch_rows: int) -> Iterator[tuple[list[Row], int]]:
    """Lists of rows, each with the first line that is still to be read."""
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True, strict=True)
    rows: list[Row] = []
    line = first_line
    try:
        for cells in reader:
            rows.append((line, cells))
            line = first_line + reader.line_num
            if len(rows) == batch_rows:
                yield rows, line
                rows = []
    except csv.Error as error:
        if "field limit" in str(error):
            raise LongCell(line) from None
        if "end of data" not in str(error):
            raise Unreadable("The quotation marks of this row do not pair up.", line) from None
    yield rows, line
