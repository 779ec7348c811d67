"""Brings the rows of one PostgreSQL table in line with the warehouse.

Only rows that differ are touched, so a user's table that references the others keeps its own.
"""

import io
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

import duckdb
import psycopg
import pyarrow.csv

from dagster_project.core.findings import Refusal
from dagster_project.core.sql import identifier
from dagster_project.pipeline.publishing.dictionary import Table

BATCH_ROWS = 50_000

# The server's own count sees through cascades of any depth, and into tables that the publisher may not read.
_CHANGED_ELSEWHERE = """
    select distinct conrelid::regclass::text from pg_constraint
    where contype = 'f' and conrelid not in (select to_regclass(name) from unnest(%s::text[]) as name
                                             where to_regclass(name) is not null)
        and pg_stat_get_xact_tuples_deleted(conrelid) + pg_stat_get_xact_tuples_updated(conrelid) > 0
    order by 1
"""
_UNCOUNTED = """
    select distinct conrelid::regclass::text from pg_constraint
    where contype = 'f' and confrelid = %s::regclass and confdeltype not in ('a', 'r')
        and not current_setting('track_counts')::boolean
    order by 1
"""


def copy_rows(rows: duckdb.DuckDBPyRelation, server: psycopg.Connection, target: str, table: Table) -> int:
    """Values travel as text, so decimals stay exact. PostgreSQL's text cannot hold NUL, which becomes U+FFFD."""
    names = [identifier(column.name) for column in table.columns]
    as_text = ", ".join(f"replace(cast({name} as varchar), chr(0), chr(65533)) as {name}" for name in names)
    count = 0
    with server.cursor().copy(f"copy {target} ({', '.join(names)}) from stdin (format csv)") as copy:
        for batch in rows.select(as_text).to_arrow_reader(BATCH_ROWS):
            text = io.BytesIO()
            pyarrow.csv.write_csv(batch, text, pyarrow.csv.WriteOptions(include_header=False))
            copy.write(text.getvalue())
            count += batch.num_rows
    return count


def merge_rows(server: psycopg.Connection, incoming: str, target: str, table: Table, published: list[str]) -> None:
    """Make the target hold the incoming rows. Refuses if that changes a table other than the `published` ones.

    Rows are paired by their key, or by all their values where there is none, and then by their number among equals.
    """
    names = [column.name for column in table.columns]
    key = table.key or names
    listed = ", ".join(map(identifier, names))

    def unpaired(one: str, other: str) -> str:
        numbered = f"select ctid, {_text('t', key)} as key, row_number() over (partition by {_text('t', key)}) as n"
        return f"""
            select one.ctid from ({numbered} from {one} as t) as one
            left join ({numbered} from {other} as t) as other using (key, n) where other.n is null"""

    with _refusing_lost_references(table):
        deleted = server.execute(f"delete from {target} where ctid in ({unpaired(target, incoming)})").rowcount
        server.execute(f"""
            update {target} as stored set ({listed}) = {_row("fresh", names)} from {incoming} as fresh
            where {_text("stored", key)} = {_text("fresh", key)} and {_text("stored", names)} <> {_text("fresh", names)}
        """)
        server.execute(
            f"insert into {target} ({listed}) select {listed} from {incoming} "
            f"where ctid in ({unpaired(incoming, target)})"
        )
    changed = server.execute(_CHANGED_ELSEWHERE, [published]).fetchall()
    if changed := changed or (server.execute(_UNCOUNTED, [target]).fetchall() if deleted else []):
        raise _still_referenced(table, ", ".join(name for (name,) in changed))


def _row(alias: str, names: Iterable[str]) -> str:
    return f"row({', '.join(f'{alias}.{identifier(name)}' for name in names)})"


def _text(alias: str, names: Iterable[str]) -> str:
    """As text, NULL equals NULL and the join can still be hashed."""
    return f'{_row(alias, names)}::text collate "C"'


@contextmanager
def _refusing_lost_references(table: Table) -> Iterator[None]:
    try:
        yield
    except psycopg.errors.ForeignKeyViolation as error:
        raise _still_referenced(table, f"{error.diag.table_name} ({error.diag.message_detail})") from None


def _still_referenced(table: Table, referrers: str) -> Refusal:
    return Refusal(
        f"Rows of {table.name} would go that rows of {referrers} refer to. Nothing was changed in PostgreSQL. "
        "Remove or repoint those rows, or drop the foreign key, and publish again."
    )
