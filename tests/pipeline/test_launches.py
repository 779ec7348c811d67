"""Runs that Dagster launches, through a real instance, of a code location that a user has merged with theirs."""

import sqlite3
import subprocess
import sys
from contextlib import closing
from decimal import Decimal

import pytest

from dagster_project.pipeline import run_log
from dagster_project.pipeline.orchestration.home import dagster_home
from tests.pipeline.helpers import Recorded, edit_rows, green, instance_of, last_run
from tests.support.processes import settle
from tests.support.scenario import Settled

pytestmark = pytest.mark.slow

FUND = "select sum(share_yuan) from deviation_fund_shares"
THEIRS = """
import os

import dagster as dg
import duckdb

from dagster_project import definitions as ours


class Remembering(dg.IOManager):
    def handle_output(self, context, value):
        with open(os.environ["SEEN"], "a") as seen:
            print(context.asset_key.to_user_string(), value, file=seen)

    def load_input(self, context):
        raise AssertionError("None of our assets has an input.")


@dg.asset(deps=["warehouse"])
def their_report():
    with duckdb.connect(os.environ["SETTLE_WORKSPACE"] + "/warehouse.duckdb", read_only=True) as db:
        return db.sql("select sum(share_yuan) from marts.deviation_fund_shares").fetchall()[0][0]


defs = dg.Definitions.merge(
    ours.defs,
    dg.Definitions([their_report], executor=dg.multiprocess_executor, resources={"io_manager": Remembering()})
)
"""


def pay_more(workspace):
    edit_rows(workspace, "grid_payments", {"month": "2024-01"}, amount_yuan=lambda yuan: Decimal(yuan) + 1000)


@pytest.fixture
def launch(ran):
    """Launches assets as the UI does, and returns what was recorded."""
    import dagster as dg

    from dagster_project.pipeline.orchestration.graph import build_definitions

    definitions = build_definitions(ran)

    def launched(selection, success=True, **options):
        keys = selection.resolve(definitions.resolve_asset_graph())
        job = definitions.resolve_implicit_global_asset_job_def()
        with instance_of(ran) as instance:
            result = job.execute_in_process(
                instance=instance, asset_selection=list(keys), raise_on_error=False, **options
            )
            assert result.success == success, [
                str(each.step_failure_data.error) for each in result.get_step_failure_events()
            ]
            return Recorded(instance, result.run_id)

    launched.assets = lambda *names: dg.AssetSelection.assets(*(name.split("/") for name in names))
    return launched


def test_a_selection_with_its_downstream_publishes_for_their_asset_in_their_executor(ran, tmp_path, monkeypatch):
    before = Settled(ran).value(FUND)
    pay_more(ran)
    (tmp_path / "theirs.py").write_text(THEIRS)
    for name, value in {
        "SETTLE_WORKSPACE": ran.root,
        "DAGSTER_HOME": dagster_home(ran),
        "SEEN": tmp_path / "seen",
    }.items():
        monkeypatch.setenv(name, str(value))
    selection = ["--select", "marts/deviation_fund_shares*"]
    command = [sys.executable, "-m", "dagster", "asset", "materialize", "-f", tmp_path / "theirs.py", *selection]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stderr[-3000:]
    after = Settled(ran).value(FUND)
    assert abs(after - before) == 1000
    assert (tmp_path / "seen").read_text() == f"their_report {after}\n"
    assert [run.status for run in run_log.recorded(ran).values()] == ["published", "published"]


def between(first, last):
    return {"dagster/asset_partition_range_start": first, "dagster/asset_partition_range_end": last}


def test_a_late_file_outdates_what_rests_on_it_and_a_backfill_publishes_it(ran, launch):
    [readings] = (ran.inputs_dir / "meter_readings").iterdir()
    rows = readings.read_text().splitlines(keepends=True)
    readings.write_text("".join(row for row in rows if ",2024-03-3" not in row))
    late = [f"M-WIND-3,2024-03-31 {hour:02}:00,{9000 + hour}\n" for hour in range(24)]
    readings.with_name("late.csv").write_text("".join([rows[0], *late]))
    published = ran.warehouse.read_bytes()
    read = launch(launch.assets("inputs/meter_readings"), tags=between("2024-03-29", "2024-04-02"))
    assert "inputs/meter_days" in read.made and "inputs/contracts" not in read.made
    assert sorted(green(ran, "inputs", "meter_readings"))[-2:] == ["2024-03-29", "2024-03-31"]
    assert ran.warehouse.read_bytes() == published

    assert "marts/daily_energy" in launch(launch.assets("monthly_settlement"), tags=between("2024-03", "2025-03")).built
    late_kwh = Settled(ran).value("select kwh from daily_energy where day = '2024-03-31' and participant_id = 'WIND-3'")
    assert late_kwh == 24 * 9000 + sum(range(24))
    assert "2025-02" not in green(ran, "monthly_settlement")


def test_a_bad_file_fails_its_own_asset_and_the_other_inputs_are_made(ran, launch):
    edit_rows(ran, "grid_payments", {"month": "2024-01"}, amount_yuan="plenty")
    run = launch(launch.assets("inputs/grid_payments", "inputs/contracts", "inputs/meter_days"), success=False)
    assert run.planned - set(run.made) == {"inputs/grid_payments"}
    suites = {check.asset_key.path[-1]: check.passed for check in run.checks if check.check_name != "readable"}
    assert suites == {"contracts": True, "meter_days": True}


def test_old_runs_are_forgotten_and_what_they_made_is_reported_again(ran):
    home = dagster_home(ran) / "history"
    [old] = run_log.recorded(ran)
    with closing(sqlite3.connect(home / "runs.db")) as runs, runs:
        runs.execute("update runs set create_timestamp = '2020-01-01 00:00:00'")
        runs.execute(
            "insert into snapshots (snapshot_id, snapshot_body, snapshot_type) values ('unused', x'00', 'JOB')"
        )
    pay_more(ran)
    settle("run", "-w", ran.root)
    with instance_of(ran) as instance:
        assert old not in [run.run_id for run in instance.get_runs()]
    assert not list(home.rglob(f"{old}*"))
    with closing(sqlite3.connect(home / "runs.db")) as runs:
        snapshots = {name for (name,) in runs.execute("select snapshot_id from snapshots")}
    assert snapshots and "unused" not in snapshots
    with closing(sqlite3.connect(home / "runs/index.db")) as index:
        assert index.execute("select count(*) from asset_check_executions where run_id = ?", [old]).fetchall() == [(0,)]
    assert "inputs/contracts" in last_run(ran).made
    assert len(green(ran, "inputs", "meter_readings")) == 31 + 29 + 31
