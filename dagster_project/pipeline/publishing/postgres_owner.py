"""Which workspace publishes to a PostgreSQL schema, and which of the schema's tables are its own."""

import socket
import uuid
from dataclasses import astuple, dataclass
from pathlib import Path

import psycopg
from filelock import FileLock

from dagster_project.core.files import replacing
from dagster_project.core.findings import Refusal
from dagster_project.core.sql import identifier
from dagster_project.core.workspace import Workspace

OWNER_TABLE = "settle_publisher"
ID_FILE = "workspace-id"


@dataclass(frozen=True)
class Publisher:
    workspace_id: str
    host: str
    folder: str

    def continues(self, earlier: "Publisher") -> bool:
        """The same workspace, perhaps restored or moved. A copy has the id too, but its original is still there."""
        if self.workspace_id != earlier.workspace_id:
            return False
        has_moved = self.host == earlier.host and _stored_id(Path(earlier.folder)) != self.workspace_id
        return self.folder == earlier.folder or has_moved


def publisher_of(workspace: Workspace) -> Publisher:
    """A workspace gets its id when it first publishes."""
    workspace.state_dir.mkdir(exist_ok=True)
    with FileLock(workspace.state_dir / f"{ID_FILE}.lock"):
        if not _stored_id(workspace.root):
            with replacing(workspace.root / ID_FILE) as scratch:
                scratch.write_text(f"{uuid.uuid4()}\n", encoding="ascii")
    return Publisher(_stored_id(workspace.root), socket.gethostname(), str(workspace.root))


def _stored_id(folder: Path) -> str:
    try:
        return (folder / ID_FILE).read_text(encoding="ascii", errors="replace").strip()
    except OSError:
        return ""


def recorded(server: psycopg.Connection, schema: str) -> tuple[Publisher, set[str]] | None:
    """The last publisher and its tables. None where there is no record, or none that this role may read."""
    query = """
        select 1 from pg_class join pg_namespace on pg_namespace.oid = relnamespace
        where nspname = %s and relname = %s
            and has_schema_privilege(relnamespace, 'usage') and has_table_privilege(pg_class.oid, 'select')
    """
    if not server.execute(query, [schema, OWNER_TABLE]).fetchone():
        return None
    row = server.execute(f"select workspace_id, host, folder, table_names from {_table(schema)}").fetchone()
    return (Publisher(*row[:3]), set(row[3])) if row else None


def record(server: psycopg.Connection, schema: str, publisher: Publisher, table_names: set[str]) -> None:
    server.execute(f"""
        create table if not exists {_table(schema)} (
            workspace_id text primary key, host text, folder text, table_names text[], published_at timestamptz
        );
        comment on table {_table(schema)} is 'The workspace that publishes this schema, and its tables.';
        delete from {_table(schema)}
    """)
    # The driver would take a % in the schema's name for a parameter.
    target = _table(schema).replace("%", "%%")
    server.execute(f"insert into {target} values (%s, %s, %s, %s, now())", [*astuple(publisher), sorted(table_names)])


def owned_by(owner: Publisher, schema: str) -> Refusal:
    return Refusal(
        f"PostgreSQL schema {schema} is published by another workspace: {owner.folder} on {owner.host}. Nothing was "
        "changed. Choose another schema, or replace its tables with `settle publish --take-over`."
    )


def _table(schema: str) -> str:
    return f"{identifier(schema)}.{OWNER_TABLE}"
