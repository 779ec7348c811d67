"""Closing a month (JJJ Art. 57): bring the warehouse up to date, freeze the month from it, publish again."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import date
from pathlib import Path

from duckdb import DuckDBPyConnection

from dagster_project.core import clock
from dagster_project.core.database import open_warehouse
from dagster_project.core.findings import Finding, Refusal
from dagster_project.core.locking import run_lock
from dagster_project.core.sql import literal
from dagster_project.core.workspace import Workspace
from dagster_project.ingest.api import check_inputs
from dagster_project.pipeline import runner
from dagster_project.pipeline.closed_months import store
from dagster_project.pipeline.closed_months.basis import Basis, current_basis
from dagster_project.pipeline.closed_months.parameters import effective_parameters
from dagster_project.pipeline.closed_months.tables import FROZEN_TABLES
from dagster_project.pipeline.fingerprint import fingerprint, is_published

_BLOCKERS_SHOWN = 20


@dataclass(frozen=True)
class Closing:
    folder: Path
    row_counts: dict[str, int]
    overridden_blockers: int


def close_month(
    workspace: Workspace, month: date, override_reason: str | None = None, progress: Callable[..., None] | None = None
) -> Closing:
    workspace.require_inputs()
    with run_lock(workspace, f"settle close {month:%Y-%m}"):
        earlier = store.closed_months(workspace)
        if not is_published(workspace, fingerprint(workspace)):
            _require_closable(month, earlier, advice="")
        runner.run(workspace, progress=progress)
        with open_warehouse(workspace) as db:
            _require_next(db, month, earlier)
            blockers = _blockers(db, month, earlier)
            if blockers and not override_reason:
                raise _blocked(month, blockers)
            manifest = store.Manifest(
                **dict(_published_basis(workspace, month)),
                month=month,
                closed_at=clock.now().replace(microsecond=0),
                previous=store.link_to(earlier),
                override_reason=override_reason if blockers else None,
                overridden_blockers=[str(blocker) for blocker in blockers],
                parameters=effective_parameters(workspace),
            )
            with store.writing(workspace, manifest) as scratch:
                row_counts = _freeze(db, month, scratch)
        try:
            runner.run(workspace, progress=progress)
        except Refusal as refusal:
            note = f"{month:%Y-%m} is closed, but the warehouse may not show it until `settle run` succeeds."
            raise Refusal(f"{note}\n{refusal.message}", refusal.findings) from None
    return Closing(workspace.closed_dir / f"{month:%Y-%m}", row_counts, len(blockers))


def _require_closable(month: date, earlier: list[store.ClosedMonth], advice: str) -> None:
    """What the closed months and the calendar decide, so that nothing has to be built for it."""
    closed = {each.manifest.month: each.manifest.closed_at for each in earlier}
    latest = max(closed, default=date.min)
    if month in closed:
        cause = f"is already closed, since {closed[month]:%F %R}. Corrections become adjustments"
    elif month < latest:
        cause = f"lies before {latest:%Y-%m}, which is closed: its lines become adjustments"
    elif month >= clock.today().replace(day=1):
        cause = "is not settled: it has not ended"
    else:
        return
    raise Refusal(f"{month:%Y-%m} {cause}. {advice}".rstrip())


def _require_next(db: DuckDBPyConnection, month: date, earlier: list[store.ClosedMonth]) -> None:
    name = f"{month:%Y-%m}"
    latest = max((each.manifest.month for each in earlier), default=date.min)
    found = db.execute("select month from dim_months where is_settled and month > ? order by 1", [latest]).fetchall()
    open_months = [each for (each,) in found]
    advice = f"The next month to close is {open_months[0]:%Y-%m}." if open_months else "No settled month is open."
    _require_closable(month, earlier, advice)
    if month not in open_months:
        raise Refusal(f"{name} is not settled: no market in force has readings in it. {advice}")
    if month != open_months[0]:
        raise Refusal(f"{name} cannot be closed while an earlier month is open. {advice}")


def _blockers(db: DuckDBPyConnection, month: date, earlier: list[store.ClosedMonth]) -> list[Finding]:
    """One without a month counts for every month. So do those about closed months, if theirs is skipped."""
    first = clock.next_month(max(each.manifest.month for each in earlier)) if earlier else month
    rows = db.execute(
        """select severity, code, message, file, line from findings
        where severity = 'blocker' and (
            coalesce(month, $1) = $1 or (month = $2 and (code = 'adjustments_not_final' or code like 'closed%'))
        )
        order by all""",
        [month, first],
    ).fetchall()
    [(withheld,)] = db.execute(
        "select count(*) from statement_lines where month = ? and amount_yuan is null", [month]
    ).fetchall()
    if withheld and not rows:
        rows = [("blocker", "lines_withheld", f"Lines withheld by a blocker of another month: {withheld}.")]
    return [Finding(*row) for row in rows]


def _blocked(month: date, blockers: list[Finding]) -> Refusal:
    count = "a blocker" if len(blockers) == 1 else f"{len(blockers)} blockers"
    rest = f" Here are the first {_BLOCKERS_SHOWN}; marts.findings has all." if blockers[_BLOCKERS_SHOWN:] else ""
    return Refusal(
        f'{month:%Y-%m} has {count}. Correct the inputs, or close it as it stands with --override "REASON".{rest}',
        blockers[:_BLOCKERS_SHOWN],
    )


def _published_basis(workspace: Workspace, month: date) -> Basis:
    # A run that finds nothing changed stages nothing, and what an earlier one staged may be gone or of other inputs.
    check_inputs(workspace)
    if not is_published(workspace, fingerprint(workspace)):
        raise Refusal(f"The inputs changed while {month:%Y-%m} was being closed. Nothing was frozen; close it again.")
    return current_basis(workspace, month)


def _freeze(db: DuckDBPyConnection, month: date, folder: Path) -> dict[str, int]:
    counts = {}
    for table in FROZEN_TABLES:
        [(counts[table.name],)] = db.execute(
            f"copy (select {', '.join(table.columns)} from {table.rows}) "
            f"to {literal(folder / table.file)} (format parquet, compression zstd)",
            {"month": month},
        ).fetchall()
    return counts
