"""A bounded pandas batch that fails a suite exactly when the whole table would."""

from typing import Any

import duckdb
import pandas as pd

from dagster_project.core.sql import identifier, literal

WHOLE_TABLE_ROWS = 5000
SUSPECT_ROWS = 100
PLACE_COLUMNS = ("source_file", "source_line", "participant_id", "meter_id", "month")


def bounded_batch(db: duckdb.DuckDBPyConnection, relation: str, expectations: list[dict[str, Any]]) -> pd.DataFrame:
    """All of a small table; of a large one, its first rows and some that look like breaking each expectation."""
    checked = [expectation["kwargs"]["column"] for expectation in expectations]
    present = db.sql(f"from {relation}").columns
    columns = ", ".join(identifier(name) for name in present if name in (*checked, *PLACE_COLUMNS))
    rows = f"select {columns} from {relation}"
    if db.sql(f"select count(*) from {relation}").fetchall()[0][0] > WHOLE_TABLE_ROWS:
        conditions = ["true", *map(_suspect, expectations)]
        rows = " union ".join(f"({rows} where {condition} limit {SUSPECT_ROWS})" for condition in conditions)
    # Through Arrow, because DuckDB's own conversion turns decimals into floats.
    return db.sql(f"from ({rows}) order by all").to_arrow_table().to_pandas(integer_object_nulls=True)


def _suspect(expectation: dict[str, Any]) -> str:
    arguments = expectation["kwargs"]
    column = identifier(arguments["column"])
    if expectation["type"] == "expect_column_values_to_be_between":
        signs = {"min_value": "<", "max_value": ">"}
        return " or ".join(f"{column} {sign} {arguments[bound]}" for bound, sign in signs.items() if bound in arguments)
    allowed = ", ".join(map(literal, arguments.get("value_set", ())))
    return {
        "expect_column_values_to_not_be_null": f"{column} is null",
        "expect_column_values_to_be_in_set": f"{column} not in ({allowed})",
    }[expectation["type"]]
