"""The tables that ingest stages besides the inputs themselves, and findings to and from SQL."""

import glob
from datetime import date
from pathlib import Path
from typing import Any

import duckdb
import pyarrow as pa
import pyarrow.parquet as pq

from dagster_project.core.findings import Finding
from dagster_project.core.sql import literal
from dagster_project.tabular.problems import LISTED_PER_KIND, and_more

PERIODS = ("sharp", "peak", "flat", "valley", "deep_valley")
# Only some months have these, and in a calendar they outrank the others.
SEASONAL_PERIODS = ("sharp", "deep_valley")
_TEXT, _DATE, _INTEGER, _COUNT, _KWH = pa.string(), pa.date32(), pa.int32(), pa.int64(), pa.decimal128(18, 6)

SCHEMAS = {
    "meter_days": pa.schema(
        {"meter_id": _TEXT, "day": _DATE, "month": _DATE, "kwh": _KWH}
        | dict.fromkeys((*(f"{period}_kwh" for period in PERIODS), "estimated_kwh", "max_kw"), _KWH)
        | dict.fromkeys(("expected_minutes", "estimated_minutes", "missing_minutes"), _INTEGER)
    ),
    "reading_sources": pa.schema(
        {"meter_id": _TEXT, "month": _DATE, "source_file": _TEXT}
        | dict.fromkeys(("first_line", "last_line", "row_count"), _INTEGER)
    ),
    "reading_gaps": pa.schema(
        {"meter_id": _TEXT, "month": _DATE, "gap_start": pa.timestamp("us"), "gap_end": pa.timestamp("us")}
        | {"estimated_kwh": _KWH, "estimated_minutes": _INTEGER, "missing_minutes": _INTEGER}
    ),
    "rejected_readings": pa.schema(
        {"file": _TEXT, "line": _INTEGER, "meter_id": _TEXT, "month": _DATE, "text": _TEXT, "reason": _TEXT}
    ),
    "input_files": pa.schema(
        dict.fromkeys(("table_name", "file", "sha256"), _TEXT)
        | dict.fromkeys(("size_bytes", "rows_read", "rows_accepted", "rows_rejected", "rows_left_out"), _COUNT)
    ),
    "billed_lines": pa.schema(
        {"participant_id": _TEXT, "month": _DATE, "line_type": _TEXT, "amount_yuan": pa.decimal128(18, 2)}
        | {"subject": _TEXT, "statement_file": _TEXT, "printed_number": _INTEGER}
        | {"source_file": _TEXT, "source_line": _INTEGER}
    ),
    "input_findings": pa.schema(
        dict.fromkeys(("severity", "code", "message", "file"), _TEXT)
        | {"line": _INTEGER, "participant_id": _TEXT, "meter_id": _TEXT, "month": _DATE}
    ),
}
# Not a dbt source: `settle check` shows it.
FILE_ENERGY = pa.schema({"file": _TEXT, "meter_id": _TEXT, "month": _DATE, "kwh": _KWH})


def parquet(*paths: Path) -> str:
    """SQL that reads these files, whatever brackets or `=` the workspace's path has."""
    names = ", ".join(literal(glob.escape(str(path))) for path in paths)
    return f"read_parquet([{names}], hive_partitioning = false)"


def write_empty(schema: pa.Schema, path: Path) -> None:
    pq.ParquetWriter(path, schema).close()


def query_findings(db: duckdb.DuckDBPyConnection, query: str) -> list[Finding]:
    """The findings that a query returns, cut as `problems.capped` cuts them. It may leave out the later columns."""
    # The list is nearly always short, and planning how to cut it would be much of the query's cost.
    found = db.execute(f"from ({query}\n) limit {LISTED_PER_KIND}")
    names, rows = [column[0] for column in found.description], found.fetchall()
    if len(rows) == LISTED_PER_KIND:
        return _cut_findings(db, query)
    findings = [_finding(dict(zip(names, row, strict=True))) for row in rows]
    return sorted(findings, key=lambda finding: [(value is None, value) for value in vars(finding).values()])


def _finding(row: dict[str, Any]) -> Finding:
    types: dict[str, Any] = {"line": int, "month": lambda month: date.fromisoformat(str(month)[:10])}
    given: dict[str, Any] = {
        name: types.get(name, str)(row[name]) for name in SCHEMAS["input_findings"].names if row.get(name) is not None
    }
    return Finding(**{"message": row["code"]} | given)


def _cut_findings(db: duckdb.DuckDBPyConnection, query: str) -> list[Finding]:
    rows = db.execute(f"""
        with found as (
            select * from ({query}
            )
            union all by name
            select null::varchar as file, null::integer as line, null::varchar as participant_id,
                null::varchar as meter_id, null::date as month
            where false
        )
        select
            severity::varchar, code::varchar, coalesce(message, code)::varchar, file::varchar, line::integer,
            participant_id::varchar, meter_id::varchar, month::date,
            case when severity <> 'blocker' or code = 'unknown_meter'
                then row_number() over (kind order by file, line, participant_id, meter_id, month, message)
                else 0
            end as place,
            count(*) over kind as total
        from found
        window kind as (partition by severity, code, case when severity = 'error' then file else month::varchar end)
        qualify place <= {LISTED_PER_KIND}
        order by all
    """).fetchall()
    return [and_more(Finding(*row), total - place if place == LISTED_PER_KIND else 0) for *row, place, total in rows]
