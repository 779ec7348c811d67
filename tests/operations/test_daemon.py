"""`settle ui`: the real web server and daemon."""

import json
import re
from contextlib import suppress
from datetime import timedelta
from urllib.request import urlopen

import pytest

from dagster_project.core import clock
from dagster_project.pipeline import run_log
from tests.support.processes import free_port, started, wait_for
from tests.support.scenario import Settled


def published_runs(workspace, job):
    log = run_log.log_file(workspace)
    lines = re.findall(r"^\{.*\}$", log.read_text() if log.exists() else "", re.MULTILINE)
    runs = [run for run in map(json.loads, lines) if run["job"] == job]
    assert [run["message"] for run in runs if run["status"] == "failed"] == []
    return [run for run in runs if run["status"] == "published"]


def answers(url):
    with suppress(OSError), urlopen(url, timeout=10) as response:
        return response.read()


@pytest.mark.slow
def test_the_daemon_fires_the_sensor_and_a_schedule(ran, tmp_path):
    workspace, port = ran, free_port()
    due = clock.now() + timedelta(minutes=2)  # The daemon has to be up by then.
    workspace.settings_file.write_text(
        f'[operations]\nsensor_seconds = 5\ndaily_cron = "{due.minute} {due.hour} * * *"'
    )
    with (tmp_path / "ui.log").open("w") as log, started("ui", "-w", workspace.root, "--port", port, output=log) as ui:
        assert b"dagster_version" in wait_for(lambda: answers(f"http://127.0.0.1:{port}/server_info"), "the UI")
        dropped = workspace.inputs_dir / "meter_readings" / "dropped.csv"
        dropped.write_text("meter_id,interval_start,kwh\nNEW-METER,2024-01-01 00:00,5\nNEW-METER,2024-01-01 01:00,5\n")
        # The first run came with the workspace.
        wait_for(lambda: published_runs(workspace, "settle_all")[1:], "the sensor's run")
        rejected = "select distinct meter_id from rejected_readings"
        assert wait_for(lambda: Settled(workspace).rows(rejected), "the dropped file") == [("NEW-METER",)]
        [scheduled] = wait_for(lambda: published_runs(workspace, "daily_readings"), "the schedule's run")
        ui.terminate()
        wait_for(lambda: not answers(f"http://127.0.0.1:{port}/server_info"), "the UI to stop")
    assert scheduled["partition_key"] == str(due.date() - timedelta(days=1))
