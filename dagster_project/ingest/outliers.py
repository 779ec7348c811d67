"""The last net under a misread file: each file's energy by meter and month, and the months that are far off."""

from pathlib import Path
from typing import Any

import pyarrow.parquet as pq

from dagster_project.core import database
from dagster_project.core.findings import Finding
from dagster_project.core.sql import literal
from dagster_project.core.workspace import Workspace
from dagster_project.ingest.cache import Entry, cache_dir, key_of, prune
from dagster_project.ingest.outputs import FILE_ENERGY, SCHEMAS, parquet, query_findings
from dagster_project.ingest.row_tables import StagedTable

TABLES = ("meters", "monthly_readings", "contracts", "retail_contracts", "installed_capacity", "supply_terms")
ENERGY = "file_energy.parquet"
# Wind and solar make 10% or more of their capacity in their worst month.
LOWEST_LOAD_FACTOR = 0.004
# A row's `source_file` may go on to name a sheet or an archive's member, in brackets.
_FILE_ENERGY = r"""
    create temp table file_energy as
    select file, meter_id, month, kwh from curves
    union all
    select regexp_replace(source_file, '(\.\w+) \[.*\]$', '\1'), meter_id, month, sum(kwh)
    from monthly_readings
    where kwh is not null
    group by all
"""


def check_outliers(
    workspace: Workspace, staged: dict[str, StagedTable], groups: list[tuple[Entry, dict[str, Any]]]
) -> list[Finding]:
    area, factor = cache_dir(workspace, "outliers"), workspace.settings.readings.outlier_factor
    query = Path(__file__).with_suffix(".sql").read_text(encoding="utf-8")
    # A group is redone under the same key when a neighbouring month changes.
    versions = [(group.folder.name, summary["neighbours"]) for group, summary in groups]
    entry = Entry(area / key_of([staged[name].key for name in TABLES], versions, factor, query))
    has_readings = bool(groups or staged["monthly_readings"].summary["accounts"])
    prune(area, [entry] if has_readings else [])
    if not has_readings:
        return []
    if (checked := entry.load()) is None:
        with entry.writing() as checked, database.connect(workspace) as db:
            for name in TABLES:
                db.execute(f"create temp view {name} as from {parquet(staged[name].path)}")
            for name, view, schema in (
                ("meter_days", "meter_days", SCHEMAS["meter_days"]),
                ("file_energy", "curves", FILE_ENERGY),
            ):
                paths = [
                    group.folder / f"{name}.parquet"
                    for group, summary in groups
                    if f"{name}.parquet" in summary["sizes"]
                ]
                if paths:
                    db.execute(f"create temp view {view} as from {parquet(*paths)}")
                else:
                    db.register(view, schema.empty_table())
            db.execute(_FILE_ENERGY)
            db.execute(f"copy (from file_energy order by all) to {literal(entry.folder / ENERGY)}")
            db.execute(
                f"create temp view limits as select {factor} as factor, {LOWEST_LOAD_FACTOR} as lowest_load_factor"
            )
            checked["findings"] = query_findings(db, query)
    return checked["findings"]


def read_file_energy(workspace: Workspace) -> list[dict[str, Any]]:
    paths = cache_dir(workspace, "outliers").glob(f"*/{ENERGY}")
    return [row for path in paths for row in pq.ParquetFile(path).read().to_pylist()]
