"""A received file, statement by statement, against the published warehouse."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from datetime import date
from decimal import Decimal
from functools import cache
from pathlib import Path

from duckdb import DuckDBPyConnection

from dagster_project.core.catalogue.reading import as_an_option
from dagster_project.core.findings import Finding, Refusal
from dagster_project.core.notes import Note
from dagster_project.core.reading_settings import SourceMapping
from dagster_project.ingest.received.model import BilledRow
from dagster_project.ingest.received.outline import outline
from dagster_project.ingest.received.reader import by_statement, read_rows
from dagster_project.ingest.received.rows import PrintedFile
from dagster_project.ingest.received.vocabulary import ADJUSTMENT, ADJUSTMENT_NAME, Vocabulary
from dagster_project.reports.explain import Label, Statement, statement
from dagster_project.reports.explain.queries import Labels
from dagster_project.reports.explain.terminal import figure
from dagster_project.reports.reconcile.causes import OtherInterpretation, other_interpretation, plain_causes
from dagster_project.reports.reconcile.compare import ZERO, Pair, together
from dagster_project.reports.reconcile.green_value import is_green_value, lines_due, month_before
from dagster_project.reports.reconcile.pairing import pair_up
from dagster_project.reports.reconcile.participants import Participants
from dagster_project.reports.reconcile.sides import Block, blocks
from dagster_project.reports.reconcile.wording import note


@dataclass(frozen=True)
class Request:
    """`participant` and `month` say what a file does not; of a file with several statements, they choose."""

    file: Path
    participant: str | None = None
    month: date | None = None
    mapped_names: Mapping[str, str] = field(default_factory=dict)
    source: SourceMapping = field(default_factory=lambda: SourceMapping(files=""))
    tolerance_yuan: Decimal = ZERO
    company_name: str | None = None
    """Whose a statement is that names nobody."""


@dataclass(frozen=True)
class Compared:
    statement: Statement
    pairs: list[Pair]
    other_interpretation: OtherInterpretation | None
    notes: list[Note]


@dataclass(frozen=True)
class Reconciliation:
    compared: list[Compared]
    not_compared: list[Note]
    notes: list[Note]
    labels: Mapping[str, Label]
    tolerance_yuan: Decimal

    def label(self, line_type: str) -> Label:
        return self.labels.get(line_type) or Label(line_type)

    def line_name(self, pair: Pair) -> str:
        """As the file calls it, or else as we do."""
        labels = [self.label(line.line_type).text("zh") for line in pair.computed_lines]
        return " + ".join(dict.fromkeys([" ".join(row.name.split()) for row in pair.billed_rows] or labels))


def reconcile(db: DuckDBPyConnection, request: Request) -> Reconciliation:
    try:
        printed = read_rows(request.file, request.source)
    except Refusal as refusal:
        raise Refusal(refusal.message, map(_for_command_line, refusal.findings)) from None
    vocabulary = Vocabulary(request.mapped_names)
    compared, missing = [], []
    for (participant_id, month), rows in _chosen(Participants(db), printed, request).items():
        try:
            found = statement(db, participant_id, month)
        except Refusal as refusal:
            missing.append((rows[0].place, Note.of(refusal)))
        else:
            compared.append(_compare(db, found, rows, vocabulary, request.tolerance_yuan))
    if not compared:
        raise Refusal("\n".join(f"{place.en}: {cause.en}" for place, cause in missing[:20]))
    warnings = [Note.of(_for_command_line(warning)) for warning in printed.warnings]
    labels = [*Labels(db).all_of("line_type"), Label(ADJUSTMENT, "Adjustment", ADJUSTMENT_NAME)]
    return Reconciliation(
        compared,
        [note("not_compared", place=place, cause=cause) for place, cause in missing],
        [*printed.notes, *(Note(*(" ".join(text.split()) for text in warning)) for warning in warnings)],
        {label.code: label for label in labels},
        request.tolerance_yuan,
    )


def _compare(
    db: DuckDBPyConnection, found: Statement, rows: list[BilledRow], vocabulary: Vocabulary, tolerance_yuan: Decimal
) -> Compared:
    billed, earlier = outline(rows, vocabulary), None
    with suppress(Refusal):
        earlier = statement(db, found.participant_id, month_before(found.month))
    pairs, notes = [], billed.notes
    for block in blocks(billed, found, earlier):
        if block.rows or not block.side:
            pairs += _compare_block(block, found, tolerance_yuan, notes)
        elif block.lines:
            notes.append(note("side_left_out", id=found.participant_id, month=found.month, side=note(block.side)))
    interpretation = other_interpretation(db, found, pairs, tolerance_yuan)
    for pair in pairs:
        if pair.is_open(tolerance_yuan):
            pair.notes += plain_causes(pair, found)
    if interpretation:
        upset = ", ".join(dict.fromkeys(row.name for pair in interpretation.upset for row in pair.billed_rows))
        for pair in (pair for pair in interpretation.mended if pair.is_open(tolerance_yuan)):
            pair.notes.append(note("vanishes", settings=interpretation))
            pair.notes += [note("upsets", names=upset or note("another_line"))] if interpretation.upset else []
    return Compared(found, pairs, interpretation, [*notes, *_repeated_sheets(pairs)])


def _compare_block(block: Block, found: Statement, tolerance_yuan: Decimal, notes: list[Note]) -> list[Pair]:
    due, before = lines_due(block, found.month), month_before(found.month)
    pairs, sum_notes = pair_up(block.rows, block.remainders, due.lines, tolerance_yuan)
    for pair in pairs:
        pair.side, pair.sign = block.side, block.sign
        if any(line is earlier for line in pair.computed_lines for earlier in due.earlier):
            pair.notes.append(note("earlier_month", month=before))
        elif pair.billed_rows and is_green_value(pair.line_types) and pair.is_open(tolerance_yuan):
            has_earlier = any(is_green_value(frozenset([line.line_type])) for line in block.earlier_lines)
            pair.notes += [] if has_earlier else [note("earlier_month_absent", month=before)]
    notes += sum_notes
    if due.deferred:
        yuan = figure(together(due.deferred).amount_yuan, absent="?")
        whose = note("of_side", id=found.participant_id, side=note(block.side)) if block.side else found.participant_id
        notes.append(note("not_due", id=whose, month=found.month, yuan=yuan))
    return pairs


def _repeated_sheets(pairs: list[Pair]) -> list[Note]:
    """Two sheets may be two accounts, or hold the same yuan in ways that do not tally."""
    for pair in pairs:
        if len(sheets := sorted({row.file for row in pair.billed_rows})) > 1:
            return [note("two_sheets", sheets=Note(" and ".join(sheets), "、".join(sheets)))]
    return []


def _chosen(
    participants: Participants, printed: PrintedFile, request: Request
) -> dict[tuple[str, date], list[BilledRow]]:
    identify = cache(participants.identify)
    asked = identify(request.participant) if request.participant else None
    named = {identify(row.participant) for row in printed.rows if row.participant}
    # A lone statement may go by an account number that the workspace does not know.
    is_unknown = len(named) <= 1 and not any(map(participants.is_settled, named))
    company = request.company_name and identify(request.company_name)
    owner = asked or (None if named else participants.named_in(printed.titles) or company)
    rows = [
        replace(
            row,
            participant=identify(row.participant) if row.participant and not (is_unknown and owner) else owner,
            month=row.month or request.month or printed.named_month,
        )
        for row in printed.rows
    ]
    grouped = {}
    for (participant_id, month), own in by_statement(rows).items():
        if participant_id is None or month is None:
            raise _unsaid(own[0])
        grouped[participant_id, month] = own
    chosen = {key: own for key, own in grouped.items() if asked in (None, key[0]) and request.month in (None, key[1])}
    if not chosen:
        held = ", ".join(f"{participant_id} {month:%Y-%m}" for participant_id, month in list(grouped)[:10])
        raise Refusal(f"{request.file.name} has no statement of that participant and month. It has: {held}.")
    return chosen


def _unsaid(row: BilledRow) -> Refusal:
    if row.month:
        what = "whose statement it is: pass --participant"
    elif row.participant:
        what = "its month: pass --month YYYY-MM"
    else:
        what = "whose statement it is, or its month: pass --participant and --month"
    return Refusal(f"{row.place.en}: the file does not say {what}.")


def _for_command_line(finding: Finding) -> Finding:
    """What an input says in a [[source]] of settle.toml, a statement says with an option."""
    message = as_an_option(finding.message)
    return replace(finding, message=message)
