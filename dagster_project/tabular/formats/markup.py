"""What web systems export under the name `.xls`: HTML, MHTML, and XML spreadsheets. A row's line is its number."""

import email
import email.policy
import re
from collections.abc import Iterator
from html.parser import HTMLParser
from pathlib import Path
from xml.etree import ElementTree

from dagster_project.core.reading_settings import SourceMapping
from dagster_project.tabular.formats.encodings import decoded
from dagster_project.tabular.formats.sheet import (
    Row,
    Sheet,
    is_quantity,
    require_cells,
    require_columns,
    require_sheets,
    require_workbook_size,
    sheet_of_rows,
)
from dagster_project.tabular.formats.xlsx_scan import local_name
from dagster_project.tabular.problems import Unreadable
from dagster_project.tabular.values.words import NO_RESULT

MARKUP = re.compile(r"<[!?]|<[a-z][\w:]*[\s>/]|[^,\t]*<(html|table)[\s>]", re.IGNORECASE)
MIME = re.compile(
    r"(?:[\w-]+: .*\n)*(mime-version|from: <saved|content-type: *multipart|x-document-type)", re.IGNORECASE
)


class NoTable(Unreadable):
    pass


def sheets(path: Path, mapping: SourceMapping, *, is_mime: bool) -> Iterator[Sheet]:
    require_workbook_size(path)
    documents = _mime_parts(path.read_bytes()) if is_mime else [path.read_bytes()]
    grids: list[Grid] = []
    for document in documents:
        # The declared encoding is not used: such files often say gb2312 and hold UTF-8, or the reverse.
        text = decoded(document, mapping.encoding)
        is_spreadsheet = re.search(r"<(\w+:)?Workbook\b", text[:5000])
        own = _xml_grids(text) if is_spreadsheet else _html_grids(text, f"Sheet{len(grids) + 1}")
        for grid in own:
            grid.date_system = 1904 if re.search(r"<(\w+:)?Date1904\b", text[:50_000]) else 1900
        grids += own
    if not grids:
        raise NoTable("This is a web page or XML with no table in it. Open it in Excel or WPS and save it as xlsx.")
    require_sheets(mapping.sheets, [grid.name for grid in grids])
    for grid in grids:
        if not mapping.sheets or grid.name in mapping.sheets:
            is_hidden = grid.is_hidden and not mapping.sheets
            yield sheet_of_rows(grid.rows, grid.name, is_hidden=is_hidden, date_system=grid.date_system)


class Grid:
    """Cells placed one after another, around those that are merged down from above."""

    def __init__(self, name: str, *, is_hidden: bool = False) -> None:
        self.name, self.is_hidden = name, is_hidden
        self.lines: list[Row] = []
        # By column: the last line that a merged cell covers, and what it leaves there.
        self.merged: dict[int, tuple[int, str]] = {}
        self.column = self.width = 0
        self.date_system = 1900

    def rows(self) -> Iterator[Row]:
        return ((line, cells + [""] * (self.width - len(cells))) for line, cells in self.lines)

    def open_row(self, line: int | None = None) -> None:
        line = line or (self.lines[-1][0] + 1 if self.lines else 1)
        self.merged = {column: merge for column, merge in self.merged.items() if merge[0] >= line}
        self.lines.append((line, []))
        self.column = 0
        for column, (_, text) in self.merged.items():
            self._put(column, text)

    def add_cell(self, text: str, columns: int, rows: int, at: int | None = None) -> None:
        self.column = self.column if at is None else at
        while self.column in self.merged:
            self.column += 1
        require_columns(self.column + columns, self.lines[-1][0])
        self._put(self.column, text)
        for column in range(self.column, self.column + columns) if rows > 1 else ():
            is_carried = column == self.column and not is_quantity(text)
            self.merged[column] = self.lines[-1][0] + rows - 1, text if is_carried else ""
        self.column += columns

    def _put(self, column: int, text: str) -> None:
        cells = self.lines[-1][1]
        cells += [""] * (column + 1 - len(cells))
        cells[column] = text
        self.width = max(self.width, len(cells))
        require_cells(len(self.lines) * self.width)


def _count(text: str | None, default: int) -> int:
    return int(text) if text and re.fullmatch(r"[1-9]\d{0,8}", text) else default


