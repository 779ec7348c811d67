"""The rows that Great Expectations is given, as a pandas frame."""

from typing import Any

import duckdb
import pandas as pd

from dagster_project.core.sql import identifier

WHOLE_TABLE_ROWS = 5000
SUSPECT_ROWS = 100
PLACE_COLUMNS = ("source_file", "source_line", "participant_id", "meter_id", "month")


def whole_batch(db: duckdb.DuckDBPyConnection, relation: str) -> pd.DataFrame:
    # Through Arrow, because DuckDB's own conversion turns decimals into floats.
    return db.sql(f"from {relation} order by all").to_arrow_table().to_pandas(integer_object_nulls=True)


def bounded_batch(db: duckdb.DuckDBPyConnection, relation: str, expectations: list[dict[str, Any]]) -> pd.DataFrame:
    """Fails a shipped suite exactly when the whole table would.

    It has all of a small table; of a large one, its first rows and some that look like breaking each expectation.
    """
    checked = [expectation["kwargs"]["column"] for expectation in expectations]
    present = db.sql(f"from {relation}").columns
    columns = ", ".join(identifier(name) for name in present if name in (*checked, *PLACE_COLUMNS))
    db.execute(f"create or replace temp table batch as select {columns} from {relation}")
    if db.sql("select count(*) from batch").fetchall()[0][0] <= WHOLE_TABLE_ROWS:
        return whole_batch(db, "batch")
    conditions = ["true", *map(_suspect, expectations)]
    parts = (f"(from batch where {condition} order by all limit {SUSPECT_ROWS})" for condition in conditions)
    return whole_batch(db, f"({' union '.join(parts)})")


def _suspect(expectation: dict[str, Any]) -> str:
    arguments = expectation["kwargs"]
    column = identifier(arguments["column"])
    signs = {"min_value": "<", "max_value": ">"}
    beyond = " or ".join(f"{column} {sign} {arguments[bound]}" for bound, sign in signs.items() if bound in arguments)
    conditions = {
        "expect_column_values_to_not_be_null": f"{column} is null",
        "expect_column_values_to_be_between": beyond,
    }
    return conditions[expectation["type"]]
