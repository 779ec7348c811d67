"""Spark publishes what DuckDB does, on a year that uses every input and has a closed, then corrected, month."""

import os
from datetime import date
from decimal import Decimal

import pytest

from dagster_project.closing.close import close_month
from dagster_project.pipeline import runner
from tests.pipeline.helpers import edit_rows, last_run, write_files
from tests.support.compare import snapshot
from tests.support.processes import settle
from tests.support.quick import nodes, quick_run
from tests.support.scenario import Settled, copy_workspace

pytestmark = pytest.mark.skipif(
    os.environ.get("SETTLE_TEST_SPARK") != "1", reason="needs Java and the spark extra; set SETTLE_TEST_SPARK=1"
)

OWN_MODELS = {
    "models/numbers.csv": "name,number\nA,21\n",
    "models/doubled.sql": "select name, 2 * number as number from {{ ref('numbers') }}",
}


@pytest.mark.slow
def test_every_mart_equals_duckdbs(demo, tmp_path, monkeypatch):
    on_duckdb = copy_workspace(demo.workspace.root, tmp_path / "duckdb")
    monkeypatch.setattr(runner, "run", quick_run)
    close_month(on_duckdb, date(2024, 1, 1), "A test.")
    prices = on_duckdb.inputs_dir / "auction_results.csv"
    prices.write_text(prices.read_text("utf-8") + "beijing,2024-01,corrected,50000,455.55\n", "utf-8")
    quick_run(on_duckdb)

    # Without the caches, so that Spark reads the meter files too.
    on_spark = copy_workspace(on_duckdb.root, tmp_path / "火花 spark's")
    on_spark.state_dir.rename(tmp_path / "caches")
    write_files(on_spark, OWN_MODELS)
    output = settle("run", "--engine", "spark", "-w", on_spark.root)

    # The second run builds only some models, in a session that has none of the first one's views.
    for workspace in (on_duckdb, on_spark):
        edit_rows(workspace, "grid_payments", {}, amount_yuan=lambda yuan: Decimal(yuan) + 100)
    quick_run(on_duckdb)
    settle("run", "--engine", "spark", "-w", on_spark.root)
    assert "marts/daily_energy" not in last_run(on_spark).built

    expected, found = snapshot(on_duckdb), snapshot(on_spark)
    found["findings"] = [row for row in found["findings"] if row[1] != "expectation_failed"]
    assert expected["adjustments"]
    assert found.keys() == expected.keys()
    assert [mart for mart in expected if found[mart] != expected[mart]] == []
    settled = Settled(on_spark)
    assert settled.value("select distinct engine from runs") == "spark"
    assert settled.rows("from custom.doubled") == [("A", 42)]
    assert settled.value("select count(*) from check_results where tool = 'dbt' and passed") == len(nodes("test"))
    assert "WARN" not in output