def _mime_parts(content: bytes) -> list[bytes]:
    message = email.message_from_bytes(content.removeprefix(b"\xef\xbb\xbf").lstrip(), policy=email.policy.compat32)
    parts = (part.get_payload(decode=True) for part in message.walk() if part.get_content_type() == "text/html")
    # Excel adds a page of frames and one of tabs, which is a table too.
    return [part for part in parts if isinstance(part, bytes) and not re.search(rb'<frameset|target="?frSheet', part)]


def _html_grids(text: str, name: str) -> list[Grid]:
    page = _Page(name)
    page.feed(text)
    page.close()
    if page.open_tables > 0:
        raise Unreadable("The web page is cut short: its table is never closed. Export it again.")
    return [page.grid] if page.has_table else []


class _Page(HTMLParser):
    """All of a page's tables are one sheet, since a header is often a table of its own. Text between them is a row."""

    def __init__(self, name: str) -> None:
        super().__init__()
        self.grid = Grid(name)
        self.has_table = self.is_in_code = False
        self.open_tables = 0
        self.cell: dict[str, str | None] | None = None
        self.text: list[str] = []

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self._break_at(tag)
        self.is_in_code |= tag in ("script", "style", "title", "xml")
        if tag == "table":
            self.has_table, self.open_tables = True, self.open_tables + 1
        elif tag == "tr" or (tag in ("td", "th") and not self.grid.lines):
            self.grid.open_row()
        if tag in ("td", "th"):
            self.cell = dict(attrs)

    def handle_endtag(self, tag: str) -> None:
        self._break_at(tag)
        self.is_in_code &= tag not in ("script", "style", "title", "xml")
        self.open_tables -= tag == "table"

    def handle_data(self, data: str) -> None:
        if not self.is_in_code:
            self.text.append(data)

    def _break_at(self, tag: str) -> None:
        if tag in ("table", "tr", "td", "th", "caption", "body"):
            self._flush()
        elif re.fullmatch(r"br|p|div|h\d", tag):
            self.text.append(" ")

    def _flush(self) -> None:
        text, self.text = " ".join("".join(self.text).split()), []
        if (cell := self.cell) is not None:
            # Excel keeps a number's every digit in x:num, and shows it rounded.
            exact = cell.get("x:num") if is_quantity(text) else None
            self.grid.add_cell(exact or text, _count(cell.get("colspan"), 1), _count(cell.get("rowspan"), 1))
        elif text:
            self.grid.open_row()
            self.grid.add_cell(text, 1, 1)
        self.cell = None


def _xml_grids(text: str) -> list[Grid]:
    if "<!ENTITY" in text:
        raise Unreadable("This XML defines entities, which no spreadsheet does. Save it as xlsx.")
    try:
        book = ElementTree.fromstring(re.sub(r"^\s*<\?xml .*?\?>", "", text))
    except ElementTree.ParseError as error:
        raise Unreadable(f"This XML spreadsheet is damaged or cut short ({error}).") from None
    return [_xml_grid(sheet) for sheet in book.iterfind("{*}Worksheet")]


def _xml_grid(sheet: ElementTree.Element) -> Grid:
    def attributes(element: ElementTree.Element) -> dict[str, str]:
        return {local_name(name): value for name, value in element.items()}

    is_hidden = "Hidden" in sheet.findtext("{*}WorksheetOptions/{*}Visible", "")
    grid = Grid(attributes(sheet).get("Name", "Sheet"), is_hidden=is_hidden)
    for row in sheet.iterfind("{*}Table/{*}Row"):
        grid.open_row(_count(attributes(row).get("Index"), 0))
        for cell in row.iterfind("{*}Cell"):
            about, data = attributes(cell), cell.find("{*}Data")
            text = "" if data is None else "".join(data.itertext())
            is_text = data is not None and attributes(data).get("Type") == "String"
            text = NO_RESULT if "Formula" in about and not (text or is_text) else _clock(text)
            columns, rows = (_count(about.get(name), 0) + 1 for name in ("MergeAcross", "MergeDown"))
            grid.add_cell(text, columns, rows, _count(about["Index"], 1) - 1 if "Index" in about else None)
    return grid


def _clock(text: str) -> str:
    """A time of day is saved under the day that serial numbers count from."""
    return "24:00" if text.startswith("1900-01-01T00:00:00") else re.sub(r"^1899-12-3[01]T", "", text)
