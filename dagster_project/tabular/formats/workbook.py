"""Excel and WPS workbooks. A row's line is its row number."""

import errno
import io
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date, datetime, time, timedelta
from functools import partial
from pathlib import Path
from xml.etree import ElementTree

import xlrd
from python_calamine import CalamineError, CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from dagster_project.tabular.formats import xls_scan, xlsx_scan
from dagster_project.tabular.formats.sheet import (
    Row,
    Sheet,
    is_quantity,
    require_columns,
    require_sheets,
    require_workbook_size,
    sheet_of_rows,
)
from dagster_project.tabular.problems import Unreadable
from dagster_project.tabular.values.words import NO_RESULT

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
    require_workbook_size(path)
    with _refusing_damage(), path.open("rb") as stream:
        scan = xlsx_scan.scan(path) if stream.read(2) == b"PK" else _scan_xls(path)
        stream.seek(0)
        book = CalamineWorkbook.from_filelike(xlsx_scan.without_dimensions(path) if scan.has_bad_dimension else stream)
    require_sheets(wanted, book.sheet_names)
    for about in book.sheets_metadata:
        if about.typ != SheetTypeEnum.WorkSheet or (wanted and about.name not in wanted):
            continue
        with _refusing_damage():
            cells = book.get_sheet_by_name(about.name)
        if cells.start is not None:
            require_columns(cells.width)
            rows = partial(_rows, cells, scan.marks.get(about.name, {}))
            is_hidden = about.visible != SheetVisibleEnum.Visible and not wanted
            sheet = sheet_of_rows(rows, about.name, is_hidden=is_hidden, date_system=scan.date_system)
            margin = cells.start[1]
            for (top, left), (bottom, right) in cells.merged_cell_ranges or ():
                sheet.merges.append((top + 1, bottom + 1, left - margin, right - margin))
            yield sheet


def _scan_xls(path: Path) -> xlsx_scan.Scan:
    """What the workbook reader does not tell: the date system, and which empty cells are errors."""
    content = path.read_bytes()
    try:
        book = xlrd.open_workbook(file_contents=content, logfile=io.StringIO(), ragged_rows=True)
        uncalculated = xls_scan.uncalculated_cells(content)
    except Exception:  # xlrd is the stricter of the two, and damage takes many forms: the reader reports it.
        return xlsx_scan.Scan({})
    marks = {
        sheet.name: {
            (row + 1, column + 1): xlrd.error_text_from_code.get(sheet.cell_value(row, column), "#VALUE!")
            for row in range(sheet.nrows)
            if xlrd.XL_CELL_ERROR in (types := sheet.row_types(row))
            for column, cell_type in enumerate(types)
            if cell_type == xlrd.XL_CELL_ERROR
        }
        for sheet in book.sheets()
    }
    for name, cells in zip(marks, uncalculated, strict=False):
        marks[name] |= dict.fromkeys(cells, NO_RESULT)
    return xlsx_scan.Scan(marks, 1904 if book.datemode else 1900)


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
    return isinstance(value, date) or (isinstance(value, str) and not is_quantity(value))


def _text(value: object) -> str:
    if type(value) in (float, int):
        # A workbook keeps 15 digits. What lies beyond is binary noise or, in an id, lost.
        return f"{value:.15G}"
    if isinstance(value, datetime) and 1900 < value.year < 9999:
        return str((value + timedelta(milliseconds=500)).replace(microsecond=0) if value.microsecond else value)
    if isinstance(value, time):
        value = timedelta(hours=value.hour, minutes=value.minute, seconds=value.second, microseconds=value.microsecond)
    elif isinstance(value, date) and value.isoformat()[:10] in ("1899-12-31", "1900-01-01", "1904-01-02"):
        return "24:00"
    if isinstance(value, timedelta):
        minutes, seconds = divmod(round(value.total_seconds()), 60)
        return f"{minutes // 60:02}:{minutes % 60:02}" + (f":{seconds:02}" if seconds else "")
    return str(value)
