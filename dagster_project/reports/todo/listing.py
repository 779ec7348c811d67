"""The list is the product's own blockers, from a replay of the models, so it cannot differ from what a run finds."""

import re
from collections import defaultdict
from collections.abc import Callable
from datetime import date
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from duckdb import DuckDBPyConnection

from dagster_project.core import clock
from dagster_project.core.findings import Finding, Refusal
from dagster_project.core.locking import run_lock
from dagster_project.core.notes import Note
from dagster_project.core.rulebooks import load_yaml
from dagster_project.core.workspace import Workspace
from dagster_project.ingest.api import check_inputs
from dagster_project.pipeline.preview import replayed
from dagster_project.reports.todo.model import Item, MonthToDo, State, ToDoList

NO_READINGS = "no_readings"
_FINDINGS = "select severity, code, message, file, line, participant_id, meter_id, month from findings order by all"
_MONTHS = """
    select month, bool_and(status = 'closed') from statements
    where month in (select month from intermediate.int_participant_months union select month from closed_months)
    group by month
"""
_UNSURE_LINES = """
    select distinct lines.month, lines.participant_id, lines.line_type, lines.status, waiting.blocker_code
    from statement_lines as lines
    left join intermediate.int_exchange_only_lines as waiting using (participant_id, month, line_type)
    where lines.status <> 'computed'
    order by all
"""
_PRESENT = """
    select month, input, source_file from intermediate.int_statement_sources where source_file is not null
    union
    select month, 'billed_lines', statement_file from staging.stg_billed_lines
    order by all
"""
# A year that has no readings yet has no month that is due.
_AWAITED = """
    select distinct month
    from (select month from staging.stg_contracts union select month from staging.stg_retail_contracts)
    where month < $1 and month > (select coalesce(max(month), date '1900-01-01') from intermediate.int_market_months)
"""


def to_do_list(workspace: Workspace, progress: Callable[[str], None] = lambda _: None) -> ToDoList:
    """Reads the inputs and works out the months. It publishes nothing."""
    with run_lock(workspace, "settle check"):
        of_inputs = ToDoList(check_inputs(workspace, progress))
        if of_inputs.has_errors:
            return of_inputs
        try:
            with replayed(workspace, progress) as db:
                return _Lister(db).to_do_list()
        except Refusal as refusal:
            errors = refusal.findings or [Finding("error", "run_refused", refusal.message)]
            return ToDoList([*of_inputs.findings, *errors])


@cache
def _declared() -> dict[str, Any]:
    return load_yaml(Path(__file__).with_name("sources.yml"))


def _where(code: str) -> Note:
    source = next(source for source in _declared()["sources"] if re.search(source["codes"], code))
    return Note(source["en"], source["zh"])


def _is_consequence(finding: Finding) -> bool:
    return bool(re.search(_declared()["consequences"], finding.code))


class _Line(NamedTuple):
    """A statement line without a checked figure. `waits_for` is the blocker that asks for the exchange's totals."""

    participant_id: str
    line_type: str
    status: str
    waits_for: str | None


class _Lister:
    def __init__(self, db: DuckDBPyConnection) -> None:
        self.db = db
        self.findings = [Finding(*row) for row in db.execute(_FINDINGS).fetchall()]
        labels = db.execute("select kind, code, label_en, label_zh from labels").fetchall()
        self.labels = {(kind, code): Note(en, zh) for kind, code, en, zh in labels}
        self.unsure: dict[date, list[_Line]] = defaultdict(list)
        for month, *line in db.execute(_UNSURE_LINES).fetchall():
            self.unsure[month].append(_Line(*line))
        self.present: dict[date, dict[Note, list[str]]] = defaultdict(lambda: defaultdict(list))
        for month, name, file in db.execute(_PRESENT).fetchall():
            self.present[month][self._label("input", name)].append(file)

    def to_do_list(self) -> ToDoList:
        is_closed = dict(self.db.execute(_MONTHS).fetchall())
        causes = self._causes()
        awaited = [month for (month,) in self.db.execute(_AWAITED, [clock.today().replace(day=1)]).fetchall()]
        general = self._items(causes.pop(None, []), None)
        general += self._items([finding for finding in self.findings if finding.code == NO_READINGS], None)
        if awaited and is_closed:
            causes[min(awaited)] += [_unread(month) for month in sorted(awaited)]
        months = []
        for month in sorted({*is_closed, *filter(None, causes)}):
            items = [] if is_closed.get(month) else self._items(causes.get(month, []), month)
            billed = [line.line_type for line in self.unsure[month] if line.status == "as_billed"]
            is_held_up = bool(items or general) or len(billed) < len(self.unsure[month])
            state: State = "held_up" if is_held_up else "complete"
            state = "not_settled" if month not in is_closed else "closed" if is_closed[month] else state
            months.append(MonthToDo(month, state, dict(self.present[month]), items, self._line_labels(billed)))
        [(has_figures,)] = self.db.execute("select count(amount_yuan) > 0 from statement_lines").fetchall()
        return ToDoList(self.findings, general, months, has_figures)

    def _causes(self) -> dict[date | None, list[Finding]]:
        blockers = [finding for finding in self.findings if finding.severity == "blocker"]
        with_causes = {finding.month for finding in blockers if not _is_consequence(finding)}
        by_month = defaultdict(list)
        for finding in blockers:
            if not (_is_consequence(finding) and with_causes & {None, finding.month}):
                by_month[finding.month].append(finding)
        return by_month

    def _items(self, findings: list[Finding], month: date | None) -> list[Item]:
        by_code = defaultdict(list)
        for finding in findings:
            by_code[finding.code].append(finding)
        lines = self.unsure[month] if month else [line for own in self.unsure.values() for line in own]
        lines = [line for line in lines if line.status != "as_billed"]
        # The exchange's totals hold up only their own lines, whoever else is named.
        named = {
            finding.participant_id for finding in findings if finding.code not in {line.waits_for for line in lines}
        }
        return [self._item(code, own, lines, named) for code, own in by_code.items()]

    def _item(self, code: str, findings: list[Finding], lines: list[_Line], named_by_any: set[str | None]) -> Item:
        """A cause is given the lines of those whom it names, and of those whom none does, such as their retailer."""
        named = {finding.participant_id for finding in findings}
        others = set() if None in named else named_by_any - named
        held = [line for line in lines if line.waits_for == code]
        held = held or [line for line in lines if not line.waits_for and line.participant_id not in others]
        line_types, count = (
            self._line_labels([line.line_type for line in held]),
            len({line.participant_id for line in held}),
        )
        return Item(code, self._label("finding", code), findings, _where(code), line_types, count)

    def _line_labels(self, line_types: list[str]) -> list[Note]:
        return [self._label("line_type", line_type) for line_type in dict.fromkeys(line_types)]

    def _label(self, kind: str, code: str) -> Note:
        return self.labels.get((kind, code), Note(code, code))


def _unread(month: date) -> Finding:
    message = f"{month:%Y-%m} has ended and has contracts, but no readings yet."
    return Finding("warning", NO_READINGS, message, month=month)
