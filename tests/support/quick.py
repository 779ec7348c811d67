"""A run without Dagster or a dbt process: real ingest, the SQL that dbt compiled, its data tests, real publishing.

    python -m tests.support.quick WORKSPACE [--expected DIR] [--unit SELECTOR]

It leaves warehouse.duckdb, and every intermediate model in .settle/build/build.duckdb. The end-to-end tests check
that it gives the same marts as `settle run`.
"""

import argparse
import json
import os
import shutil
import subprocess
import sys
import tempfile
import uuid
from functools import cache
from graphlib import TopologicalSorter
from pathlib import Path

import duckdb

from dagster_project.core.database import connect
from dagster_project.core.findings import Refusal
from dagster_project.core.resources import DBT_DIR
from dagster_project.core.sql import literal
from dagster_project.core.workspace import Workspace
from dagster_project.ingest.api import stage_readings, stage_tables
from dagster_project.pipeline import run_log
from dagster_project.pipeline.closed_months.staging import stage_closed_months
from dagster_project.pipeline.fingerprint import fingerprint
from dagster_project.pipeline.publishing.warehouse import publish_warehouse
from dagster_project.pipeline.transform.project import dbt_executable, parsed_project
from dagster_project.pipeline.transform.sources import stage_settings
from tests.support.compare import differences


def compiled_project():
    return parsed_project(Path(tempfile.gettempdir()), verb="compile")


@cache
def manifest():
    return json.loads((compiled_project() / "manifest.json").read_text(encoding="utf-8"))


def nodes(*kinds):
    found = {key: node for key, node in manifest()["nodes"].items() if node["resource_type"] in kinds}
    order = TopologicalSorter({key: node["depends_on"].get("nodes", []) for key, node in found.items()})
    return [found[key] for key in order.static_order() if key in found]


def quick_run(workspace, **_options):
    """Stands in for `runner.run`. Raises Refusal on an input error, AssertionError on a broken contract or test."""
    workspace = Workspace(workspace.root)
    workspace.stamp()
    run = run_log.RunRecord(str(uuid.uuid4()), "quick", "duckdb", fingerprint(workspace))
    findings = [*stage_tables(workspace), *stage_readings(workspace), *stage_closed_months(workspace)]
    if errors := list(dict.fromkeys(finding for finding in findings if finding.severity == "error")):
        raise Refusal("The inputs were refused.", errors)
    stage_settings(workspace)
    shutil.rmtree(workspace.build_dir, ignore_errors=True)
    workspace.build_dir.mkdir()
    with connect(workspace, workspace.build_database) as db:
        db.execute("set threads = 1")
        for node in nodes("seed", "model"):
            if node["config"]["materialized"] != "ephemeral":
                _build(db, node)
        failed = failing_tests(db)
        assert not failed, f"dbt data tests failed: {failed}"
    publish_warehouse(workspace, manifest(), {"runs": run_log.history(workspace, run.ended("published"))})


def failing_tests(db):
    results = {node["name"]: db.sql(node["compiled_code"]).limit(5).fetchall() for node in nodes("test")}
    return {name: rows for name, rows in results.items() if rows}


def _build(db, node):
    if node["resource_type"] == "seed":
        path = literal(DBT_DIR / node["original_file_path"])
        query = f"from read_csv({path}, header = true, all_varchar = true)"
    else:
        query = node["compiled_code"]
    try:
        db.execute(f"create schema if not exists {node['schema']}; create table {node['relation_name']} as {query}")
    except duckdb.Error as error:
        raise AssertionError(f"{node['name']}: {error}") from None
    table = db.sql(f"from {node['relation_name']}")
    found = {name: str(kind) for name, kind in zip(table.columns, table.types, strict=True)}
    assert not {"DOUBLE", "FLOAT"} & set(found.values()), f"{node['name']} holds a float: {found}"
    if node.get("contract", {}).get("enforced"):
        declared = {name: str(db.dtype(column["data_type"])) for name, column in node["columns"].items()}
        assert found == declared, f"{node['name']} breaks its contract: {found.items() ^ declared.items()}"


def dbt_unit_tests(workspace, selector="*"):
    """Runs dbt's own unit tests against a built workspace, whose tables give the fixtures their types."""
    target = workspace.build_dir / "unit-tests"
    target.mkdir(exist_ok=True)
    shutil.copy(compiled_project() / "partial_parse.msgpack", target)
    places = ["--project-dir", DBT_DIR, "--profiles-dir", DBT_DIR, "--target-path", target, "--log-path", target]
    return subprocess.run(
        [dbt_executable(), "test", "--target", "duckdb", "--select", f"{selector},test_type:unit", *places],
        env={**os.environ, "SETTLE_BUILD_DIR": str(workspace.build_dir)},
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
