"""A worksheet written from top to bottom, set up to print one A4 page wide."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from rich.cells import cell_len
from xlsxwriter import Workbook

A4 = 9
FONT_POINTS = 10
MAX_ROW_POINTS = 409
MAX_FOOTER_CHARACTERS = 100

_BASE = {"font_name": "Microsoft YaHei", "font_size": FONT_POINTS, "valign": "vcenter", "text_wrap": True}
_RULED = {"bottom": 1, "bottom_color": "#C9D1DB"}
_FIGURE = {**_RULED, "align": "right", "text_wrap": False, "shrink": True}
_STRONG = {"bold": True, "bg_color": "#E6ECF4"}
_STYLES: dict[str, dict[str, Any]] = {
    "title": {"bold": True, "font_size": 18, "align": "center", "font_color": "#1F3A5F"},
    "heading": {"bold": True, "font_size": 12, "font_color": "#1F3A5F"},
    "note": {"font_color": "#555555"},
    "alert": {"bold": True, "bg_color": "#FFF2CC"},
    "header": {"bold": True, "align": "center", "font_color": "#FFFFFF", "bg_color": "#1F3A5F"},
    "label": {**_RULED, "bg_color": "#F3F5F9", "indent": 1},
    "text": _RULED,
    "centred": {**_RULED, "align": "center"},
    "strong": {**_RULED, **_STRONG},
    "quantity": {**_FIGURE, "num_format": "#,##0.000"},
    "kwh": {**_FIGURE, "num_format": "#,##0"},
    "price_per_kwh": {**_FIGURE, "num_format": "0.000000"},
    "share": {**_FIGURE, "num_format": "0.00%"},
    "money": {**_FIGURE, "num_format": "#,##0.00"},
    "total": {**_FIGURE, **_STRONG, "num_format": "#,##0.00"},
}


@dataclass(frozen=True)
class Cell:
    value: str | Decimal | int | None = None
    style: str = "text"
    span: int = 1


class Sheet:
    def __init__(self, book: Workbook, name: str, widths: Sequence[int], footer: str) -> None:
        self._sheet = book.add_worksheet(name)
        self._formats = {style: book.add_format(_BASE | options) for style, options in _STYLES.items()}
        self._widths = widths
        self._row = 0
        for column, width in enumerate(widths):
            self._sheet.set_column(column, column, width)
        self._sheet.hide_gridlines(2)
        self._sheet.set_paper(A4)
        self._sheet.fit_to_pages(1, 0)
        self._sheet.center_horizontally()
        self._sheet.set_margins(left=0.5, right=0.5, top=0.6, bottom=0.75)
        # In a footer, & starts a command.
        printable = "".join(filter(str.isprintable, footer))[:MAX_FOOTER_CHARACTERS].replace("&", "&&")
        self._sheet.set_footer(f"&L&8 {printable}&R&8 &A  &P / &N")

    def row(self, *cells: Cell) -> None:
        column, points = 0, 0.0
        for cell in cells:
            self._write(column, cell)
            points = max(points, _height_points(cell, sum(self._widths[column : column + cell.span])))
            column += cell.span
        # Excel does not fit the height of a row with merged cells by itself.
        self._sheet.set_row(self._row, min(points, MAX_ROW_POINTS))
        self._row += 1

    def across(self, text: str, style: str) -> None:
        self.row(Cell(text, style, len(self._widths)))

    def heading(self, text: str) -> None:
        if self._row:
            self.gap()
        self.across(text, "heading")

    def gap(self) -> None:
        self._sheet.set_row(self._row, FONT_POINTS)
        self._row += 1

    def header(self, *headings: str, on_every_page: bool = False) -> None:
        if on_every_page:
            self._sheet.repeat_rows(self._row)
        self.row(*(Cell(heading, "header") for heading in headings))

    def _write(self, column: int, cell: Cell) -> None:
        """Only typed writers are used: the general one would take =1+1 for a formula and a URL for a link."""
        style = self._formats[cell.style]
        if cell.span > 1:
            self._sheet.merge_range(self._row, column, self._row, column + cell.span - 1, "", style)
        if isinstance(cell.value, Decimal | int):
            self._sheet.write_number(self._row, column, cell.value, style)
        elif cell.value:
            # XlsxWriter copies text between <r> and </r> into the file as markup.
            text = cell.value + " " if cell.value.endswith("</r>") else cell.value
            self._sheet.write_string(self._row, column, text, style)
        else:
            self._sheet.write_blank(self._row, column, None, style)


def _height_points(cell: Cell, width: int) -> float:
    size = _STYLES[cell.style].get("font_size", FONT_POINTS)
    characters = width * FONT_POINTS / size
    text = cell.value if isinstance(cell.value, str) else ""
    lines = sum(max(1, math.ceil(cell_len(line) / characters)) for line in text.split("\n"))
    return lines * size * 1.4 + 5
