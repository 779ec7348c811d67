"""Spark against DuckDB on the same workspace. These need the spark extra and Java, and run only when named."""

from collections.abc import Iterator
from datetime import timedelta
from pathlib import Path

import tomlkit

from benchmarks.bench import DAYS, Bench, first_run
from benchmarks.cluster import standalone_cluster, tasks_by_executor
from benchmarks.market import FIRST_DAY, write_market
from benchmarks.readings import write_readings
from benchmarks.report import Result, compared, verdict
from dagster_project.core.workspace import Workspace
from tests.support.compare import snapshot

WORKERS = 2


def spark_local(bench: Bench) -> Iterator[Result]:
    """A month in daily files, on Spark's local master."""
    with bench.workspace("spark-local") as root:
        yield from _against_duckdb(bench, root, "local Spark", {})


def spark_cluster(bench: Bench) -> Iterator[Result]:
    """The same on a standalone master with two workers. Their CPU time and memory are not counted."""
    with bench.workspace("spark-cluster") as root, standalone_cluster(root / "cluster", WORKERS) as master:
        events = root / "events"
        events.mkdir()
        logging = {"enabled": "true", "dir": events.as_uri(), "compress": "false", "rolling.enabled": "false"}
        conf = {f"spark.eventLog.{name}": value for name, value in logging.items()}
        yield from _against_duckdb(bench, root, f"{WORKERS} Spark workers", {"master": master, "conf": conf})
        for work, counts in tasks_by_executor(max(events.glob("app-*"))).items():
            shares = " + ".join(f"{counts[executor]:,}" for executor in sorted(counts))
            yield Result(f"`{work}` tasks by worker", shares, target="on both", verdict=verdict(len(counts) == WORKERS))


def _against_duckdb(bench: Bench, root: Path, where: str, spark: dict[str, object]) -> Iterator[Result]:
    workspace, market = Workspace(root), bench.market(bench.meters)
    write_market(root, market)
    for day in range(DAYS):
        write_readings(root, market, FIRST_DAY + timedelta(day), 1)
    what = f"{bench.meters:,} meters in daily files"
    _ = bench.sample
    baseline = bench.record(f"{what}, DuckDB", lambda: first_run(root))
    expected = snapshot(workspace)
    workspace.settings_file.write_text(tomlkit.dumps({"engine": "spark", "spark": spark}), encoding="utf-8")
    cost = bench.record(f"{what}, {where}", lambda: first_run(root))
    yield compared(f"{what}, on {where}", cost.wall_seconds, "DuckDB", baseline.wall_seconds, None)
    equal = sum(rows == expected[mart] for mart, rows in snapshot(workspace).items())
    yield Result(
        f"marts equal to DuckDB's, on {where}",
        f"{equal} of {len(expected)}",
        target="all",
        verdict=verdict(equal == len(expected)),
    )
