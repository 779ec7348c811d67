"""The labels that ship with the rulebooks. A workspace that has never been run has no `marts.labels` yet."""

from functools import cache

import duckdb
import pyarrow as pa
from pyarrow import csv

from dagster_project.core.database import OFFLINE
from dagster_project.core.rulebooks import MODELS_DIR


@cache
def _shipped() -> pa.Table:
    options = csv.ConvertOptions(strings_can_be_null=True)
    tables = [csv.read_csv(file, convert_options=options) for file in sorted(MODELS_DIR.rglob("*_labels.csv"))]
    return pa.concat_tables(tables, promote_options="default")


def labels_only() -> duckdb.DuckDBPyConnection:
    """Stands in for a warehouse, with no table but `labels`."""
    db = duckdb.connect(config={**OFFLINE})
    db.register("labels", _shipped())
    return db


def line_types_of(group: str) -> list[str]:
    return [label["code"] for label in _shipped().to_pylist() if label["line_group"] == group]
