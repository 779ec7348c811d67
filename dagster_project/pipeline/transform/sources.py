"""The staged Parquet files as dbt's sources."""

from pathlib import Path

import pyarrow as pa
import pyarrow.parquet as pq

from dagster_project.core import clock
from dagster_project.core.files import replacing
from dagster_project.core.workspace import Workspace
from dagster_project.ingest.outputs import parquet

_SMALL_BYTES = 4 << 20


def stage_settings(workspace: Workspace) -> None:
    """Settings reach the models as data, so that the compiled SQL is the same for every workspace."""
    settings = workspace.settings
    columns = {
        "whole_market": pa.array([settings.whole_market]),
        "running_month": pa.array([clock.today().replace(day=1)]),
        "max_estimated_share": pa.array([round(settings.readings.max_estimated_share, 6)], pa.decimal128(18, 6)),
    }
    values = {"whole_market": str(settings.whole_market).lower()}
    values["readings.max_estimated_share"] = f"{round(settings.readings.max_estimated_share, 6).normalize():f}"
    values |= dict(settings.rules.flattened())
    named = {"name": pa.array(list(values)), "value": pa.array(list(values.values()))}
    for source, table in {"run_settings": columns, "setting_values": named}.items():
        with replacing(workspace.staged_dir / source / "settings.parquet", durable=False) as scratch:
            pq.write_table(pa.table(table), scratch)


def staged_sources(workspace: Workspace) -> dict[str, list[Path]]:
    folders = sorted(workspace.staged_dir.iterdir())
    return {folder.name: files for folder in folders if (files := sorted(folder.glob("*.parquet")))}


def is_small(workspace: Workspace) -> bool:
    """Whether planning a model's query takes longer than running it."""
    files = (file for files in staged_sources(workspace).values() for file in files)
    return sum(file.stat().st_size for file in files) <= _SMALL_BYTES


def staged_table(workspace: Workspace, source: str) -> str:
    """SQL that reads a source's files."""
    return parquet(*sorted((workspace.staged_dir / source).glob("*.parquet")))
