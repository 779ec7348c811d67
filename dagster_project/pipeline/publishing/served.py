"""The marts that are views of Parquet files beside the warehouse.

A view names each of its files, and a name is never used for other content. So a reader gets the rows of the publication
that it opened, or an error, and never those of another.
"""

import glob
import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress

import duckdb

from dagster_project.core.database import SERVED_VARIABLE, open_warehouse
from dagster_project.core.files import sync
from dagster_project.core.findings import Refusal
from dagster_project.core.sql import identifier, literal
from dagster_project.core.workspace import Workspace
from dagster_project.ingest.cache import link
from dagster_project.ingest.meter.served import ROWS, Parts
from dagster_project.pipeline.publishing.dictionary import Table, served_tables

_PART = re.compile(r"\w+/\d{4}-\d\d/[0-9a-f]{32}\.parquet")


@contextmanager
def serving(staged: Parts, workspace: Workspace) -> Iterator[dict[Table, str]]:
    """Puts the staged parts in place, and yields each mart's query, for a block that replaces the warehouse.

    The outgoing publication keeps its files until the next one, for the readers that have it open.
    """
    folder, outgoing = workspace.served_dir, _published_parts(workspace)
    parts = {name: source for own in staged.values() for name, source in own.items()}
    placed = [folder / name for name, source in parts.items() if link(source, folder / name, durable=True)]
    for parent in {parent for path in placed for parent in path.parents[1:3]}:
        sync(parent)
    yield {table: _query(workspace, table, sorted(staged[table.name])) for table in served_tables()}
    for path in folder.glob("*/*/*.parquet"):
        name = path.relative_to(folder).as_posix()
        if _PART.fullmatch(name) and name not in parts and name not in outgoing:
            # Windows keeps a file that a reader has open; a later publication removes it.
            with suppress(OSError):
                path.unlink()
                path.parent.rmdir()


def has_all_parts(workspace: Workspace) -> bool:
    return all((workspace.served_dir / name).is_file() for name in _published_parts(workspace))


def _published_parts(workspace: Workspace) -> set[str]:
    try:
        with open_warehouse(workspace) as db:
            views = db.execute("select sql from duckdb_views() where database_name = 'warehouse'").fetchall()
    except (Refusal, duckdb.Error):
        return set()
    return {name for (sql,) in views for name in _PART.findall(sql)}


def _query(workspace: Workspace, table: Table, names: list[str]) -> str:
    if not names:
        nulls = ", ".join(f"cast(null as {column.data_type}) as {identifier(column.name)}" for column in table.columns)
        return f"select {nulls} where false"
    folder = f"coalesce(getvariable({literal(SERVED_VARIABLE)}), {literal(glob.escape(str(workspace.served_dir)))})"
    files = ", ".join(f"{folder} || {literal(f'/{name}')}" for name in names)
    columns = ", ".join(identifier(column.name) for column in table.columns)
    parts = f"from read_parquet([{files}], hive_partitioning = false)"
    return f"with parts as not materialized ({parts}) select {columns} from ({ROWS[table.name]})"
