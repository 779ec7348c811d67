"""Writes the marts to a new file and renames it into place, so that no reader ever sees half a run."""

from collections.abc import Mapping, Sequence
from pathlib import Path

import duckdb
import pyarrow as pa

from dagster_project.core.catalogue import translate
from dagster_project.core.database import connect
from dagster_project.core.files import replacing
from dagster_project.core.findings import Finding, Refusal
from dagster_project.core.sql import identifier, literal
from dagster_project.core.workspace import Workspace
from dagster_project.ingest.meter.served import staged_parts
from dagster_project.pipeline.publishing.dictionary import (
    CUSTOM,
    MESSAGE_ZH,
    ROW_KEY,
    Manifest,
    Node,
    Table,
    custom_tables,
    dbt_marts,
    dictionary_rows,
    run_tables,
)
from dagster_project.pipeline.publishing.served import serving

Rows = Sequence[Mapping[str, object]]


def publish_warehouse(workspace: Workspace, manifest: Manifest, extra_rows: Mapping[str, Rows]) -> None:
    """Publish the build's marts. `extra_rows` fills the run tables, and adds to a mart of the same name."""
    with connect(workspace) as db:
        db.execute(f"attach {literal(workspace.build_database)} as build (read_only)")
        write_warehouse(db, workspace, workspace.warehouse, manifest, extra_rows)


def write_warehouse(
    db: duckdb.DuckDBPyConnection, workspace: Workspace, file: Path, manifest: Manifest, extra_rows: Mapping[str, Rows]
) -> None:
    """From the connection's database `build`, and the workspace's staged readings."""
    with serving(staged_parts(workspace), Workspace(file.parent)) as views:
        _write(db, file, manifest, extra_rows, views)


def _write(
    db: duckdb.DuckDBPyConnection,
    file: Path,
    manifest: Manifest,
    extra_rows: Mapping[str, Rows],
    views: Mapping[Table, str],
) -> None:
    marts = dbt_marts(manifest)
    tables = marts + run_tables()
    rows = {**extra_rows, "data_dictionary": dictionary_rows([*tables, *views])}
    with replacing(file) as scratch:
        Path(f"{scratch}.wal").unlink(missing_ok=True)
        # BI drivers lag behind DuckDB, so the file keeps to the storage format that all 1.x releases read.
        db.execute(f"attach {literal(scratch)} as warehouse (storage_version 'v1.0.0')")
        db.execute("begin")
        db.execute("create schema warehouse.marts")
        for table in tables:
            _create(db, table)
            if table in marts:
                _copy(db, table)
            if rows.get(table.name):
                _append(db, table, rows[table.name])
            if ROW_KEY in table.columns:
                _fill_row_keys(db, table)
            if MESSAGE_ZH in table.columns:
                _translate_messages(db, table)
        for table, query in views.items():
            db.execute(f"create view {_target(table)} as {query}")
            _comment(db, table, "view")
        for node in custom_tables(manifest):
            _copy_custom(db, node)
        db.execute("commit")
        # Closing would swallow a failed checkpoint, as on a full disk, and leave the rows in a log file.
        db.execute("checkpoint warehouse")
        db.execute("detach warehouse")


def _target(table: Table) -> str:
    return f"warehouse.marts.{identifier(table.name)}"


def _create(db: duckdb.DuckDBPyConnection, table: Table) -> None:
    columns = ", ".join(f"{identifier(column.name)} {column.data_type}" for column in table.columns)
    db.execute(f"create table {_target(table)} ({columns})")
    _comment(db, table, "table")


def _comment(db: duckdb.DuckDBPyConnection, table: Table, kind: str) -> None:
    texts = {f"{kind} {_target(table)}": table.description}
    texts |= {f"column {_target(table)}.{identifier(column.name)}": column.description for column in table.columns}
    db.execute(";".join(f"comment on {subject} is {literal(text)}" for subject, text in texts.items()))


def _copy(db: duckdb.DuckDBPyConnection, table: Table) -> None:
    order = "all" if ROW_KEY.name in table.key else ", ".join(map(identifier, table.key))
    db.execute(f"insert into {_target(table)} by name from build.marts.{identifier(table.name)} order by {order}")


def _copy_custom(db: duckdb.DuckDBPyConnection, node: Node) -> None:
    name = f"{CUSTOM}.{identifier(node['alias'])}"
    db.execute(f"create schema if not exists warehouse.{CUSTOM}")
    try:
        columns = db.sql(f"from build.{name}").columns
        db.execute(f"create table warehouse.{name} as from build.{name}")
    except (duckdb.ProgrammingError, duckdb.DataError, duckdb.NotSupportedError) as error:
        cause = Finding("error", "custom_model_broken", str(error), node["original_file_path"])
        raise Refusal("A model of the workspace cannot be stored. Nothing was published.", [cause]) from None
    db.execute(f"comment on table warehouse.{name} is {literal(node['description'])}")
    for column in node["columns"].keys() & columns:
        description = literal(node["columns"][column]["description"])
        db.execute(f"comment on column warehouse.{name}.{identifier(column)} is {description}")


def _append(db: duckdb.DuckDBPyConnection, table: Table, rows: Rows) -> None:
    db.register("extra_rows", pa.Table.from_pylist(list(rows)))
    db.execute(f"insert into {_target(table)} by name from extra_rows")
    db.unregister("extra_rows")


def _translate_messages(db: duckdb.DuckDBPyConnection, table: Table) -> None:
    english = [message for (message,) in db.sql(f"select distinct message from {_target(table)}").fetchall() if message]
    if not english:
        return
    db.register("translations", pa.table({"en": english, "zh": [translate(message, "zh") for message in english]}))
    db.execute(f"update {_target(table)} set {MESSAGE_ZH.name} = zh from translations where message = en")
    db.unregister("translations")


def _fill_row_keys(db: duckdb.DuckDBPyConnection, table: Table) -> None:
    """From the table's own key or, without one, from all the values and the row's number among its equals."""
    own = table.columns[: table.columns.index(ROW_KEY)]
    key = [column.name for column in own] if ROW_KEY.name in table.key else table.key
    names = list(map(identifier, key))
    values = ", ".join(f"coalesce(cast({name} as varchar), chr(30))" for name in names)
    db.execute(f"""
        update {_target(table)} as stored set {ROW_KEY.name} = hashed.value
        from (
            select
                rowid as id,
                md5(concat_ws(chr(31), {values}, row_number() over (partition by {", ".join(names)}))) as value
            from {_target(table)}
        ) as hashed
        where stored.rowid = hashed.id
    """)
