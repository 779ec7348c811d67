"""Brings the tables of a PostgreSQL schema in line with the warehouse.

Tables are altered, never recreated, so grants, dependent views and users' foreign keys stay.
"""

from dataclasses import dataclass
from itertools import groupby

import duckdb
import psycopg

from dagster_project.core.findings import Refusal
from dagster_project.core.sql import identifier, literal
from dagster_project.pipeline.publishing import postgres_owner
from dagster_project.pipeline.publishing.audiences import AUDIENCES, STAFF
from dagster_project.pipeline.publishing.dictionary import INTERVALS_MART, ROW_KEY, Column, Table
from dagster_project.pipeline.publishing.postgres_owner import Publisher
from dagster_project.pipeline.publishing.postgres_rows import copy_rows, merge_rows
from dagster_project.pipeline.publishing.postgres_sharing import Sharing

LOCK_TIMEOUT = "60s"
NULLS_NOT_DISTINCT_SINCE = 150_000
INCOMING_TABLE = "settle_incoming"

# DuckDB's type names as PostgreSQL's format_type spells them. Any other type but a decimal is published as text.
_TYPES = {
    **{name: name for name in ("boolean", "smallint", "integer", "bigint", "date", "uuid", "timestamp with time zone")},
    **dict.fromkeys(("hugeint", "uhugeint", "ubigint", "uinteger"), "numeric(39,0)"),
    **dict.fromkeys(("tinyint", "utinyint"), "smallint"),
    "usmallint": "integer",
    "float": "real",
    "double": "double precision",
    "timestamp": "timestamp without time zone",
    "time": "time without time zone",
}

Layout = dict[str, dict[str, str]]


@dataclass(frozen=True)
class Publication:
    """Works inside the caller's transaction. `schemas` gives PostgreSQL's schema for each of the warehouse's."""

    warehouse: duckdb.DuckDBPyConnection
    server: psycopg.Connection
    schemas: dict[str, str]
    publisher: Publisher
    take_over: bool
    sharing: Sharing

    def publish(self) -> dict[str, int]:
        """The number of rows in each table, by the name that a query of the warehouse gives it."""
        self.server.execute("set local standard_conforming_strings = on")
        # A deferred foreign key would fail only at the commit, and would keep its table from being altered.
        self.server.execute("set constraints all immediate")
        tables = {source: _tables_in(self.warehouse, source) for source in self.schemas}
        if tables["custom"] and self.schemas["custom"] == self.schemas["marts"]:
            raise Refusal("The marts and your own models need a schema each. Set publish.postgres_custom_schema.")
        for schema in sorted(self.schemas.values()):
            self.server.execute("select pg_advisory_xact_lock(hashtext('jjj-settlement'), hashtext(%s))", [schema])
        self.server.execute(f"set local lock_timeout = {literal(LOCK_TIMEOUT)}")
        published = [_qualified(self.schemas[source], table.name) for source in tables for table in tables[source]]
        counts = {}
        for source, schema in self.schemas.items():
            if tables[source] or self._has_tables_to_retire(schema):
                layout = self._claim(schema, {table.name for table in tables[source]})
                for table in tables[source]:
                    name = table.name if source == "marts" else f"{source}.{table.name}"
                    counts[name] = self._publish_table(source, table, layout.get(table.name), published)
        self.sharing.update(tables["marts"], list(self.schemas.values()))
        return counts

    def _has_tables_to_retire(self, schema: str) -> bool:
        earlier = postgres_owner.recorded(self.server, schema) if schema != self.schemas["marts"] else None
        return earlier is not None and self.publisher.continues(earlier[0])

    def _claim(self, schema: str, names: set[str]) -> Layout:
        """Record the schema as this workspace's, with these tables and none of its earlier ones."""
        server = self.server
        # CREATE SCHEMA IF NOT EXISTS would need a right that the owner of one ready-made schema lacks.
        if not server.execute("select 1 from pg_namespace where nspname = %s", [schema]).fetchone():
            server.execute(f"create schema {identifier(schema)}")
        layout = _layout(server, schema)
        owner, ours = postgres_owner.recorded(server, schema) or (None, _published_unrecorded(server, schema, layout))
        if owner and not (self.take_over or self.publisher.continues(owner)):
            raise postgres_owner.owned_by(owner, schema)
        if taken := sorted(names & layout.keys() - ours):
            raise Refusal(
                f"Schema {schema} already holds {', '.join(taken)}, which settle did not publish. "
                "Nothing was changed; choose another schema."
            )
        for retired in sorted(ours - names):
            self._withdraw(schema, retired)
            server.execute(f"drop table if exists {_qualified(schema, retired)}")
        postgres_owner.record(server, schema, self.publisher, names)
        return layout

    def _withdraw(self, schema: str, table_name: str) -> None:
        if schema == self.sharing.schema:
            self.sharing.withdraw(table_name)

    def _publish_table(self, source: str, table: Table, present: dict[str, str] | None, published: list[str]) -> int:
        server, schema = self.server, self.schemas[source]
        target, rows = _qualified(schema, table.name), self.warehouse.sql(f"from {_qualified(source, table.name)}")
        columns = ", ".join(f"{identifier(column.name)} {column.data_type}" for column in table.columns)
        if present is None:
            server.execute(f"create table {target} ({columns})")
            count = copy_rows(rows, server, target, table)
            missing_keys = _keys(table)
        else:
            # In the schema, since the right to make temporary tables may have been revoked.
            incoming = _qualified(schema, INCOMING_TABLE)
            server.execute(f"create unlogged table {incoming} ({columns})")
            count = copy_rows(rows, server, incoming, table)
            if any(present.get(column.name, column.data_type) != column.data_type for column in table.columns):
                self._withdraw(schema, table.name)
            _alter_columns(server, target, table, present)
            missing_keys = _drop_outdated_keys(server, target, table)
            merge_rows(server, incoming, target, table, published)
            server.execute(f"drop table {incoming}")
        for name, (is_primary, key) in missing_keys.items():
            _add_key(server, target, name, key, is_primary=is_primary)
        _comment(server, target, table)
        return count


