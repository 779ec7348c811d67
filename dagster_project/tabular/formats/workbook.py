"""Excel and WPS workbooks. A row's line is its row number."""

import errno
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date, datetime, time, timedelta
from functools import partial
from itertools import dropwhile, islice
from pathlib import Path
from xml.etree import ElementTree

from python_calamine import CalamineError, CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from dagster_project.tabular.formats import xlsx_scan
from dagster_project.tabular.formats.sheet import BATCH_CELLS, Batch, Row, Sheet, batch_of_rows, require_columns
from dagster_project.tabular.problems import HEADER_ROWS, MAX_WORKBOOK_BYTES, MIB, OverLimit, Unreadable

DAMAGE = (
    CalamineError,
    zipfile.BadZipFile,
    zlib.error,
    ElementTree.ParseError,
    KeyError,
    EOFError,
    RuntimeError,
    ValueError,
)


def sheets(path: Path, wanted: list[str] | None) -> Iterator[Sheet]:
    if path.stat().st_size > MAX_WORKBOOK_BYTES:
        raise OverLimit("The workbook's size", f"{MAX_WORKBOOK_BYTES // MIB} MiB; save it as CSV")
    with _refusing_damage(), path.open("rb") as stream:
        marks = xlsx_scan.scan(path) if stream.read(2) == b"PK" else {}
        stream.seek(0)
        book = CalamineWorkbook.from_filelike(stream)
    if missing := sorted(set(wanted or ()) - set(book.sheet_names)):
        raise Unreadable(f"The [[source]] names the sheets {missing}, and the workbook has {book.sheet_names}.")
    for about in book.sheets_metadata:
        if about.typ != SheetTypeEnum.WorkSheet or (wanted and about.name not in wanted):
            continue
        with _refusing_damage():
            cells = book.get_sheet_by_name(about.name)
        if cells.start is not None:
            require_columns(cells.width)
            own_marks = marks.get(about.name, {})
            head = list(islice(_rows(cells, own_marks), HEADER_ROWS))
            is_hidden = about.visible != SheetVisibleEnum.Visible and not wanted
            yield Sheet(head, partial(_batches, cells, own_marks), about.name, is_hidden)


@contextmanager
def _refusing_damage() -> Iterator[None]:
    try:
        yield
    except BaseException as error:
        # The reader's panics derive from BaseException, and their class cannot be imported.
        is_panic = type(error).__name__ == "PanicException"
        is_bad_offset = isinstance(error, OSError) and error.errno == errno.EINVAL
        if not (isinstance(error, DAMAGE) or is_panic or is_bad_offset):
            raise
        raise Unreadable(
            f"This is not a readable workbook; it may be cut short or have a password ({error})."
        ) from None


def _batches(cells: CalamineSheet, marks: xlsx_scan.Marks, header_line: int, width: int) -> Iterator[Batch]:
    rows = dropwhile(lambda row: row[0] <= header_line, _rows(cells, marks))
    while part := list(islice(rows, BATCH_CELLS // width)):
        yield batch_of_rows(part, width)


def _rows(cells: CalamineSheet, marks: xlsx_scan.Marks) -> Iterator[Row]:
    """Rows run from the sheet's first, and columns from its first that is used."""
    left = (cells.start or (0, 0))[1]
    marked: dict[int, dict[int, str]] = {}
    for (line, column), shown in marks.items():
        marked.setdefault(line, {})[column - 1 - left] = shown
    merged = {(top + 1, column - left): bottom + 1 for (top, column), (bottom, _) in cells.merged_cell_ranges or ()}
    merged_lines = {line for line, _ in merged}
    carried: dict[int, tuple[int, str]] = {}
    for line, values in enumerate(cells.iter_rows(), start=1):
        texts = [value if type(value) is str else _text(value) for value in values]
        for column, shown in marked.get(line, {}).items():
            if 0 <= column < len(texts):
                texts[column] = shown
        for column, (last_line, text) in carried.items():
            texts[column] = text if line <= last_line else texts[column]
        if line in merged_lines:
            carried |= {
                column: (merged[line, column], texts[column])
                for column, value in enumerate(values)
                if (line, column) in merged and _is_label(value)
            }
        yield line, texts


def _is_label(value: object) -> bool:
    """A label merged down over several rows belongs to each. A quantity would be counted again in each."""
    return isinstance(value, date) or (isinstance(value, str) and not _is_quantity(value))


def _is_quantity(text: str) -> bool:
    digits = text.strip().lstrip("-").replace(",", "").replace(".", "", 1)
    return digits.isdigit() and len(digits) < 12 and (digits[0] != "0" or "." in text)


def _text(value: object) -> str:
    if type(value) in (float, int):
        # A workbook keeps 15 digits. What lies beyond is binary noise or, in an id, lost.
        return f"{value:.15G}"
    if isinstance(value, datetime) and 1900 < value.year < 9999:
        return str((value + timedelta(milliseconds=500)).replace(microsecond=0) if value.microsecond else value)
    if isinstance(value, time):
        value = timedelta(hours=value.hour, minutes=value.minute, seconds=value.second, microseconds=value.microsecond)
    elif isinstance(value, date) and value.isoformat()[:10] in ("1899-12-31", "1900-01-01"):
        return "24:00"
    if isinstance(value, timedelta):
        minutes, seconds = divmod(round(value.total_seconds()), 60)
        return f"{minutes // 60:02}:{minutes % 60:02}" + (f":{seconds:02}" if seconds else "")
    return str(value)
