"""A bounded pandas batch that fails a suite exactly when the whole table would."""

from typing import Any

import duckdb
import pandas as pd

from dagster_project.sql import identifier

WHOLE_TABLE_ROWS = 5000
EXTREME_ROWS = 100
PLACE_COLUMNS = ("source_file", "source_line", "participant_id", "meter_id", "month")


def bounded_batch(db: duckdb.DuckDBPyConnection, relation: str, expectations: list[dict[str, Any]]) -> pd.DataFrame:
    """All of a small table; of a large one, the rows most likely to break each expectation.

    The suites judge one column at a time, by range, by presence or by a set of values. If any row breaks such a rule,
    one of these does: the smallest, the largest, the empty ones, or one of each distinct value.
    """
    checked = [expectation["kwargs"]["column"] for expectation in expectations]
    present = db.sql(f"from {relation}").columns
    columns = ", ".join(identifier(name) for name in present if name in (*checked, *PLACE_COLUMNS))
    rows = f"select {columns} from {relation}"
    if db.sql(f"select count(*) from {relation}").fetchall()[0][0] > WHOLE_TABLE_ROWS:
        suspects = [query for expectation in expectations for query in _suspects(rows, expectation)]
        rows = " union ".join(f"({query} limit {EXTREME_ROWS})" for query in suspects)
    # Through Arrow, because DuckDB's own conversion turns decimals into floats.
    return db.sql(f"from ({rows}) order by all").to_arrow_table().to_pandas(integer_object_nulls=True)


def _suspects(rows: str, expectation: dict[str, Any]) -> list[str]:
    column = identifier(expectation["kwargs"]["column"])
    return {
        "expect_column_values_to_be_between": [f"{rows} order by {column} {way} nulls last" for way in ("asc", "desc")],
        "expect_column_values_to_not_be_null": [f"{rows} where {column} is null"],
        "expect_column_values_to_be_in_set": [f"select distinct on ({column}) * from ({rows})"],
    }[expectation["type"]]
