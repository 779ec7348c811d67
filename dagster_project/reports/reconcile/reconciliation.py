"""An issued file, statement by statement, against the published warehouse."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from functools import cache
from pathlib import Path

from duckdb import DuckDBPyConnection

from dagster_project.core.findings import Refusal
from dagster_project.core.reading_settings import SourceMapping
from dagster_project.core.units import fold
from dagster_project.reports.explain import Statement, statement
from dagster_project.reports.explain.queries import Labels
from dagster_project.reports.reconcile.causes import OtherReading, other_reading, plain_causes
from dagster_project.reports.reconcile.compare import ZERO, Pair, pair_up
from dagster_project.reports.reconcile.outline import BilledRow, is_total, lines_of
from dagster_project.reports.reconcile.reader import read_issued
from dagster_project.reports.reconcile.vocabulary import LineNames


@dataclass(frozen=True)
class Request:
    """`participant` and `month` say what a file does not; of a file with several statements, they choose."""

    file: Path
    participant: str | None = None
    month: date | None = None
    mapped_names: Mapping[str, str] = field(default_factory=dict)
    source: SourceMapping = field(default_factory=lambda: SourceMapping(files=""))
    tolerance_yuan: Decimal = ZERO


@dataclass(frozen=True)
class Compared:
    statement: Statement
    pairs: list[Pair]
    other_reading: OtherReading | None
    notes: list[str]


@dataclass(frozen=True)
class Reconciliation:
    compared: list[Compared]
    not_compared: list[str]
    notes: list[str]
    names: LineNames
    tolerance_yuan: Decimal

    def line_name(self, pair: Pair) -> str:
        """As the file calls it, or else as we do."""
        labels = [self.names.labels[line.line_type].text("zh") for line in pair.computed_lines[:1]]
        return " + ".join(dict.fromkeys(" ".join(row.name.split()) for row in pair.billed_rows)) or labels[0]


def reconcile(db: DuckDBPyConnection, request: Request) -> Reconciliation:
    issued = read_issued(request.file, request.source)
    names = LineNames(Labels(db).all_of("line_type"), request.mapped_names)
    compared, not_compared = [], []
    for (participant_id, month), rows in _by_statement(db, issued.rows, request).items():
        try:
            found = statement(db, participant_id, month)
        except Refusal as refusal:
            not_compared.append(f"{rows[0].place}: {refusal}")
        else:
            compared.append(_compare(db, found, rows, names, request.tolerance_yuan))
    if not compared:
        raise Refusal("\n".join(not_compared[:20]))
    return Reconciliation(compared, not_compared, issued.notes, names, request.tolerance_yuan)


def _compare(
    db: DuckDBPyConnection, found: Statement, rows: list[BilledRow], names: LineNames, tolerance_yuan: Decimal
) -> Compared:
    lines, outline_notes = lines_of(rows)
    pairs, sum_notes = pair_up(lines, found, names)
    reading = other_reading(db, found, pairs, tolerance_yuan)
    for pair in pairs:
        if pair.result(tolerance_yuan) != "agrees":
            pair.notes += plain_causes(pair, found)
    if reading:
        upset = ", ".join(dict.fromkeys(row.name for pair in reading.upset for row in pair.billed_rows))
        for pair in reading.mended:
            pair.notes.append(f"The difference vanishes with {reading}.")
            pair.notes += [f"But {upset or 'another line'} would then differ."] if reading.upset else []
    return Compared(found, pairs, reading, [*outline_notes, *sum_notes, *_repeated_sheets(pairs)])


def _repeated_sheets(pairs: list[Pair]) -> list[str]:
    """A summary sheet and a sheet of details hold the same yuan twice."""
    for pair in pairs:
        if len(sheets := sorted({row.file for row in pair.billed_rows})) > 1:
            advice = """If one repeats the other, choose with --source 'sheets = ["…"]'."""
            return [f"The same line is on {' and '.join(sheets)}, which are added together. {advice}"]
    return []


def _by_statement(
    db: DuckDBPyConnection, rows: list[BilledRow], request: Request
) -> dict[tuple[str, date], list[BilledRow]]:
    identify = cache(_Participants(db).identify)
    asked = identify(request.participant) if request.participant else None
    named = {identify(row.participant) for row in rows if row.participant}
    # A lone statement may go by an account number that the workspace does not know.
    is_renamed = asked and len(named) == 1 and not db.execute(_IS_KNOWN, [*named]).fetchone()
    grouped = defaultdict(list)
    for row in rows:
        participant_id = identify(row.participant) if row.participant and not is_renamed else asked
        month = row.month or request.month
        if participant_id is None or month is None:
            what = "whose statement it is: pass --participant" if month else "its month: pass --month YYYY-MM"
            what = (
                what
                if month or participant_id
                else "whose statement it is, or its month: pass --participant and --month"
            )
            raise Refusal(f"{row.place}: the file does not say {what}.")
        grouped[participant_id, month].append(row)
    if len(grouped) > 1:
        _drop_grand_total(grouped, rows)
    chosen = {key: rows for key, rows in grouped.items() if asked in (None, key[0]) and request.month in (None, key[1])}
    if not chosen:
        held = ", ".join(f"{participant_id} {month:%Y-%m}" for participant_id, month in list(grouped)[:10])
        raise Refusal(f"{request.file.name} has no statement of that participant and month. It has: {held}.")
    return chosen


def _drop_grand_total(grouped: dict[tuple[str, date], list[BilledRow]], rows: list[BilledRow]) -> None:
    """The total at the foot of a file of several statements is not that of the last one."""
    if is_total(rows[-1].name):
        for own in grouped.values():
            if own[-1] is rows[-1]:
                own.pop()


_IS_KNOWN = "select 1 from statements where participant_id = ? limit 1"


class _Participants:
    def __init__(self, db: DuckDBPyConnection) -> None:
        rows = db.execute(
            "select participant_id, name from dim_participants union select participant_id, name from statements"
        )
        self._ids: set[str] = set()
        self._by_word: dict[str, set[str]] = defaultdict(set)
        for participant_id, name in rows.fetchall():
            self._ids.add(participant_id)
            for word in (participant_id, name or participant_id):
                self._by_word[fold(word)].add(participant_id)

    def identify(self, text: str) -> str:
        """The id that an id, a name, or both together stand for; the text itself if there is not exactly one."""
        for wording in _wordings(text):
            if wording in self._ids:
                return wording
            if len(found := self._by_word.get(fold(wording), set())) == 1:
                return next(iter(found))
        return text.replace("\n", " ")


def _wordings(text: str) -> Iterator[str]:
    yield from text.split("\n")
    yield from (part.strip() for part in re.split(r"[()（）\n]", text))
    yield from text.split()