def _qualified(schema: str, name: str) -> str:
    return f"{identifier(schema)}.{identifier(name)}"


def _tables_in(warehouse: duckdb.DuckDBPyConnection, schema: str) -> list[Table]:
    query = """
        select
            stored.table_name, coalesce(table_description, tables.comment, ''), stored.column_name,
            lower(stored.data_type), coalesce(description, stored.comment, ''), is_key, is_nullable_key
        from duckdb_columns() as stored
        left join duckdb_tables() as tables using (database_name, schema_name, table_name)
        left join data_dictionary as described on stored.schema_name = 'marts'
            and described.table_name = stored.table_name and described.column_name = stored.column_name
        where stored.database_name = current_database() and stored.schema_name = ?
            and not (stored.schema_name = 'marts' and stored.table_name = ?)
        order by stored.table_name, column_index
    """
    audiences = _audiences(warehouse) if schema == "marts" else {}
    tables, rows = [], warehouse.execute(query, [schema, INTERVALS_MART]).fetchall()
    for (name, description), group in groupby(rows, key=lambda row: row[:2]):
        described = [row[2:] for row in group]
        shared = audiences.get(name, {})
        columns = tuple(Column(column, _type(kind), text, column not in shared) for column, kind, text, *_ in described)
        key = tuple(column for column, _, _, is_key, _ in described if is_key)
        nullable_key = tuple(column for column, _, _, _, is_nullable in described if is_nullable)
        tables.append(Table(name, "", description, columns, key, nullable_key, min(shared.values(), default=STAFF)))
    return tables


