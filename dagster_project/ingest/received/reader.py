"""From a statement's file to its lines. Opening files and reading cells is the same work as for the inputs."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from datetime import date
from pathlib import Path

from dagster_project.core.findings import Finding, Refusal
from dagster_project.core.notes import Note
from dagster_project.core.reading_settings import SourceMapping
from dagster_project.ingest.received import titles
from dagster_project.ingest.received.model import BilledRow
from dagster_project.ingest.received.outline import outline
from dagster_project.ingest.received.rows import PrintedFile, SheetReader
from dagster_project.ingest.received.tables import TableSheet, read_sheets
from dagster_project.ingest.received.vocabulary import Vocabulary
from dagster_project.tabular.problems import Unreadable, capped

ERRORS_LISTED = 20


@dataclass(frozen=True)
class ReceivedStatement:
    """`lines` hold each yuan once: no total, and no parent whose children are printed."""

    lines: list[BilledRow]
    notes: list[Note]
    warnings: list[Finding]


def read_statement(
    path: Path,
    mapping: SourceMapping | None = None,
    label: str | None = None,
    identify: Callable[[str | None], str | None] = lambda printed: printed,
) -> ReceivedStatement:
    """Raises Refusal with findings, which call the file `label`. `identify` turns a printed participant into an id."""
    printed = read_rows(path, mapping or SourceMapping(files=""), label)
    rows = [
        replace(row, participant=identify(row.participant), month=row.month or printed.named_month)
        for row in printed.rows
    ]
    vocabulary = Vocabulary()
    outlines = [outline(own, vocabulary) for own in by_statement(rows).values()]
    lines = [line for each in outlines for line in each.lines]
    return ReceivedStatement(
        lines, [*printed.notes, *(said for each in outlines for said in each.notes)], printed.warnings
    )


def read_rows(path: Path, mapping: SourceMapping, label: str | None = None) -> PrintedFile:
    """All rows, parents and totals too. Raises Refusal, with the faulty cells, rather than give a part of the file."""
    printed, label = PrintedFile(titles.month_in([[path.stem]])), label or path.name
    try:
        sheets = read_sheets(path, mapping)
        for sheet in sheets:
            if any(table.header for table in sheet.tables):
                own_label = f"{label} [{sheet.name}]" if len(sheets) > 1 else label
                _reader(sheet, sheets[0], path, own_label, mapping, printed).read(sheet.tables)
        if not printed.errors and all(row.amount_yuan is None for row in printed.rows):
            raise Unreadable("There is no line with an amount below the header.")
    except Unreadable as error:
        printed.errors.append(error.finding(label))
    if printed.errors:
        raise Refusal("The statement cannot be read.", capped(printed.errors, ERRORS_LISTED))
    printed.notes, printed.warnings = list(dict.fromkeys(printed.notes)), list(dict.fromkeys(printed.warnings))
    return printed


def by_statement(rows: Iterable[BilledRow]) -> dict[tuple[str | None, date | None], list[BilledRow]]:
    grouped = defaultdict(list)
    for row in rows:
        grouped[row.participant, row.month].append(row)
    # The total at the foot of a file of several statements is not that of the last one.
    if len(grouped) > 1 and titles.is_total(row.name) and not titles.side_in(row.name):
        grouped[row.participant, row.month].pop()
    return {key: own for key, own in grouped.items() if any(row.amount_yuan is not None for row in own)}


def _reader(
    sheet: TableSheet, cover: TableSheet, path: Path, label: str, mapping: SourceMapping, printed: PrintedFile
) -> SheetReader:
    """The first sheet's titles, and then the sheet's name, speak for a sheet that has none."""
    own, first = _above_first_table(sheet), _above_first_table(cover)
    printed.titles += [cell for cells in first for cell in cells]
    participant = titles.participant_in(own) or titles.participant_in(first)
    month = titles.month_in(own) or titles.month_in(first) or titles.month_in([[sheet.name or ""]])
    side = titles.side_in(sheet.name or "") or (None if sheet is not cover else titles.side_in(path.stem))
    return SheetReader(label, mapping, printed, participant, month, side, titles.is_detail_title(sheet.name or ""))


def _above_first_table(sheet: TableSheet) -> list[list[str]]:
    rows: list[list[str]] = []
    for table in sheet.tables:
        if table.header:
            break
        rows += [cells for _, cells in table.rows]
    return rows
