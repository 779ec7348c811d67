"""DuckDB connections: offline, within the workspace's memory and thread settings."""

import glob
from pathlib import Path

import duckdb

from dagster_project.core.findings import Refusal
from dagster_project.core.sql import literal
from dagster_project.core.workspace import Workspace

OFFLINE = {"autoinstall_known_extensions": "false", "autoload_known_extensions": "false"}
# The warehouse's views know where their files were published; this DuckDB variable says where they are.
SERVED_VARIABLE = "warehouse_data"


def limits(workspace: Workspace) -> dict[str, str]:
    resources = workspace.settings.resources
    options = {"memory_limit": f"{resources.memory_mb}MiB", "temp_directory": str(workspace.state_dir / "spill")}
    return options | ({"threads": str(resources.threads)} if resources.threads else {})


def connect(workspace: Workspace, path: Path | None = None) -> duckdb.DuckDBPyConnection:
    """A private working connection, in memory unless a path is given."""
    workspace.state_dir.mkdir(parents=True, exist_ok=True)
    db = duckdb.connect(str(path or ":memory:"), config={**OFFLINE, **limits(workspace)})
    db.execute("set enable_progress_bar = false")
    find_staged_files(db, workspace)
    return db


def find_staged_files(db: duckdb.DuckDBPyConnection, workspace: Workspace) -> None:
    """Tells dbt's staging views where their files are. Each cursor has to be told."""
    db.execute(f"set variable staged_dir = {literal(glob.escape(str(workspace.staged_dir)))}")


def open_warehouse(workspace: Workspace) -> duckdb.DuckDBPyConnection:
    """The latest publication, read-only, with `marts` on the search path.

    It is attached to a fresh in-memory database: DuckDB shares direct connections by path within a process,
    so a second one would still see the file that a newer publication has replaced.
    """
    if not workspace.warehouse.exists():
        raise Refusal(f"{workspace.root} has no published warehouse yet. Run `settle run` first.")
    db = duckdb.connect(config={**OFFLINE})
    try:
        db.execute(f"attach {literal(workspace.warehouse)} as warehouse (read_only)")
        db.execute("use warehouse.marts")
        db.execute(f"set variable {SERVED_VARIABLE} = {literal(glob.escape(str(workspace.served_dir)))}")
    except duckdb.Error as error:
        db.close()
        raise Refusal(f"{workspace.warehouse} cannot be opened: {error}\n`settle run --force` rebuilds it.") from None
    return db
