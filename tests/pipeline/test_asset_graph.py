from datetime import datetime
from zoneinfo import ZoneInfo

import networkx
import pytest

from dagster_project.ingest.schema import input_tables
from tests.support.quick import nodes
from tests.support.scenario import copy_workspace

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def dg():
    import dagster

    return dagster


@pytest.fixture(scope="module")
def workspace(sample, tmp_path_factory):
    return copy_workspace(sample.workspace.root, tmp_path_factory.mktemp("graph"))


@pytest.fixture(scope="module")
def definitions(workspace):
    from dagster_project.pipeline.orchestration.graph import build_definitions

    return build_definitions(workspace)


def test_one_graph_leads_from_every_input_to_the_warehouse(definitions):
    graph = networkx.DiGraph(
        (dependency.asset_key.to_user_string(), spec.key.to_user_string())
        for spec in definitions.resolve_all_asset_specs()
        for dependency in spec.deps
    )
    marts = {f"marts/{node['name']}" for node in nodes("model") if node["schema"] == "marts"}
    assert marts | {f"inputs/{name}" for name in input_tables()} <= set(graph)
    assert networkx.ancestors(graph, "warehouse") == set(graph) - {"warehouse"}


def test_settle_run_has_the_keys_lineage_and_checks_that_the_ui_shows(workspace):
    from dagster_project.pipeline.orchestration.model_assets import model_assets
    from dagster_project.pipeline.orchestration.outline import current_outline

    def shape(is_described):
        models = model_assets(current_outline(workspace), is_described=is_described)
        assets = {spec.key: (spec.code_version, {dep.asset_key for dep in spec.deps}) for spec in models.specs}
        return models.op.name, assets, {check.key: check.blocking for check in models.check_specs}

    assert shape(is_described=False) == shape(is_described=True)


def test_postgres_is_the_last_asset_where_it_is_configured(workspace, monkeypatch):
    from dagster_project.pipeline.orchestration.graph import build_definitions

    monkeypatch.setenv("SETTLE_POSTGRES_URL", "postgresql://127.0.0.1/unused")
    specs = {spec.key.to_user_string(): spec for spec in build_definitions(workspace).resolve_all_asset_specs()}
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


def test_the_sensor_fires_once_for_a_change_that_has_settled(dg, workspace, definitions):
    sensor, context = definitions.resolve_sensor_def("input_files_changed"), dg.build_sensor_context()

    def fires(looks):
        return [isinstance(sensor(context), dg.RunRequest) for _ in range(looks)]

    assert fires(2) == [False, False]
    for _ in range(2):
        with (workspace.inputs_dir / "participants.csv").open("a") as file:
            file.write("\n")
        assert fires(1) == [False]
    assert fires(2) == [True, False]


def test_partitions_start_with_the_first_reading(definitions):
    first = {
        job: definitions.resolve_job_def(job).partitions_def.get_first_partition_key()
        for job in ("daily_readings", "settle_month")
    }
    assert first == {"daily_readings": "2024-01-01", "settle_month": "2024-01"}


def test_the_jobs_take_in_nothing_of_a_merged_code_location(dg, definitions):
    @dg.asset(deps=["warehouse"])
    def theirs():
        return 1

    @dg.asset_check(asset="warehouse")
    def their_check():
        return dg.AssetCheckResult(passed=True)

    other = dg.Definitions(
        [theirs],
        asset_checks=[their_check],
        executor=dg.multiprocess_executor,
        resources={"io_manager": dg.fs_io_manager},
    )
    merged = dg.Definitions.merge(definitions, other)
    for name in ("settle_all", "daily_readings", "settle_month"):
        job = merged.resolve_job_def(name)
        assert {node.name for node in job.nodes} == {"read_inputs", "build_models", "check_marts", "publish"}
        assert job.executor_def.name == "in_process"
