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
from dagster_project.reports.export.copies import Copies, is_customer


def export_statements(
    workspace: Workspace,
    folder: Path,
    month: date,
    participant_ids: Sequence[str] = (),
    *,
    full: bool = False,
    only_customers: bool = False,
) -> list[Path]:
    """A workbook for each participant named or, with none named, for everyone with a statement that month."""
    with open_warehouse(workspace) as db:
        copies = Copies(db, month, full=full)
        if not copies.file_names:
            raise Refusal(_why_none(db, month))
        chosen: Iterable[Statement] = [statement(db, name, month) for name in dict.fromkeys(participant_ids)]
        wanted = (each for each in chosen or statements(db, month) if is_customer(each) or not only_customers)
        files = [_write(copies.workbook(each), folder / copies.file_name(each)) for each in wanted]
    if not files:
        raise Refusal(f"None of these statements for {month:%Y-%m} is a retail customer's.")
    return files


def _write(content: bytes, target: Path) -> Path:
    with replacing(target, durable=False) as scratch:
        scratch.write_bytes(content)
    return target


def _why_none(db: DuckDBPyConnection, month: date) -> str:
    [(first, last)] = db.execute("select min(month), max(month) from statements").fetchall()
    held = f"They run from {first:%Y-%m} to {last:%Y-%m}." if first else "No month is settled yet."
    return f"There are no statements for {month:%Y-%m}. {held}"
