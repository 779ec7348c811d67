"""Checks across tables: the declared references, and each query in a rulebook's `input_rules/`.

A rule selects severity, code and message, and any of file, line, participant_id, meter_id and month. It reads the
staged tables and the dated ones by their plain names, and the views of `_VIEWS`.
"""

import re
from dataclasses import dataclass
from functools import cache

import duckdb

from dagster_project.core.findings import Finding
from dagster_project.core.rulebooks import rulebooks
from dagster_project.core.sql import identifier, literal
from dagster_project.ingest.outputs import query_findings
from dagster_project.ingest.row_tables import StagedTable, has_all_ids
from dagster_project.ingest.schema import input_tables
from dagster_project.tabular.declaration import InputColumn

# Rows with what their parties are in that month.
_VIEWS = {
    "retail_packages": """
        select bound.*, users.role, users.market, users.region, editions.value as edition
        from retail_contracts as bound
        asof join participant_periods as users
            on bound.participant_id = users.participant_id and bound.month >= users.valid_from
        asof left join (from rule_terms where name = 'edition') as editions
            on users.market = editions.market and bound.month >= editions.valid_from""",
    "contract_parties": """
        select
            contracts.*, sellers.role as seller_role, sellers.market as seller_market,
            buyers.role as buyer_role, buyers.market as buyer_market
        from contracts
        asof join participant_periods as sellers
            on contracts.seller_id = sellers.participant_id and contracts.month >= sellers.valid_from
        asof join participant_periods as buyers
            on contracts.buyer_id = buyers.participant_id and contracts.month >= buyers.valid_from""",
}


@dataclass(frozen=True)
class Rule:
    query: str
    tables: frozenset[str]


@cache
def rules() -> tuple[Rule, ...]:
    paths = [path for rulebook in rulebooks() for path in sorted(rulebook.folder.glob("input_rules/*.sql"))]
    queries = [path.read_text(encoding="utf-8").strip().rstrip(";") for path in paths]
    return tuple(Rule(query, _tables_read(query)) for query in queries)


def _tables_read(query: str) -> frozenset[str]:
    words = set(re.findall(r"\w+", re.sub(r"--.*|'[^']*'", "", query)))
    words |= {"participants", "participant_changes"} if "participant_periods" in words else set()
    return frozenset(words & set(input_tables())).union(*(_tables_read(_VIEWS[view]) for view in words & set(_VIEWS)))


def check(db: duckdb.DuckDBPyConnection, staged: dict[str, StagedTable]) -> list[Finding]:
    """Nothing is said of a row that already has an error, nor from a table that could not be read."""
    for name, query in _VIEWS.items():
        db.execute(f"create or replace temp view {name} as {query}")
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
