"""Writes a month's statement workbooks to a folder."""

from collections.abc import Iterable, Sequence
from datetime import date
from pathlib import Path

from duckdb import DuckDBPyConnection

from dagster_project.core.database import open_warehouse
from dagster_project.core.files import replacing
from dagster_project.core.findings import Refusal
from dagster_project.core.workspace import Workspace
from dagster_project.reports.explain import Statement, statement, statements
from dagster_project.reports.export.file_names import statement_file_names
from dagster_project.reports.export.workbook import statement_workbook


def export_statements(
    workspace: Workspace, folder: Path, month: date, participant_ids: Sequence[str] = ()
) -> list[Path]:
    """A workbook for each participant named or, with none named, for everyone with a statement that month."""
    with open_warehouse(workspace) as db:
        # Names are chosen among everyone's, so that exports of one participant at a time cannot collide either.
        everyone = [
            name for (name,) in db.execute("select participant_id from statements where month = ?", [month]).fetchall()
        ]
        if not everyone:
            raise Refusal(_why_none(db, month))
        names = statement_file_names(everyone, month)
        chosen: Iterable[Statement] = [statement(db, name, month) for name in dict.fromkeys(participant_ids)]
        return [_write(each, folder / names[each.participant_id]) for each in chosen or statements(db, month)]


def _write(each: Statement, target: Path) -> Path:
    with replacing(target, durable=False) as scratch:
        scratch.write_bytes(statement_workbook(each))
    return target


def _why_none(db: DuckDBPyConnection, month: date) -> str:
    [(first, last)] = db.execute("select min(month), max(month) from statements").fetchall()
    held = f"They run from {first:%Y-%m} to {last:%Y-%m}." if first else "No month is settled yet."
    return f"There are no statements for {month:%Y-%m}. {held}"
