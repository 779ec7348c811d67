"""The marts as Parquet for programs, and as CSV for Excel."""

from collections.abc import Sequence
from datetime import date
from pathlib import Path

import duckdb

from dagster_project.core.database import open_warehouse
from dagster_project.core.files import replacing
from dagster_project.core.findings import Refusal
from dagster_project.core.sql import identifier, literal
from dagster_project.core.workspace import Workspace
from dagster_project.pipeline.publishing.dictionary import INTERVALS_MART

EXCEL_MAX_ROWS = 1_048_576
EXCEL_MAX_LITERAL = 255

_MONTH_NAME = "(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*"
_NUMERIC_PART = rf"[\p{{Nd}} .,:/%+()$¥￥€£年月日时分秒-]|\d\.?e[+-]?\d|\d ?[ap]m|\d [ap]|{_MONTH_NAME}"
# Text that Excel would turn into a number, a date, a time or a truth value. It cannot hold a quotation mark.
_CONVERTED = rf"(?i)({_NUMERIC_PART})+|true|false"
_HAS_VALUE = r"(?i)\p{Nd}|true|false"
_FORMULA = r"^[\s\p{Z}]*[=+@＝＋－＠-]|^[\t\r]"


def export_marts(
    workspace: Workspace, folder: Path, file_format: str, tables: Sequence[str] = (), month: date | None = None
) -> dict[Path, int]:
    """Write one file for each mart, and return the number of rows in each. `month` filters those that have one."""
    written = {}
    with open_warehouse(workspace) as db:
        known = [
            name for (name,) in db.execute("select distinct table_name from data_dictionary order by 1").fetchall()
        ]
        if unknown := [name for name in tables if name not in known]:
            raise Refusal(f"There is no mart named {', '.join(unknown)}. The marts are: {', '.join(known)}.")
        for name in tables or [name for name in known if name != INTERVALS_MART]:
            rows = db.sql(f"from {identifier(name)}")
            if month and "month" in rows.columns:
                rows = rows.filter(f"month = {literal(month)}")
            target = folder / f"{name}.{file_format}"
            written[target] = _write(db, rows, target)
    return written


def _write(db: duckdb.DuckDBPyConnection, rows: duckdb.DuckDBPyRelation, target: Path) -> int:
    if target.suffix == ".csv":
        query, options = _for_excel(rows).sql_query(), r"format csv, header, new_line '\r\n'"
    else:
        query, options = rows.sql_query(), "format parquet"
    with replacing(target, durable=False) as scratch:
        try:
            [(count,)] = db.execute(f"copy ({query}) to {literal(scratch)} ({options})").fetchall()
        except duckdb.IOException as error:
            raise Refusal(f"{target} cannot be written: {error}") from None
    return count


def _for_excel(rows: duckdb.DuckDBPyRelation) -> duckdb.DuckDBPyRelation:
    # Excel reads UTF-8 only after a byte-order mark, which here opens the first heading.
    headings = ["\ufeff" + rows.columns[0], *rows.columns[1:]]
    values = [
        _as_text(identifier(name)) if str(kind) == "VARCHAR" else identifier(name)
        for name, kind in zip(rows.columns, rows.types, strict=True)
    ]
    return rows.select(
        ", ".join(f"{value} as {identifier(name)}" for value, name in zip(values, headings, strict=True))
    )


def _as_text(column: str) -> str:
    """CSV has no types: 007 survives only as ="007", and =1+1 stays inert only behind an apostrophe."""
    return f"""
        case
            when regexp_full_match({column}, {literal(_CONVERTED)}) and regexp_matches({column}, {literal(_HAS_VALUE)})
                then if(length({column}) <= {EXCEL_MAX_LITERAL}, '="' || {column} || '"', '''' || {column})
            when regexp_matches({column}, {literal(_FORMULA)}) then '''' || {column}
            else {column}
        end
    """
