"""The lines of the statements that the company received, for what only the exchange can compute."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from typing import Any

import pyarrow.parquet as pq

from dagster_project.core.findings import Finding, Refusal
from dagster_project.core.units import fold
from dagster_project.core.workspace import Workspace
from dagster_project.ingest.cache import Entry, cache_dir, key_of, prune
from dagster_project.ingest.discovery import InputFile
from dagster_project.ingest.received import SALE, read_statement
from dagster_project.ingest.received.model import BilledRow
from dagster_project.ingest.received.vocabulary import declared, declared_line_types
from dagster_project.ingest.row_tables import StagedTable
from dagster_project.tabular.problems import quoted

NOT_READ = "statement_not_read"


@dataclass(frozen=True)
class Billed:
    """`rows` are those of the source `billed_lines`. `accounts` are by file, as a staged table's are."""

    rows: list[dict[str, Any]]
    findings: list[Finding]
    accounts: dict[str, list[int]]


def billed_lines(workspace: Workspace, files: list[InputFile], participants: StagedTable) -> Billed:
    """A statement that cannot be used is a warning: the blocker that it would have lifted stays."""
    area, company = cache_dir(workspace, "statements"), workspace.settings.company
    entries = [
        Entry(area / key_of(file.key, participants.key, company, declared(), declared_line_types())) for file in files
    ]
    prune(area, entries)
    summaries = [
        entry.load() or _read(file, entry, _Owners(participants, company.name if company else None))
        for file, entry in zip(files, entries, strict=True)
    ]
    both = list(zip(files, summaries, strict=True))
    corrected = {
        (row["participant_id"], row["month"]) for file, summary in both if file.is_correction for row in summary["rows"]
    }
    rows = [
        row | {"month": date.fromisoformat(row["month"]), "amount_yuan": Decimal(row["amount_yuan"])}
        for file, summary in both
        for row in summary["rows"]
        if file.is_correction or (row["participant_id"], row["month"]) not in corrected
    ]
    findings = [finding for summary in summaries for finding in summary["findings"]]
    return Billed(rows, findings, {file.name: summary["account"] for file, summary in both})


class _Owners:
    """Whose a statement is: by its id, name or account exactly, or the company's where it names nobody."""

    def __init__(self, participants: StagedTable, company_name: str | None) -> None:
        rows = [row for row in pq.ParquetFile(participants.path).read().to_pylist() if row["market"] != "external"]
        self.roles = {row["participant_id"]: row["role"] for row in rows}
        self.ids: dict[str, set[str]] = defaultdict(set)
        for row in rows:
            for word in filter(None, (row["participant_id"], row["name"], *(row["account_number"] or "").split("、"))):
                self.ids[fold(word)].add(row["participant_id"])
        wholesale = {own_id for own_id, role in self.roles.items() if role != "retail_user"}
        self.unnamed = self.ids[fold(company_name)] if company_name else wholesale

    def identify(self, printed: str | None) -> str | None:
        found = {own_id for word in printed.split("\n") for own_id in self.ids[fold(word)]} if printed else self.unnamed
        return next(iter(found)) if len(found) == 1 else printed


def _read(file: InputFile, entry: Entry, owners: _Owners) -> dict[str, Any]:
    with entry.writing() as summary:
        try:
            lines = read_statement(file.path, file.mapping, file.name, owners.identify).lines
        except Refusal as refusal:
            lines = []
            summary["findings"] = [
                replace(finding, severity="warning", code=NOT_READ) for finding in refusal.findings[:1]
            ]
        file.require_unchanged()
        placed = [line for line in lines if line.participant in owners.roles and line.month]
        causes = dict.fromkeys(
            _why_not_placed(line) for line in lines if line.participant not in owners.roles or not line.month
        )
        summary["findings"] += [Finding("warning", NOT_READ, cause, file.name) for cause in causes]
        summary["rows"] = list(_rows(placed, owners, file.name))
        summary["account"] = [len(lines), len(placed), 0, len(lines) - len(placed)]
    return summary


def _why_not_placed(line: BilledRow) -> str:
    if not line.month:
        return "Which month is this statement for? Write it in the file's name, as in 2026年10月结算单."
    if not line.participant:
        return "Whose statement is this? It names nobody. Describe your company under [company] in settle.toml."
    return (
        f"This statement is for {quoted(line.participant)}, who is not settled here under that name. "
        "Nothing is taken from it."
    )


def _rows(lines: list[BilledRow], owners: _Owners, statement_file: str) -> Iterator[dict[str, Any]]:
    """A row for each line type that a printed line may mean."""
    # What a retailer's sale side shows of a fund is what its customers get, not its own share.
    own = [line for line in lines if line.side != SALE or owners.roles[line.participant or ""] != "retailer"]
    energy_yuan: dict[object, Decimal] = defaultdict(Decimal)
    for line in own:
        energy_yuan[line.participant, line.month] += line.amount_yuan or 0 if line.mwh else 0
    for number, line in enumerate(own):
        # Energy is positive on a statement here, whoever pays for it. An exchange may print a buyer's as negative.
        sign = -1 if energy_yuan[line.participant, line.month] < 0 else 1
        if line.amount_yuan is not None and line.for_month in (None, line.month):
            for line_type in sorted(line.line_types):
                yield {
                    "participant_id": line.participant,
                    "month": str(line.month),
                    "line_type": line_type,
                    "amount_yuan": str(sign * line.amount_yuan),
                    "subject": line.name,
                    "statement_file": statement_file,
                    "printed_number": number,
                    "source_file": line.file,
                    "source_line": line.line,
                }
