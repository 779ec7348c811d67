"""Brings the tables of a PostgreSQL schema in line with the warehouse.

Tables are emptied and refilled, never recreated, so grants and dependent views stay. They are emptied with DELETE:
TRUNCATE would wait for every reader, and show empty tables to a transaction that began before it.
"""

import io
from itertools import groupby

import duckdb
import psycopg
import pyarrow.csv

from dagster_project.core.findings import Refusal
from dagster_project.core.sql import identifier, literal
from dagster_project.pipeline.publishing.dictionary import Column, Table

BATCH_ROWS = 50_000
LOCK_TIMEOUT = "60s"
NULLS_NOT_DISTINCT_SINCE = 150_000

# DuckDB's type names as PostgreSQL's format_type spells them; the others differ only in case.
_TYPES = {
    "varchar": "text",
    "tinyint": "smallint",
    "hugeint": "numeric(39,0)",
    "timestamp": "timestamp without time zone",
    "time": "time without time zone",
}

Layout = dict[str, dict[str, str]]


def replace_marts(warehouse: duckdb.DuckDBPyConnection, server: psycopg.Connection, schema: str) -> dict[str, int]:
    """Works inside the caller's transaction."""
    tables = _published_tables(warehouse)
    server.execute("set local standard_conforming_strings = on")
    server.execute("select pg_advisory_xact_lock(hashtext('jjj-settlement'), hashtext(%s))", [schema])
    server.execute(f"set local lock_timeout = {literal(LOCK_TIMEOUT)}")
    # CREATE SCHEMA IF NOT EXISTS would need a right that the owner of one ready-made schema lacks.
    if not server.execute("select 1 from pg_namespace where nspname = %s", [schema]).fetchone():
        server.execute(f"create schema {identifier(schema)}")
    layout = _layout(server, schema)
    ours = _published_before(server, schema, layout)
    names = {table.name for table in tables}
    if taken := sorted(names & layout.keys() - ours):
        raise Refusal(
            f"Schema {schema} already holds {', '.join(taken)}, which settle did not publish. "
            "Nothing was changed; choose another schema."
        )
    for retired in sorted(ours - names):
        server.execute(f"drop table if exists {_qualified(schema, retired)}")
    counts = {}
    for table in tables:
        target = _qualified(schema, table.name)
        _prepare(server, target, table, layout.get(table.name))
        _set_key(server, target, table)
        _comment(server, target, table)
        counts[table.name] = _fill(warehouse, server, target, table)
    return counts


def _qualified(schema: str, name: str) -> str:
    return f"{identifier(schema)}.{identifier(name)}"


def _published_tables(warehouse: duckdb.DuckDBPyConnection) -> list[Table]:
    rows = warehouse.execute("""
        select table_name, table_description, column_name, lower(stored.data_type), description, is_key, is_nullable_key
        from data_dictionary
        join duckdb_columns() as stored using (table_name, column_name)
        where database_name = current_database() and schema_name = current_schema()
        order by table_name, position
    """).fetchall()
    tables = []
    for (name, description), group in groupby(rows, key=lambda row: row[:2]):
        described = [row[2:] for row in group]
        columns = tuple(
            Column(column, _TYPES.get(kind, kind.replace("decimal", "numeric")), comment)
            for column, kind, comment, _, _ in described
        )
        key = tuple(column for column, _, _, is_key, _ in described if is_key)
        nullable_key = tuple(column for column, _, _, _, is_nullable in described if is_nullable)
        tables.append(Table(name, "", description, columns, key, nullable_key))
    return tables


def _layout(server: psycopg.Connection, schema: str) -> Layout:
    """The type of each column of each relation now in the schema."""
    layout: Layout = {}
    query = """
        select relname, attname, format_type(atttypid, atttypmod)
        from pg_attribute
        join pg_class on pg_class.oid = attrelid
        join pg_namespace on pg_namespace.oid = relnamespace
        where nspname = %s and attnum > 0 and not attisdropped
    """
    for table, column, kind in server.execute(query, [schema]):
        layout.setdefault(table, {})[column] = kind
    return layout


def _published_before(server: psycopg.Connection, schema: str, layout: Layout) -> set[str]:
    """The last publication's own dictionary tells its tables from those that only share a name with a mart."""
    if not {"table_name", "is_nullable_key"} <= layout.get("data_dictionary", {}).keys():
        return set()
    return {name for (name,) in server.execute(f"select table_name from {_qualified(schema, 'data_dictionary')}")}


def _prepare(server: psycopg.Connection, target: str, table: Table, present: dict[str, str] | None) -> None:
    """Leave an empty table with every column. ALTER waits for readers, so it runs only where something differs."""
    if present is None:
        columns = ", ".join(f"{identifier(column.name)} {column.data_type}" for column in table.columns)
        server.execute(f"create table {target} ({columns})")
        return
    server.execute(f"delete from {target}")
    for column in table.columns:
        name = identifier(column.name)
        if column.name not in present:
            server.execute(f"alter table {target} add column {name} {column.data_type}")
        elif present[column.name] != column.data_type:
            server.execute(f"alter table {target} alter column {name} type {column.data_type} using null")


def _set_key(server: psycopg.Connection, target: str, table: Table) -> None:
    """A primary key or, where part of the key may be NULL, a unique constraint."""
    if not table.key:
        return
    name = f"{table.name}_key"
    query = """
        select contype = 'u', array(select attname::text from pg_attribute
                                    where attrelid = conrelid and attnum = any(conkey))
        from pg_constraint where conrelid = %s::regclass and conname = %s
    """
    if present := server.execute(query, [target, name]).fetchone():
        if (present[0], set(present[1])) == (bool(table.nullable_key), set(table.key)):
            return
        server.execute(f"alter table {target} drop constraint {identifier(name)}")
        for column in present[1]:
            server.execute(f"alter table {target} alter column {identifier(column)} drop not null")
    unique = "unique nulls not distinct" if server.info.server_version >= NULLS_NOT_DISTINCT_SINCE else "unique"
    kind = unique if table.nullable_key else "primary key"
    columns = ", ".join(map(identifier, table.key))
    server.execute(f"alter table {target} add constraint {identifier(name)} {kind} ({columns})")


def _comment(server: psycopg.Connection, target: str, table: Table) -> None:
    subjects = {f"table {target}": table.description}
    subjects |= {f"column {target}.{identifier(column.name)}": column.description for column in table.columns}
    server.execute("; ".join(f"comment on {subject} is {literal(text)}" for subject, text in subjects.items()))


def _fill(warehouse: duckdb.DuckDBPyConnection, server: psycopg.Connection, target: str, table: Table) -> int:
    """Values travel as text, so decimals stay exact. PostgreSQL's text cannot hold NUL, which becomes U+FFFD."""
    names = [identifier(column.name) for column in table.columns]
    as_text = ", ".join(f"replace(cast({name} as varchar), chr(0), chr(65533)) as {name}" for name in names)
    batches = warehouse.sql(f"select {as_text} from {identifier(table.name)}").to_arrow_reader(BATCH_ROWS)
    rows = 0
    with server.cursor().copy(f"copy {target} ({', '.join(names)}) from stdin (format csv)") as copy:
        for batch in batches:
            text = io.BytesIO()
            pyarrow.csv.write_csv(batch, text, pyarrow.csv.WriteOptions(include_header=False))
            copy.write(text.getvalue())
            rows += batch.num_rows
    return rows
