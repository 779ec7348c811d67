"""Closed months as dbt sources."""

import json
import shutil
from collections.abc import Iterator
from dataclasses import asdict
from datetime import date
from decimal import Decimal
from pathlib import Path

import duckdb
import pyarrow as pa
import pyarrow.parquet as pq

from dagster_project.core.clock import BEIJING, next_month
from dagster_project.core.database import open_warehouse
from dagster_project.core.findings import Finding, Refusal
from dagster_project.core.workspace import Workspace
from dagster_project.pipeline.closed_months.basis import Basis, changes, current_basis
from dagster_project.pipeline.closed_months.store import ClosedMonth, closed_months, damaged
from dagster_project.pipeline.closed_months.tables import FROZEN_TABLES, MONTH, TEXT

Row = dict[str, object]

_MONTH_COLUMNS = {
    "month": MONTH,
    "closed_at": pa.timestamp("us"),
    "product_version": TEXT,
    "override_reason": TEXT,
    "blocker_count": pa.int32(),
    "format_version": pa.int32(),
    "checksum": TEXT,
}
_BASIS_COLUMNS = {
    "month": MONTH,
    "kind": TEXT,
    "name": TEXT,
    "value": TEXT,
    # On the rows of rule_parameters that were in force in the month itself.
    "parameter_name": TEXT,
    "parameter_value": pa.decimal128(18, 6),
}
_CHANGE_COLUMNS = {"booked_month": MONTH, "first_month": MONTH} | dict.fromkeys(
    ["kind", "name", "change", "value_before", "value_after"], TEXT
)


def stage_closed_months(workspace: Workspace) -> list[Finding]:
    """Check the closed months and stage them, empty where there is none. The inputs are staged first."""
    try:
        months = closed_months(workspace)
        _check_against_warehouse(workspace, months)
    except Refusal as refusal:
        return list(refusal.findings)
    for outdated in workspace.staged_dir.glob("frozen_*"):
        shutil.rmtree(outdated)
    for table in FROZEN_TABLES:
        folder = _stage(workspace, table.name, table.columns, [])
        for closed in months:
            shutil.copyfile(closed.folder / table.file, folder / f"{closed.folder.name}.parquet")
    _stage(workspace, "months", _MONTH_COLUMNS, [_month_row(closed) for closed in months])
    _stage(workspace, "basis", _BASIS_COLUMNS, [row for closed in months for row in _basis_rows(closed)])
    _stage(workspace, "changes", _CHANGE_COLUMNS, list(_change_rows(workspace, months)))
    return []


def _stage(workspace: Workspace, name: str, columns: dict[str, pa.DataType], rows: list[Row]) -> Path:
    folder = workspace.staged_dir / f"frozen_{name}"
    folder.mkdir(parents=True)
    pq.write_table(pa.Table.from_pylist(rows, pa.schema(columns)), folder / "rows.parquet")
    return folder


def _check_against_warehouse(workspace: Workspace, months: list[ClosedMonth]) -> None:
    """No later month vouches for the latest closed one, but the last publication does."""
    try:
        with open_warehouse(workspace) as db:
            published = db.execute("select strftime(month, '%Y-%m'), checksum from closed_months order by 1").fetchall()
    except (Refusal, duckdb.Error):
        return
    stored = {closed.folder.name: closed.checksum for closed in months}
    for name, checksum in published:
        if stored.get(name) != checksum:
            state = "differs from the one" if name in stored else "is missing, though it is closed"
            raise damaged(
                workspace.closed_dir / name,
                f"The month {state} in the published warehouse.",
                f"Restore it from a backup; or, if closed/ is as it should be, delete {workspace.warehouse.name}.",
            )


def _month_row(closed: ClosedMonth) -> Row:
    manifest = closed.manifest
    return {
        "month": manifest.month,
        "closed_at": manifest.closed_at.astimezone(BEIJING).replace(tzinfo=None),
        "product_version": manifest.product_version,
        "override_reason": manifest.override_reason,
        "blocker_count": len(manifest.overridden_blockers),
        "format_version": manifest.format,
        "checksum": closed.checksum,
    }


def _basis_rows(closed: ClosedMonth) -> Iterator[Row]:
    manifest = closed.manifest
    kinds = {
        "input_file": {name: file.sha256 for name, file in manifest.inputs.items()},
        "setting": manifest.settings,
        "blocker": {str(number): text for number, text in enumerate(manifest.overridden_blockers, start=1)},
    }
    for kind, values in kinds.items():
        for name, value in values.items():
            yield {"month": manifest.month, "kind": kind, "name": name, "value": value}
    for table, rows in manifest.parameters.items():
        for number, row in enumerate(rows, start=1):
            stored = {"name": f"{table} {number}", "value": json.dumps(row, ensure_ascii=False)}
            typed = _typed_parameter(row, manifest.month) if table == "rule_parameters" else {}
            yield {"month": manifest.month, "kind": "parameter"} | stored | typed


def _typed_parameter(row: dict[str, str], month: date) -> Row:
    """Release 0.1.0 did not record until when a row held."""
    if "superseded_on" in row and row["valid_from"] <= month.isoformat() < row["superseded_on"]:
        return {"parameter_name": f"{row['market']}.{row['name']}", "parameter_value": Decimal(row["value"])}
    return {}


def _change_rows(workspace: Workspace, months: list[ClosedMonth]) -> Iterator[Row]:
    if not months:
        return
    manifests = [closed.manifest for closed in months]
    following: list[Basis] = [*manifests[1:], current_basis(workspace, manifests[-1].month)]
    for before, after in zip(manifests, following, strict=True):
        for change in changes(before, after, before.month):
            yield asdict(change) | {"booked_month": next_month(before.month), "change": change.change}
