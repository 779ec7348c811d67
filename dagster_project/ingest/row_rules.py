"""Checks across tables: the declared references, and each query in `rules/`.

A rule selects severity, code and message, and any of file, line, participant_id, meter_id and month, from the staged
tables by their plain names. A table declared with `overrides` has the built-in rows too, except those whose values in
the listed columns the user also gives; `default_<table>` has the built-in rows alone.
"""

import re
from dataclasses import dataclass
from functools import cache

import duckdb

from dagster_project.core.findings import Finding
from dagster_project.core.sql import identifier, literal
from dagster_project.ingest.outputs import parquet, query_findings
from dagster_project.ingest.row_tables import StagedTable, has_all_ids
from dagster_project.ingest.schema import INGEST_DIR, input_tables
from dagster_project.tabular.declaration import InputColumn


@dataclass(frozen=True)
class Rule:
    query: str
    tables: frozenset[str]


@cache
def rules() -> tuple[Rule, ...]:
    queries = [path.read_text(encoding="utf-8").strip().rstrip(";") for path in sorted(INGEST_DIR.glob("rules/*.sql"))]
    names = [set(re.findall(r"\w+", re.sub(r"--.*|'[^']*'", "", query))) for query in queries]
    return tuple(Rule(query, frozenset(used & set(input_tables()))) for query, used in zip(queries, names, strict=True))


def create_views(db: duckdb.DuckDBPyConnection, staged: dict[str, StagedTable], seeds: dict[str, StagedTable]) -> None:
    for name, table in staged.items():
        query = f"select * from {parquet(table.path)}"
        if name in seeds:
            db.execute(f"create or replace temp view default_{name} as from {parquet(seeds[name].path)}")
            scope = map(identifier, input_tables()[name].overrides)
            same = " and ".join(f"seed.{column} is not distinct from own.{column}" for column in scope)
            query += f" union all select * from {parquet(seeds[name].path)} as seed"
            query += f" where not exists (select 1 from {parquet(table.path)} as own where {same})"
        db.execute(f"create or replace temp view {identifier(name)} as {query}")


def check(db: duckdb.DuckDBPyConnection, staged: dict[str, StagedTable]) -> list[Finding]:
    """Nothing is said of a row that already has an error, nor from a table that could not be read."""
    findings = [
        finding
        for name, table in staged.items()
        for column in input_tables()[name].columns
        if column.references and table.summary["accounts"]
        for finding in _check_reference(db, name, column, staged)
    ]
    faulty = {
        (finding.file, finding.line)
        for table in staged.values()
        for finding in table.summary["findings"]
        if finding.severity == "error"
    }
    unreadable = {name for name, table in staged.items() if table.is_unreadable}
    present = {name for name, table in staged.items() if table.summary["accounts"]}
    for rule in rules():
        if rule.tables & present and not rule.tables & unreadable:
            findings += [found for found in query_findings(db, rule.query) if (found.file, found.line) not in faulty]
    return list(dict.fromkeys(findings))


def _check_reference(
    db: duckdb.DuckDBPyConnection, name: str, column: InputColumn, staged: dict[str, StagedTable]
) -> list[Finding]:
    parent, parent_column = (column.references or "").split(".")
    if not has_all_ids(staged[parent], parent_column):
        return []
    own, theirs = identifier(column.name), identifier(parent_column)
    findings = query_findings(
        db,
        f"""
        with unknown as (
            select {own} as id, min((source_file, source_line)) as place, count(*) as uses
            from {identifier(name)} as child
            anti join {identifier(parent)} as parent on parent.{theirs} = child.{own}
            where child.{own} is not null
            group by all
        ),
        alike as (
            select ltrim(lower({theirs}), '0') as loose, min({theirs}) as id from {identifier(parent)} group by all
        )
        select
            'error' as severity, 'unknown_reference' as code, place[1] as file, place[2] as line,
            concat(
                '{column.name} ', unknown.id, {literal(f" is not in {parent}.")},
                ' Is it ' || alike.id || '?', case when uses > 1 then ' It is in ' || uses || ' rows.' end
            ) as message
        from unknown
        left join alike on alike.loose = ltrim(lower(unknown.id), '0')
        """,
    )
    if findings and not any(account[1] + account[2] for account in staged[parent].summary["accounts"].values()):
        return [Finding("error", "missing_table", f"Other tables refer to {parent}, and inputs/ has no rows of it.")]
    return findings
