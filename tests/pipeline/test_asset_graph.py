from datetime import datetime
from zoneinfo import ZoneInfo

import networkx
import pytest

from dagster_project.ingest.schema import input_tables
from tests.support.quick import nodes
from tests.support.scenario import copy_workspace


@pytest.fixture(scope="module")
def dg():
    import dagster

    return dagster


@pytest.fixture(scope="module")
def definitions(sample):
    from dagster_project.pipeline.orchestration.graph import build_definitions

    return build_definitions(sample.workspace)


def test_one_graph_leads_from_every_input_to_the_warehouse(definitions):
    graph = networkx.DiGraph(
        (dependency.asset_key.to_user_string(), spec.key.to_user_string())
        for spec in definitions.resolve_all_asset_specs()
        for dependency in spec.deps
    )
    models = {f"{node['schema']}/{node['name']}" for node in nodes("model", "seed")}
    assert models | {f"inputs/{name}" for name in input_tables()} <= set(graph)
    assert networkx.ancestors(graph, "warehouse") == set(graph) - {"warehouse"}


def test_postgres_is_the_last_asset_where_it_is_configured(sample, monkeypatch):
    from dagster_project.pipeline.orchestration.graph import build_definitions

    monkeypatch.setenv("SETTLE_POSTGRES_URL", "postgresql://127.0.0.1/unused")
    specs = {spec.key.to_user_string(): spec for spec in build_definitions(sample.workspace).resolve_all_asset_specs()}
    assert [dependency.asset_key.path for dependency in specs["postgres"].deps] == [["warehouse"]]


@pytest.mark.parametrize(
    ("name", "job", "partition"),
    [("every_day", "daily_readings", "2024-02-29"), ("every_month", "settle_month", "2024-02")],
)
def test_a_schedule_asks_for_the_period_just_ended(dg, definitions, name, job, partition):
    schedule = definitions.resolve_schedule_def(name)
    context = dg.build_schedule_context(
        scheduled_execution_time=datetime(2024, 3, 1, 6, 30, tzinfo=ZoneInfo("Asia/Shanghai")),
        repository_def=definitions.get_repository_def(),
    )
    [request] = schedule.evaluate_tick(context).run_requests
    assert (schedule.execution_timezone, schedule.job_name, request.partition_key) == ("Asia/Shanghai", job, partition)


def test_the_sensor_fires_once_for_a_change_that_has_settled(dg, sample, tmp_path):
    from dagster_project.pipeline.orchestration.automation import file_sensor

    workspace = copy_workspace(sample.workspace.root, tmp_path)
    sensor, context = file_sensor(workspace), dg.build_sensor_context()

    def fires(looks):
        return [isinstance(sensor(context), dg.RunRequest) for _ in range(looks)]

    assert fires(2) == [False, False]
    for _ in range(2):
        with (workspace.inputs_dir / "participants.csv").open("a") as file:
            file.write("\n")
        assert fires(1) == [False]
    assert fires(2) == [True, False]
