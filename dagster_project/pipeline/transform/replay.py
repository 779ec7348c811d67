"""The SQL that dbt compiled, run without dbt: a build in a few seconds, which nothing is published from."""

import glob
import os
import threading
from collections.abc import Callable
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from contextlib import ExitStack
from graphlib import TopologicalSorter
from pathlib import Path

import duckdb

from dagster_project.core.database import connect, find_staged_files
from dagster_project.core.findings import Finding, Refusal
from dagster_project.core.resources import DBT_DIR
from dagster_project.core.sql import identifier, literal
from dagster_project.core.workspace import Workspace
from dagster_project.pipeline.publishing.dictionary import CUSTOM, Manifest, Node
from dagster_project.pipeline.quality.outcome import Outcome
from dagster_project.pipeline.transform import verdicts
from dagster_project.pipeline.transform.custom import CustomPackage
from dagster_project.pipeline.transform.project import parents
from dagster_project.pipeline.transform.sources import is_small

MOST_THREADS = 4


def open_build(workspace: Workspace) -> duckdb.DuckDBPyConnection:
    """A connection with an empty database in memory, under the name that the compiled SQL uses."""
    db = connect(workspace)
    db.execute("attach ':memory:' as build")
    return db


def save_build(db: duckdb.DuckDBPyConnection, file: Path) -> None:
    file.parent.mkdir(parents=True, exist_ok=True)
    # Most tables are tiny, and each takes a block.
    db.execute(f"attach {literal(file)} as saved (block_size 16384)")
    db.execute("copy from database build to saved")
    db.execute("checkpoint saved")
    db.execute("detach saved")


def replay(db: duckdb.DuckDBPyConnection, workspace: Workspace, manifest: Manifest, custom: CustomPackage) -> Outcome:
    """Builds every seed and model as a table, and then runs every data test, unless a model failed."""
    models = {key: node for key, node in manifest["nodes"].items() if node["resource_type"] in ("seed", "model")}
    tests = {key: node for key, node in manifest["nodes"].items() if node["resource_type"] == "test"}
    for schema in {node["schema"] for node in models.values()}:
        db.execute(f"create schema if not exists build.{identifier(schema)}")

    own, cursors = threading.local(), ExitStack()

    def open_cursor() -> None:
        own.cursor = cursors.enter_context(db.cursor())
        find_staged_files(own.cursor, workspace)

    def run(node: Node) -> Finding | None:
        try:
            return _run(own.cursor, node, custom)
        except duckdb.OutOfMemoryException:
            raise Refusal("The models need more memory. Raise resources.memory_mb in settle.toml.") from None
        except duckdb.Error as error:
            return verdicts.model_failed(node, str(error), custom.file_of(node))

    # DuckDB plans a query on one thread, so several are run at once; in a small workspace each keeps to its own.
    if is_small(workspace):
        db.execute("set threads = 1")
    thread_count = min(workspace.settings.resources.threads or os.cpu_count() or 1, MOST_THREADS)
    with cursors, ThreadPoolExecutor(thread_count, initializer=open_cursor) as pool:
        if failures := _in_order(pool, run, models):
            return Outcome(failures)
        findings = list(pool.map(run, tests.values()))
    results = [verdicts.check_result(test, not finding) for test, finding in zip(tests.values(), findings, strict=True)]
    return Outcome([finding for finding in findings if finding], results)


def _in_order(pool: ThreadPoolExecutor, run: Callable[[Node], Finding | None], nodes: dict[str, Node]) -> list[Finding]:
    """Runs each after its parents. What rests on one that fails is left out."""
    order = TopologicalSorter({key: [up for up in parents(node) if up in nodes] for key, node in nodes.items()})
    order.prepare()
    failures = []
    running: dict[Future[Finding | None], str] = {}
    while running := running | {pool.submit(run, nodes[key]): key for key in order.get_ready()}:
        for ended in wait(running, return_when=FIRST_COMPLETED).done:
            key = running.pop(ended)
            if failure := ended.result():
                failures.append(failure)
            else:
                order.done(key)
    return sorted(failures, key=str)


def _run(db: duckdb.DuckDBPyConnection, node: Node, custom: CustomPackage) -> Finding | None:
    if node["resource_type"] == "test":
        return _test(db, node, custom.file_of(node))
    if node["config"]["materialized"] != "ephemeral":
        query = _seed_query(node, custom) if node["resource_type"] == "seed" else node["compiled_code"]
        db.execute(f"create table {node['relation_name']} as ({query}\n)")
    return None


def _seed_query(node: Node, custom: CustomPackage) -> str:
    if node.get("package_name") != CUSTOM:
        folder, options = DBT_DIR, "all_varchar = true"
    else:
        declared = ", ".join(
            f"{literal(name)}: {literal(kind)}" for name, kind in node["config"]["column_types"].items()
        )
        folder, options = custom.packages_dir / CUSTOM, f"types = {{{declared}}}" if declared else "auto_detect = true"
    return f"from read_csv({literal(glob.escape(str(folder / node['original_file_path'])))}, header = true, {options})"


def _test(db: duckdb.DuckDBPyConnection, test: Node, file: str | None) -> Finding | None:
    """By dbt's rule: an error if `error_if` holds and the severity is error, or else a warning if `warn_if` holds."""
    config = {"severity": "error", "fail_calc": "count(*)", "error_if": "!= 0", "warn_if": "!= 0"} | test.get(
        "config", {}
    )
    measure, rows = config["fail_calc"], f"({test['compiled_code']}\n)"
    [(count, is_error, is_warning)] = db.execute(
        f"select {measure}, {measure} {config['error_if']}, {measure} {config['warn_if']} from {rows}"
    ).fetchall()
    is_error = is_error and config["severity"].lower() == "error"
    if not is_error and not is_warning:
        return None
    sample = db.sql(f"from {rows} limit {verdicts.SAMPLE_ROWS}").to_arrow_table().to_pylist()
    return verdicts.test_failed(test, count, sample, file, is_warning=not is_error)
