import signal
import sqlite3
import subprocess
from contextlib import closing

import pytest

from dagster_project.pipeline.orchestration.home import dagster_home
from tests.support.processes import read_until, settle, started, wait_for
from tests.support.scenario import Settled

pytestmark = pytest.mark.slow


def group_has_ended(process):
    listed = subprocess.run(
        ["ps", "-o", "stat=", "--sid", str(process.pid)], capture_output=True, text=True, check=False
    )
    return all(state.startswith("Z") for state in listed.stdout.split())


def statuses(workspace):
    return [status for (status,) in Settled(workspace).rows("select status from runs order by started_at")]


def test_a_killed_run_leaves_the_warehouse_whole_and_the_next_run_correct(outdated):
    # Dagster is started for the last three.
    stages = ["Validating the meter readings", "models and tests", "Checking the marts", "Publishing the warehouse"]
    root = outdated.workspace.root
    for stage in stages:
        with started("run", "-w", root) as process:
            read_until(process, stage)
            if stage.startswith("Publishing"):
                wait_for((root / ".warehouse.duckdb.partial").exists, "half a warehouse", pause_seconds=0.002)
            process.kill()
            process.wait()
            wait_for(lambda: group_has_ended(process), "dbt and the checks to follow their parent")
        assert outdated.is_untouched(), stage
    settle("run", "-w", root)
    assert outdated.is_up_to_date()
    assert statuses(outdated.workspace) == ["published", *["interrupted"] * len(stages), "published"]
    assert not list(root.glob(".warehouse*"))
    with closing(sqlite3.connect(dagster_home(outdated.workspace) / "history/runs.db")) as dagster:
        assert sorted(dagster.execute("select status from runs")) == [("FAILURE",)] * 3 + [("SUCCESS",)] * 2


@pytest.fixture
def small_disk(tmp_path):
    disk = tmp_path / "disk"
    disk.mkdir()
    if subprocess.run(["mount", "-t", "tmpfs", "-o", "size=200m", "tmpfs", disk], capture_output=True).returncode:
        pytest.skip("Filling a real file system needs the right to mount one.")
    yield disk
    subprocess.run(["umount", "--lazy", disk], check=True)


def test_a_full_disk_is_a_clear_refusal_and_the_next_run_is_correct(outdate, small_disk):
    outdated = outdate(small_disk / "workspace")
    root, ballast = outdated.workspace.root, small_disk / "ballast"
    for stage in ["Validating the meter readings", "models and tests", "Publishing the warehouse"]:
        with started("run", "-w", root) as process:
            read_until(process, stage)
            process.send_signal(signal.SIGSTOP)  # Or a short stage could end before the disk is full.
            subprocess.run(["dd", "if=/dev/zero", f"of={ballast}", "bs=1M"], capture_output=True, check=False)
            process.send_signal(signal.SIGCONT)
            output = process.stdout.read()
            assert process.wait() == 1, output
        assert "Traceback" not in output, output
        assert "space" in output, output
        assert outdated.is_untouched(), stage
        ballast.unlink()
    settle("run", "-w", root)
    assert outdated.is_up_to_date()
