"""A text PDF as one sheet. A row's line is its place among the rows of all the pages."""

import logging
import re
from collections.abc import Callable, Iterator
from pathlib import Path
from statistics import median
from typing import Any

import pdfplumber
from pdfminer.psexceptions import PSException
from pdfplumber.page import Page
from pdfplumber.table import Table
from pdfplumber.utils.exceptions import MalformedPDFException, PdfminerException

from dagster_project.tabular.formats.pdf_layout import Columns, is_figure, lines_of_words, unwrapped
from dagster_project.tabular.formats.sheet import Sheet, batch_of_rows
from dagster_project.tabular.problems import HEADER_ROWS, OverLimit, Unreadable

MAX_PAGES = 1000
# A scanner's own stamp on a picture has fewer characters than this, and a page of a table more.
FEWEST_CHARACTERS = 40
ASK_FOR_TEXT = "Ask for the PDF or workbook as it was issued, or type its lines into a workbook."

# pdfminer logs every oddity of a font.
logging.getLogger("pdfminer").setLevel(logging.ERROR)


def sheet(path: Path, is_header: Callable[[list[str]], bool]) -> Sheet:
    """A table without rules is cut into columns under the last row that `is_header` accepts."""
    try:
        with pdfplumber.open(path) as document:
            if len(document.pages) > MAX_PAGES:
                raise OverLimit("The number of pages", f"{MAX_PAGES:,}")
            columns = Columns(is_header)
            rows = list(enumerate((row for page in document.pages for row in _rows(page, columns)), start=1))
    except (PdfminerException, MalformedPDFException, PSException):
        raise Unreadable("This is not a readable PDF; it may be cut short or have a password.") from None
    if not rows:
        raise Unreadable(f"The PDF has no text: it may be a scan (扫描件), or drawn as outlines. {ASK_FOR_TEXT}")
    return Sheet(
        rows[:HEADER_ROWS],
        lambda after, width: iter([batch_of_rows([(line, list(cells)) for line, cells in rows[after:]], width)]),
    )


def _rows(whole: Page, columns: Columns) -> Iterator[list[str]]:
    page = _without_watermark(whole)
    _require_text(page)
    words = page.extract_words(x_tolerance_ratio=0.15)
    for table in sorted(page.find_tables(), key=lambda table: table.bbox[1]):
        _, top, _, bottom = table.bbox
        within = [word for word in words if top <= (word["top"] + word["bottom"]) / 2 <= bottom]
        if cells := _ruled_cells(table, within):
            yield from columns.cut(lines_of_words([word for word in words if word["top"] < top and word not in within]))
            yield from cells
            words = [word for word in words if word["top"] >= top and word not in within]
    yield from columns.cut(lines_of_words(words))
    whole.close()


def _ruled_cells(table: Table, words: list[dict[str, Any]]) -> list[list[str]] | None:
    """None unless the rules close every cell: the outer ones, or those between rows, are often left out."""
    left, _, right, _ = table.bbox
    rows = [[cell or "" for cell in row] for row in table.extract()]
    has_text_beside = any(word["x1"] < left or word["x0"] > right for word in words)
    stacked = (sum(map(is_figure, cell.splitlines())) > 1 for row in rows for cell in row)
    holds_a_row = (sum(map(is_figure, cell.split())) > 1 and len(row) == 1 for row in rows for cell in row)
    if has_text_beside or len(table.columns) < 2 or any(holds_a_row) or sum(stacked) > len(rows) / 2:
        return None
    return [[unwrapped(cell.splitlines()) for cell in row] for row in rows]


def _without_watermark(page: Page) -> Page:
    """A watermark or a seal is set at an angle, or is large and pale. Its characters would fall among the figures."""
    usual_size = median(char["size"] for char in page.chars) if page.chars else 0

    def is_content(item: dict[str, Any]) -> bool:
        if item["object_type"] != "char":
            return True
        along, across = item["matrix"][:2]
        colour = [part for part in item["non_stroking_color"] or () if isinstance(part, int | float)]
        is_pale = len(colour) in (1, 3) and 0.6 < min(colour) < 0.96
        return abs(across) <= abs(along) / 50 and not (is_pale and item["size"] > 1.5 * usual_size)

    # Bold is often imitated by printing a character twice.
    return page.filter(is_content).dedupe_chars()


def _require_text(page: Page) -> None:
    pictured = sum(image["width"] * image["height"] for image in page.images)
    if pictured > page.width * page.height / 4 and len(page.chars) < FEWEST_CHARACTERS:
        raise Unreadable(
            f"Page {page.page_number} is a scan (扫描件), and figures are not read from pictures. {ASK_FOR_TEXT}"
        )
    if sum(bool(re.match(r"\(cid:", char["text"])) for char in page.chars) > len(page.chars) / 10:
        raise Unreadable(f"The font of page {page.page_number} does not say which characters it draws. {ASK_FOR_TEXT}")
