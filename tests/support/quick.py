"""A run without Dagster or a dbt process: real ingest, the SQL that dbt compiled, real publishing.

    python -m tests.support.quick WORKSPACE [--expected DIR] [--unit SELECTOR]

As a command it leaves warehouse.duckdb, and every intermediate model in .settle/build/build.duckdb. The end-to-end
tests check that it gives the same marts as `settle run`.
"""

import argparse
import atexit
import os
import shutil
import subprocess
import sys
import tempfile
import uuid
from functools import cache
from graphlib import TopologicalSorter
from pathlib import Path

from dagster_project.core.findings import Refusal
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
from tests.support.memo import MemoisedBuild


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
    _memoised().build(workspace)
    runs = run_log.history(workspace, run.ended("published"))
    with _memoised().db.cursor() as db:
        write_warehouse(db, workspace, workspace.warehouse, manifest(), {"runs": runs})


def run_keeping_build(workspace):
    """A quick run that also leaves every model in the private build."""
    quick_run(workspace)
    shutil.rmtree(workspace.build_dir, ignore_errors=True)
    with open_build(workspace) as db:
        assert not replay(db, workspace, manifest(), CustomPackage.read(workspace)).errors
        save_build(db, workspace.build_database)


@cache
def _memoised():
    return MemoisedBuild(manifest())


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
        run_keeping_build(options.workspace)
    except (Refusal, AssertionError) as error:
        sys.exit(str(error))
    for file in sorted(options.expected.glob("*.csv")) if options.expected else []:
        wrong = differences(options.workspace, file)
        print(f"{file.stem}: {len(wrong) or 'no'} differences", *wrong[:6], sep="\n  ")
    if options.unit:
        print(dbt_unit_tests(options.workspace, options.unit).stdout)


if __name__ == "__main__":
    main()
