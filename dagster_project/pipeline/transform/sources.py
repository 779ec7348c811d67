"""The staged Parquet files as dbt's sources."""

from pathlib import Path

import duckdb
import pyarrow as pa
import pyarrow.parquet as pq

from dagster_project.core import clock
from dagster_project.core.files import replacing
from dagster_project.core.sql import identifier
from dagster_project.core.workspace import Workspace
from dagster_project.ingest.outputs import parquet


def stage_settings(workspace: Workspace) -> None:
    """Settings reach the models as data, so that the compiled SQL is the same for every workspace."""
    settings = workspace.settings
    columns = {
        "whole_market": pa.array([settings.whole_market]),
        "running_month": pa.array([clock.today().replace(day=1)]),
        "max_estimated_share": pa.array([round(settings.readings.max_estimated_share, 6)], pa.decimal128(18, 6)),
    }
    for market, readings in settings.rules.model_dump().items():
        columns |= {f"{market}_{name}": pa.array([choice]) for name, choice in readings.items()}
    with replacing(workspace.staged_dir / "run_settings" / "settings.parquet", durable=False) as scratch:
        pq.write_table(pa.table(columns), scratch)


def staged_sources(workspace: Workspace) -> dict[str, list[Path]]:
    folders = sorted(workspace.staged_dir.iterdir())
    return {folder.name: files for folder in folders if (files := sorted(folder.glob("*.parquet")))}


def create_source_views(db: duckdb.DuckDBPyConnection, workspace: Workspace) -> None:
    db.execute("create schema if not exists inputs")
    for name, files in staged_sources(workspace).items():
        db.execute(f"create or replace view inputs.{identifier(name)} as from {parquet(*files)}")
