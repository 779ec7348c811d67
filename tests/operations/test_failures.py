import json
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest

from dagster_project.core.database import connect
from dagster_project.core.findings import Refusal
from dagster_project.core.sql import literal
from dagster_project.pipeline import runner
from dagster_project.pipeline.transform.engines import DuckDBEngine
from tests.pipeline.helpers import green, last_run
from tests.support.processes import settle
from tests.support.quick import quick_run
from tests.support.scenario import Settled

pytestmark = pytest.mark.slow


FROM_READINGS = ("meter_days", "reading_sources", "reading_gaps", "rejected_readings")


@pytest.fixture
def webhook():
    class Handler(BaseHTTPRequestHandler):
        def do_POST(self):
            server.calls.append(json.loads(self.rfile.read(int(self.headers["Content-Length"]))))
            self.send_response(204)
            self.end_headers()

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        server.calls = []
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield server
        server.shutdown()


def test_bad_inputs_are_all_named_recorded_and_sent_to_the_webhook(outdated, webhook):
    workspace = outdated.workspace
    workspace.settings_file.write_text(f'[operations]\nwebhook_url = "http://127.0.0.1:{webhook.server_port}/s3cret"')
    benchmarks, stray = workspace.inputs_dir / "benchmark_prices.csv", workspace.inputs_dir / "meter_readings/stray.csv"
    good = benchmarks.read_bytes()
    benchmarks.write_text("region,valid_from,price\nbeijing,2017-07,359.8\ntianjin,2017-07,abc\n")
    stray.write_text("what,is\nthis,file\n")

    output = settle("run", "-w", workspace.root, status=1)
    assert "benchmark_prices.csv, line 3" in output and "abc" in output and "stray.csv" in output
    assert "s3cret" not in output
    assert outdated.is_untouched()
    run = last_run(workspace)
    assert run.planned == {f"inputs/{name}" for name in ("benchmark_prices", *FROM_READINGS)}
    assert not run.planned & set(run.made) and not run.built
    assert [check.asset_key.path[-1] for check in run.checks if not check.passed] == ["meter_readings"]
    [call] = webhook.calls
    assert call["status"] == "failed" and "benchmark_prices.csv, line 3" in call["message"]

    benchmarks.write_bytes(good)
    stray.unlink()
    quick_run(workspace)
    assert Settled(workspace).rows("select run_id, message from runs where status = 'failed'") == [
        (call["run_id"], call["message"])
    ]


def test_a_day_without_readings_and_a_month_with_blockers_fail_their_checks_and_alert(ran, webhook):
    ran.settings_file.write_text(
        f'[operations]\nwebhook_url = "http://127.0.0.1:{webhook.server_port}"\n'
        'alert_on = ["blockers", "missing_readings"]'
    )
    settle("run", "-w", ran.root, "--day", "2025-01-05")
    assert last_run(ran).partitions("has_arrived", passed=False) == {"2025-01-05"}
    assert "2025-01-05" not in green(ran, "inputs", "meter_readings")
    with (ran.inputs_dir / "monthly_readings.csv").open("a") as readings:
        readings.write("M-HEAT-1,2024-04,1000,\n")
    settle("run", "-w", ran.root, "--month", "2024-04")
    run = last_run(ran)
    assert run.partitions("no_blockers", passed=True) == {"2024-01", "2024-02", "2024-03"}
    [april] = [check for check in run.checks if check.partition == "2024-04"]
    assert not april.passed and "M-TECH-1 has no reading in 2024-04" in april.metadata["findings"].value
    daily, monthly = (call["text"]["content"] for call in webhook.calls)
    assert "No readings of 2025-01-05" in daily and "2024-04 has" in monthly


def test_a_broken_invariant_publishes_nothing(outdated, monkeypatch):
    prepare_build = DuckDBEngine.prepare_build

    def lose_a_row(engine):
        [staged] = (engine.workspace.staged_dir / "input_files").glob("*.parquet")
        with connect(engine.workspace) as db:
            db.execute(f"create table files as select * replace (rows_read + 1 as rows_read) from {literal(staged)}")
            db.execute(f"copy files to {literal(staged)}")
        return prepare_build(engine)

    monkeypatch.setattr(DuckDBEngine, "prepare_build", lose_a_row)
    with pytest.raises(Refusal, match=r"every_row_is_accounted_for does not hold(.|\n)*rows_read = "):
        runner.run(outdated.workspace)
    assert outdated.is_untouched()


def test_a_failed_mart_suite_publishes_nothing(outdated, monkeypatch):
    def damage_a_mart(engine):
        with connect(engine.workspace, engine.workspace.build_database) as db:
            db.execute("update marts.monthly_energy set mwh = -1")

    monkeypatch.setattr(DuckDBEngine, "collect_build", damage_a_mart)
    with pytest.raises(Refusal, match=r"marts.monthly_energy.mwh is -1"):
        runner.run(outdated.workspace)
    assert outdated.is_untouched()