def _audiences(warehouse: duckdb.DuckDBPyConnection) -> dict[str, dict[str, str]]:
    """By table, those of the columns that are not for staff alone. Release 0.1.0 declared none."""
    audiences: dict[str, dict[str, str]] = {}
    for row in warehouse.sql("from data_dictionary").to_arrow_table().to_pylist():
        if row.get("audience") in AUDIENCES.keys() - {STAFF}:
            audiences.setdefault(row["table_name"], {})[row["column_name"]] = row["audience"]
    return audiences


def _type(kind: str) -> str:
    is_decimal = kind.startswith("decimal") and kind.endswith(")")
    return kind.replace("decimal", "numeric") if is_decimal else _TYPES.get(kind, "text")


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


def _published_unrecorded(server: psycopg.Connection, schema: str, layout: Layout) -> set[str]:
    """Release 0.1.0 recorded no publisher. Its dictionary tells its tables from those that only share a name."""
    if not {"table_name", "is_nullable_key"} <= layout.get("data_dictionary", {}).keys():
        return set()
    return {name for (name,) in server.execute(f"select table_name from {_qualified(schema, 'data_dictionary')}")}


def _alter_columns(server: psycopg.Connection, target: str, table: Table, present: dict[str, str]) -> None:
    """ALTER waits for readers, so it runs only where something differs."""
    for column in table.columns:
        name, kind = identifier(column.name), column.data_type
        if column.name not in present:
            server.execute(f"alter table {target} add column {name} {kind}")
        elif present[column.name] != kind:
            # A key's values are kept for the rows that refer to them; the merge fills in any other column.
            values = f"{name}::text::{kind}" if column.name in table.key else "null"
            server.execute(f"alter table {target} alter column {name} type {kind} using {values}")


def _keys(table: Table) -> dict[str, tuple[bool, tuple[str, ...]]]:
    """By constraint name: whether it is the primary key, and its columns. One that may hold NULL is only unique."""
    keys = {f"{table.name}_key": (not table.nullable_key, table.key)} if table.key else {}
    if table.nullable_key and any(column.name == ROW_KEY.name for column in table.columns):
        keys[f"{table.name}_{ROW_KEY.name}"] = (True, (ROW_KEY.name,))
    return keys


def _drop_outdated_keys(
    server: psycopg.Connection, target: str, table: Table
) -> dict[str, tuple[bool, tuple[str, ...]]]:
    """Returns the keys that the table then lacks."""
    query = """
        select conname, contype = 'p', array(select attname::text from pg_attribute
                                             where attrelid = conrelid and attnum = any(conkey))
        from pg_constraint where conrelid = %s::regclass and conname = any(%s)
    """
    missing = _keys(table)
    names = [f"{table.name}_key", f"{table.name}_{ROW_KEY.name}"]
    for name, is_primary, columns in server.execute(query, [target, names]).fetchall():
        if name in missing and (missing[name][0], set(missing[name][1])) == (is_primary, set(columns)):
            del missing[name]
            continue
        server.execute(f"alter table {target} drop constraint {identifier(name)}")
        for column in columns:
            server.execute(f"alter table {target} alter column {identifier(column)} drop not null")
    return missing


def _add_key(server: psycopg.Connection, target: str, name: str, key: tuple[str, ...], *, is_primary: bool) -> None:
    query = "select 1 from pg_constraint where conrelid = %s::regclass and contype = 'p'"
    unique = "unique nulls not distinct" if server.info.server_version >= NULLS_NOT_DISTINCT_SINCE else "unique"
    # A user may have given a table that had no primary key one of their own.
    kind = "primary key" if is_primary and not server.execute(query, [target]).fetchone() else unique
    server.execute(f"alter table {target} add constraint {identifier(name)} {kind} ({', '.join(map(identifier, key))})")


def _comment(server: psycopg.Connection, target: str, table: Table) -> None:
    subjects = {f"table {target}": table.description}
    subjects |= {f"column {target}.{identifier(column.name)}": column.description for column in table.columns}
    server.execute("; ".join(f"comment on {subject} is {literal(text)}" for subject, text in subjects.items()))
