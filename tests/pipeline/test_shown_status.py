"""What Dagster's UI takes its colours from."""

from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime

import pytest

from dagster_project.core.locking import run_lock
from dagster_project.pipeline import run_log
from tests.pipeline.helpers import edit_rows, instance_of
from tests.support.processes import settle

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def dg():
    import dagster

    return dagster


@pytest.fixture
def repository(ran):
    from dagster_project.pipeline.orchestration.graph import build_definitions

    return build_definitions(ran).get_repository_def()


def test_a_month_with_blockers_is_failed_and_heads_its_check(dg, ran):
    with (ran.inputs_dir / "monthly_readings.csv").open("a") as readings:
        readings.write("M-HEAT-1,2024-04,1000,\n")
    settle("run", "-w", ran.root, "--month", "2024-04")
    key = dg.AssetCheckKey(dg.AssetKey("monthly_settlement"), "no_blockers")
    with instance_of(ran) as instance:
        latest = instance.get_latest_asset_check_evaluation_record(key)
        months = instance.event_log_storage.get_asset_check_partition_info([key])
    assert (latest.partition, latest.status.value) == ("2024-04", "FAILED")
    shown = {month.partition_key: month.latest_execution_status.value for month in months if month.is_current}
    assert shown == {"2024-01": "SUCCEEDED", "2024-02": "SUCCEEDED", "2024-03": "SUCCEEDED", "2024-04": "FAILED"}


def test_with_a_bad_file_the_sensor_and_a_schedule_ask_only_for_its_asset(dg, ran, repository):
    sensor, context = (
        repository.get_sensor_def("input_files_changed"),
        dg.build_sensor_context(repository_def=repository),
    )
    file = ran.inputs_dir / "grid_payments.csv"
    sound = file.read_bytes()
    edit_rows(ran, "grid_payments", {"month": "2024-01"}, amount_yuan="plenty")
    sensor(context)
    with ThreadPoolExecutor() as daemon, run_lock(ran, "a run"):
        assert "holds the workspace" in daemon.submit(sensor, context).result().skip_message
    tick = dg.build_schedule_context(scheduled_execution_time=datetime.now(UTC), repository_def=repository)
    requests = [sensor(context), *repository.get_schedule_def("every_day").evaluate_tick(tick).run_requests]
    assert [request.asset_selection for request in requests] == [[dg.AssetKey(["inputs", "grid_payments"])]] * 2

    run_log.record(ran, run_log.RunRecord("refused", "settle_all", "duckdb", "", None).ended("failed"))
    file.write_bytes(sound)
    sensor(context)
    assert sensor(context).asset_selection is None
