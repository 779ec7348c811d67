"""A run without Dagster or a dbt process: real ingest, the product's replay of the models, real publishing.

    python -m tests.support.quick WORKSPACE [--expected DIR] [--unit SELECTOR]

It leaves warehouse.duckdb, and every intermediate model in .settle/build/build.duckdb. The end-to-end tests check
that it gives the same marts as `settle run`.
"""

import argparse
import atexit
import os
import shutil
import subprocess
import sys
import tempfile
import uuid
from collections import defaultdict
from functools import cache
from graphlib import TopologicalSorter
from pathlib import Path

import duckdb

from dagster_project.core.findings import Refusal
from dagster_project.core.sql import identifier
from dagster_project.core.workspace import Workspace
from dagster_project.ingest.api import stage_tables
from dagster_project.ingest.cache import cache_dir
from dagster_project.pipeline import run_log
from dagster_project.pipeline.fingerprint import fingerprint
from dagster_project.pipeline.publishing.warehouse import write_warehouse
from dagster_project.pipeline.staged import stage
from dagster_project.pipeline.transform.custom import CustomPackage
from dagster_project.pipeline.transform.project import DBT_COMMAND, Project, shipped_compiled_manifest
from dagster_project.pipeline.transform.replay import open_build, replay, save_build
from tests.support.compare import differences
from tests.support.usage import rulebook_of, unused_rulebooks

_COLUMNS = {}


@cache
def manifest():
    return shipped_compiled_manifest(Path(tempfile.gettempdir()))


def nodes(*kinds):
    found = {key: node for key, node in manifest()["nodes"].items() if node["resource_type"] in kinds}
    order = TopologicalSorter({key: node["depends_on"].get("nodes", []) for key, node in found.items()})
    return [found[key] for key in order.static_order() if key in found]


def quick_run(workspace, **_options):
    """Stands in for `runner.run`. Raises Refusal on an input error, AssertionError on a broken contract or test."""
    workspace = Workspace(workspace.root)
    workspace.stamp()
    run = run_log.RunRecord(str(uuid.uuid4()), "quick", "duckdb", fingerprint(workspace))
    _seed_cache(workspace)
    stage(workspace).require_sound()
    shutil.rmtree(workspace.build_dir, ignore_errors=True)
    with open_build(workspace) as db:
        errors = replay(db, workspace, _without_unused(workspace), CustomPackage.read(workspace)).errors
        assert not errors, "\n".join(map(str, errors))
        _check_types(db)
        save_build(db, workspace.build_database)
        runs = run_log.history(workspace, run.ended("published"))
        write_warehouse(db, workspace, workspace.warehouse, manifest(), {"runs": runs})


def _seed_cache(workspace):
    """Reading the shipped parameters and writing the empty tables is most of a small workspace's staging."""
    if not cache_dir(workspace, "tables").exists():
        shutil.copytree(cache_dir(_empty_workspace(), "tables"), cache_dir(workspace, "tables"))


@cache
def _empty_workspace():
    workspace = Workspace(Path(tempfile.mkdtemp(prefix="settle-empty-")))
    atexit.register(shutil.rmtree, workspace.root, ignore_errors=True)
    workspace.inputs_dir.mkdir()
    stage_tables(workspace)
    return workspace


def _without_unused(workspace):
    """For speed, a rulebook that the workspace does not use gives empty tables, with the types of the first build."""
    unused, found = unused_rulebooks(workspace), dict(manifest()["nodes"])
    for key, node in manifest()["nodes"].items():
        if node["resource_type"] == "model" and rulebook_of(node) in unused and (columns := _COLUMNS.get(key)):
            nulls = ", ".join(f"null::{kind} as {identifier(name)}" for name, kind in columns.items())
            found[key] = node | {"compiled_code": f"select {nulls} where false"}
    return manifest() | {"nodes": found}


def _check_types(db):
    tables = defaultdict(dict)
    columns = (
        "select schema_name, table_name, column_name, data_type from duckdb_columns() where database_name = 'build'"
    )
    for schema, table, column, kind in db.execute(columns).fetchall():
        tables[schema, table][column] = kind
    for node in nodes("model"):
        found = _COLUMNS[node["unique_id"]] = tables[node["schema"], node["name"]]
        assert not {"DOUBLE", "FLOAT"} & set(found.values()), f"{node['name']} holds a float: {found}"
        if node.get("contract", {}).get("enforced"):
            declared = {name: _type_name(column["data_type"]) for name, column in node["columns"].items()}
            assert found == declared, f"{node['name']} breaks its contract: {found.items() ^ declared.items()}"


@cache
def _type_name(declared):
    return str(duckdb.dtype(declared))


def dbt_unit_tests(workspace, selector="*"):
    """Runs dbt's own unit tests against a built workspace, whose tables give the fixtures their types."""
    return subprocess.run(
        [*DBT_COMMAND, "test", "--select", f"{selector},test_type:unit"],
        env=os.environ | Project(workspace).prepare(workspace.build_dir),
        capture_output=True,
        text=True,
        check=False,
    )


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("workspace", type=lambda folder: Workspace(Path(folder)))
    parser.add_argument("--expected", type=Path, help="a folder of MART.csv files to compare with")
    parser.add_argument("--unit", help="a dbt selector whose unit tests to run, such as path:models/marts/green")
    options = parser.parse_args()
    try:
        quick_run(options.workspace)
    except (Refusal, AssertionError) as error:
        sys.exit(str(error))
    for file in sorted(options.expected.glob("*.csv")) if options.expected else []:
        wrong = differences(options.workspace, file)
        print(f"{file.stem}: {len(wrong) or 'no'} differences", *wrong[:6], sep="\n  ")
    if options.unit:
        print(dbt_unit_tests(options.workspace, options.unit).stdout)


if __name__ == "__main__":
    main()
