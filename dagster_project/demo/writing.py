"""Rows as the bytes of a file, the same on every run."""

import csv
import io
from collections.abc import Iterable, Sequence
from datetime import datetime

import pyarrow as pa
import pyarrow.parquet as pq
import xlsxwriter

from dagster_project.demo.scenario import Row

Grid = Iterable[Sequence[object]]


def table_csv(rows: list[Row]) -> bytes:
    """With a byte-order mark where there is Chinese, without which Excel garbles it."""
    columns = list(dict.fromkeys(column for row in rows for column in row))
    content = grid_csv(columns, ([row.get(column) for column in columns] for row in rows))
    return content if content.isascii() else content.decode().encode("utf-8-sig")


def grid_csv(header: Sequence[str], rows: Grid, encoding: str = "utf-8") -> bytes:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows([header, *rows])
    return text.getvalue().encode(encoding)


def grid_xlsx(header: Sequence[str], rows: Grid) -> bytes:
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        book.set_properties({"created": datetime(2025, 1, 1)})
        sheet = book.add_worksheet()
        sheet.set_column("A:L", 24)
        for number, row in enumerate([header, *rows]):
            sheet.write_row(number, 0, row)
    return content.getvalue()


def grid_parquet(header: Sequence[str], rows: Grid) -> bytes:
    content = io.BytesIO()
    pq.write_table(pa.table(list(map(pa.array, zip(*rows, strict=True))), names=list(header)), content)
    return content.getvalue()
