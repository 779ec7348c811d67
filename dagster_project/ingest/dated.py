"""The tables whose rows hold for a time, as the input rules, the models and a closed month all see them.

Each row has `valid_from` and `superseded_on`, the first month in which it no longer holds. This is the one place where
the rows that rulebooks ship are merged with the workspace's own.
"""

from collections.abc import Iterable, Iterator
from pathlib import Path

import duckdb
import pyarrow as pa

from dagster_project.core.clock import END_OF_TIME, START_OF_TIME
from dagster_project.core.findings import Finding
from dagster_project.core.rule_settings import AnyRules
from dagster_project.core.rulebooks import MODELS_DIR, markets, rulebooks
from dagster_project.core.sql import identifier
from dagster_project.ingest import editions
from dagster_project.ingest.editions import EditionPeriod
from dagster_project.ingest.schema import InputTable, input_tables

_TEXT, _MONTH = pa.string(), pa.date32()
_SPAN = {"valid_from": _MONTH, "superseded_on": _MONTH}


def merged_tables() -> list[InputTable]:
    return [table for table in input_tables().values() if table.overrides]


def dated_names() -> list[str]:
    return [*(table.name for table in merged_tables()), "rule_editions", "rule_terms", "participant_periods"]


def shipped_files(table: str) -> dict[str, Path]:
    """By name. One in `parameters/EDITION/` holds while that edition does; one in `parameters/` holds under any."""
    paths = [path for rulebook in rulebooks() for path in sorted(rulebook.folder.glob(f"parameters/**/{table}.csv"))]
    return {path.relative_to(MODELS_DIR).as_posix(): path for path in paths}


def create_dated_tables(db: duckdb.DuckDBPyConnection, rules: AnyRules) -> list[Finding]:
    """Needs the views `own_TABLE` of the workspace's rows and `default_TABLE` of the shipped ones."""
    periods, findings = editions.edition_periods(db)
    of_periods = {"market": _TEXT, "edition": _TEXT, "text": _TEXT, "source_file": _TEXT, "source_line": pa.int32()}
    _create(db, "rule_editions", of_periods | _SPAN, (vars(period) | {"text": period.text} for period in periods))
    of_terms = dict.fromkeys(("market", "name", "value", "origin"), _TEXT)
    _create(db, "rule_terms", of_terms | _SPAN, map(vars, editions.terms(periods, rules.by_market())))
    _create(db, "shipped_spans", {"source_file": _TEXT} | _SPAN, _shipped_spans(periods))
    for table in merged_tables():
        db.execute(f"create or replace temp table {identifier(table.name)} as {_merged(table)}")
    db.execute(f"create or replace temp table participant_periods as {_participant_periods()}")
    known = [(market, name) for market, rulebook in markets().items() for name in rulebook.parameters_without_default]
    _create(db, "known_parameters", {"market": _TEXT, "name": _TEXT}, ({"market": m, "name": n} for m, n in known))
    db.execute("insert into known_parameters select distinct market, name from default_rule_parameters")
    return findings


def _create(
    db: duckdb.DuckDBPyConnection, name: str, columns: dict[str, pa.DataType], rows: Iterable[dict[str, object]]
) -> None:
    db.register("new_rows", pa.Table.from_pylist(list(rows), pa.schema(columns)))
    db.execute(f"create or replace temp table {name} as from new_rows")
    db.unregister("new_rows")


def _shipped_spans(periods: list[EditionPeriod]) -> Iterator[dict[str, object]]:
    """When each shipped file holds. An edition that the workspace has moved takes its rows along."""
    for table in merged_tables():
        for name, path in shipped_files(table.name).items():
            if path.parent.name == "parameters":
                yield {"source_file": name, "superseded_on": END_OF_TIME}
            for period in periods:
                if path.parent == markets()[period.market].folder / "parameters" / period.edition:
                    moved_to = period.valid_from if period.source_file else None
                    yield {"source_file": name, "valid_from": moved_to, "superseded_on": period.superseded_on}


def _merged(table: InputTable) -> str:
    """The workspace's rows replace the shipped ones that are the same in the `overrides` columns."""
    same = ", ".join(map(identifier, table.overrides))
    scope = ", ".join(identifier(name) for name in table.overrides if name != "valid_from")
    return f"""
        with shipped as (
            select
                rows.* exclude (source_file, source_line)
                    replace (coalesce(spans.valid_from, rows.valid_from) as valid_from),
                spans.superseded_on as edition_ends_on
            from default_{table.name} as rows
            join shipped_spans as spans using (source_file)
        ),
        merged as (
            from own_{table.name}
            union all by name
            from shipped anti join own_{table.name} using ({same}) where valid_from < edition_ends_on
        ),
        starts as (
            select *, lead(valid_from, 1, date '{END_OF_TIME}') over (partition by {scope} order by valid_from) as next
            from (select distinct {same} from merged)
        )
        select merged.* exclude (edition_ends_on), least(starts.next, merged.edition_ends_on) as superseded_on
        from merged left join starts using ({same})
        order by all
    """


def _participant_periods() -> str:
    """A change keeps whatever it leaves empty."""
    facts = [identifier(column.name) for column in input_tables()["participants"].columns[1:]]
    carried = ", ".join(f"last_value({fact} ignore nulls) over so_far as {fact}" for fact in facts)
    return f"""
        select
            participant_id, {carried}, source_file, source_line, valid_from,
            lead(valid_from, 1, date '{END_OF_TIME}') over so_far as superseded_on
        from (
            select *, date '{START_OF_TIME}' as valid_from from own_participants
            union all by name
            from own_participant_changes semi join own_participants using (participant_id) where valid_from is not null
        )
        window so_far as (partition by participant_id order by valid_from)
        order by participant_id, valid_from
    """
