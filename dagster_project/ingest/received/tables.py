"""The tables of a statement's file. A sheet or a PDF may have several, each under its own header."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import dropwhile, takewhile
from pathlib import Path

from dagster_project.core.reading_settings import SourceMapping
from dagster_project.core.units import fold, split_unit, units_in_title
from dagster_project.ingest.received.layouts import one_subject_column, panels_stacked
from dagster_project.ingest.received.vocabulary import statement_columns
from dagster_project.tabular.formats import open_sheets
from dagster_project.tabular.formats.sheet import Row, Sheet
from dagster_project.tabular.headers import Header, HeaderMatcher
from dagster_project.tabular.problems import HEADER_ROWS, Unreadable, quoted

AMOUNTS = ("amount_yuan", "adjustment_yuan")
_PICTURES = (b"\x89PNG", b"\xff\xd8\xff", b"II*\x00", b"MM\x00*", b"GIF8")
_FIGURE = re.compile(r"\W*\d[\d,. ]*\W*")


@dataclass
class Table:
    """`header` is None for what stands above the first table, and for a table of something else than charges."""

    header: Header | None
    rows: list[Row] = field(default_factory=list)


@dataclass
class TableSheet:
    name: str | None
    tables: list[Table]


def read_sheets(path: Path, mapping: SourceMapping) -> list[TableSheet]:
    """Raises Unreadable unless some sheet has a table of subjects and amounts."""
    finder = _Finder(HeaderMatcher(statement_columns(), mapping))
    sheets = [sheet for sheet in _open(path, mapping, finder) if not sheet.is_hidden]
    found = [TableSheet(sheet.name, list(finder.tables(sheet))) for sheet in sheets]
    if not any(table.header for sheet in found for table in sheet.tables):
        raise _no_header([finder.matcher.find(sheet) for sheet in sheets])
    return found


def has_figure(cells: list[str]) -> bool:
    return any(_FIGURE.fullmatch(cell) for cell in cells)


def _open(path: Path, mapping: SourceMapping, finder: "_Finder") -> list[Sheet]:
    if not path.exists():
        raise Unreadable("There is no such file.")
    start = b""
    if path.is_file():
        with path.open("rb") as stream:
            start = stream.read(1024)
    if start.startswith(_PICTURES) or b"%PDF-" in start or (start and path.suffix.lower() == ".pdf"):
        # The library takes a while to import.
        from dagster_project.tabular.formats import pdf

        if start.startswith(_PICTURES):
            raise Unreadable(
                f"This is a picture or a scan (扫描件), and figures are not read from it. {pdf.ASK_FOR_TEXT}"
            )
        return [pdf.sheet(path, finder.is_header)]
    return list(open_sheets(path, mapping, finder.matcher.score))


@dataclass
class _Finder:
    matcher: HeaderMatcher

    def is_header(self, cells: list[str]) -> bool:
        """Of any table of volumes or amounts."""
        named = self._named(cells)
        return len(named) > 1 and not named.isdisjoint({"mwh", *AMOUNTS})

    def tables(self, sheet: Sheet) -> Iterator[Table]:
        rows = one_subject_column(panels_stacked(_all_rows(sheet), self.is_header))
        is_header = [self.is_header(cells) for _, cells in rows]
        # A header of two rows starts at the upper one, which may not look like a header by itself.
        starts = [index for index, found in enumerate(is_header) if found and not (index and is_header[index - 1])]
        yield Table(None, rows[: starts[0]] if starts else rows)
        above: list[Row] = []
        for start, end in zip(starts, [*starts[1:], len(rows)], strict=False):
            own = self._titles(rows[:start], is_first=not above)
            has_units = any(units_in_title(cell) for _, cells in own for cell in cells)
            above = own if has_units else [row for row in above if "单位" in "".join(row[1])] + own
            header = self._header(sheet, above, rows[start:end])
            yield Table(header, _below(header, rows[start:end]) if header else rows[start:end])

    def _named(self, cells: list[str]) -> set[str]:
        if has_figure(cells) and not self.matcher.mapped:
            return set()
        return {match[0] for cell in cells if (match := self.matcher.match(self._in_one_language(cell)))}

    def _titles(self, earlier: list[Row], *, is_first: bool) -> list[Row]:
        """The rows that may give a table's units. The header of a summary above it gives only its own."""
        last = earlier[-HEADER_ROWS:]
        titles = last if is_first else [*takewhile(lambda row: not has_figure(row[1]), reversed(last))][::-1]
        return [row for row in titles if not self.is_header(row[1])]

    def _header(self, sheet: Sheet, above: list[Row], rows: list[Row]) -> Header | None:
        head = [(line, list(map(self._in_one_language, cells))) for line, cells in [*above, *rows[:HEADER_ROWS]]]
        if "line" not in set().union(*(self._named(cells) for _, cells in [*above[-1:], *rows[:2]])):
            return None
        header = self.matcher.find(Sheet(head, sheet.batches, sheet.name))
        is_charges = header and "line" in header.positions and any(name in header.positions for name in AMOUNTS)
        return header if is_charges else None

    def _in_one_language(self, cell: str) -> str:
        """Of a heading in two languages, the one that is known, and that has the unit."""
        if "\n" not in cell or self.matcher.match(cell):
            return cell
        parts = [part for part in cell.splitlines() if self.matcher.match(part)]
        return max(parts, key=lambda part: bool(split_unit(part)[1]), default=cell)


def _all_rows(sheet: Sheet) -> list[Row]:
    # The last row of the head may be cut short in a quoted cell.
    rows = [(line, list(cells)) for line, cells in sheet.head[:-1] or sheet.head]
    width = 2 * max((len(cells) for _, cells in sheet.head), default=1) + 20
    for batch in sheet.batches(rows[-1][0] if rows else 0, width):
        cells = zip(*(column.to_pylist() for column in batch.columns), strict=True)
        rows += [(line, _trimmed(list(row))) for line, row in zip(batch.lines.tolist(), cells, strict=True)]
    return [row for row in rows if fold("".join(row[1]))]


def _below(header: Header, rows: list[Row]) -> list[Row]:
    return list(dropwhile(lambda row: row[0] <= header.line, rows))


def _trimmed(cells: list[str]) -> list[str]:
    while cells and not cells[-1].strip():
        cells.pop()
    return cells


def _no_header(headers: list[Header | None]) -> Unreadable:
    nearest = max(filter(None, headers), key=lambda header: len(header.positions), default=None)
    seen = f"; the nearest is {quoted(', '.join(nearest.cells), 200)}" if nearest else ""
    return Unreadable(
        f"No header has both a line name (结算科目, line) and an amount (金额, amount_yuan){seen}. "
        'Rename the columns, or say which they are with --source, as in columns = { line = "…", amount_yuan = "…" }.',
        nearest.line if nearest else None,
    )
