"""Readings from a real server: `.ci/postgres pytest tests/bi/test_postgres_sources.py`."""

import traceback
import uuid
from datetime import date
from decimal import Decimal

import pytest

from dagster_project.core.findings import Refusal
from dagster_project.core.workspace import Workspace
from dagster_project.ingest.databases.fetch import fetch
from dagster_project.pipeline import run_log, runner
from tests.support.processes import free_port, settle
from tests.support.quick import quick_run
from tests.support.scenario import Settled, write_tables

pytestmark = pytest.mark.slow

PASSWORD = "k7-Tr0ub4dor"
FIRST, SECOND, THIRD = (date(2024, 7, day) for day in (1, 2, 3))
SETTINGS = """
    whole_market = false
    [[source]]
    name = "ami"
    table = "meter_readings"
    url_env = "AMI_URL"
    query = "select meter_id, at as interval_start, {kwh} as kwh from readings where at >= :start and at < :end"
"""


@pytest.fixture
def url(server, monkeypatch):
    """Of a reader whose sessions are in UTC. Two Beijing days are there, with 0.1 kWh in each hour."""
    name = f"ami_{uuid.uuid4().hex}"
    server.execute(f"""
        create role {name} login password '{PASSWORD}';
        alter role {name} set time zone 'UTC';
        create schema authorization {name} create table readings (meter_id text, at timestamptz, kwh numeric);
        set search_path = {name};
        insert into readings
        select '007', generate_series(timestamptz '2024-07-01 00:00+08', '2024-07-02 23:00+08', '1 hour'), 0.1
    """)
    url = f"postgresql://{name}:{PASSWORD}@{server.info.host}:{server.info.port}/{server.info.dbname}"
    monkeypatch.setenv("AMI_URL", url)
    yield url
    server.execute(f"drop owned by {name} cascade; drop role {name}")


@pytest.fixture
def workspace(url, tmp_path):
    return write_tables(
        tmp_path,
        SETTINGS.format(kwh="kwh"),
        participants="participant_id,name,role,market,region\nU1,User,direct_user,beijing,beijing",
        meters="meter_id,participant_id\n007,U1",
    )


def fetch_days(workspace, first=FIRST, last=SECOND, kwh="kwh"):
    workspace = write_tables(workspace.root, SETTINGS.format(kwh=kwh))
    return fetch(workspace, workspace.settings.query_sources[0], first, last)


def files(workspace):
    return {file.name: file.read_text() for file in (workspace.inputs_dir / "meter_readings/ami").iterdir()}


def daily_kwh(workspace):
    return dict(Settled(workspace).rows("select day, kwh from daily_energy where day <= ?", SECOND))


def test_late_and_corrected_rows_replace_their_days_file(workspace, server):
    server.execute("delete from readings where at = '2024-07-01 23:00+08'")
    assert fetch_days(workspace).rows == 47
    server.execute("insert into readings values ('007', '2024-07-01 23:00+08', 0.25)")
    server.execute("update readings set kwh = 0.3 where at = '2024-07-02 00:00+08'")
    assert fetch_days(workspace, THIRD, THIRD).changed_files == ["2024-07-01.csv", "2024-07-02.csv"]
    quick_run(workspace)
    assert daily_kwh(workspace) == {FIRST: Decimal("2.55"), SECOND: Decimal("2.6")}
    sources = Settled(workspace).rows("select source_file, row_count from reading_sources order by 1")
    assert sources == [("meter_readings/ami/2024-07-01.csv", 24), ("meter_readings/ami/2024-07-02.csv", 24)]


def test_the_same_rows_in_another_order_are_no_change(workspace, server):
    fetch_days(workspace)
    server.execute("update readings set kwh = kwh where extract(hour from at) = 3")
    assert fetch_days(workspace).changed_files == []


def test_decimals_keep_every_digit_and_null_is_not_zero(workspace, server):
    values = ["12345678901234567890.123456789", "0.00000001", "100000", None]
    for hour, value in enumerate(values):
        server.execute("insert into readings values ('007', %s, %s)", [f"2024-07-03 0{hour}:00+08", value])
    fetch_days(workspace, THIRD, THIRD)
    expected = [f"007,2024-07-03 0{hour}:00:00+08:00,{value or ''}" for hour, value in enumerate(values)]
    assert files(workspace)["2024-07-03.csv"].splitlines()[1:] == expected


def test_an_empty_reply_writes_no_file_and_erases_none(workspace, server):
    fetch_days(workspace, FIRST, THIRD)
    before = files(workspace)
    assert sorted(before) == ["2024-07-01.csv", "2024-07-02.csv"]
    server.execute("delete from readings where at >= '2024-07-02 00:00+08'; update readings set kwh = 9")
    with pytest.raises(Refusal, match=r"no rows for inputs/meter_readings/ami/2024-07-02\.csv any more"):
        fetch_days(workspace)
    assert files(workspace) == before


def test_a_connection_that_drops_in_the_second_reply_leaves_all_files(workspace, server, monkeypatch):
    fetch_days(workspace)
    before = files(workspace)
    server.execute("update readings set kwh = 9")
    monkeypatch.setattr("dagster_project.ingest.databases.fetch.BATCH_ROWS", 5)
    drops = "case when at = '2024-07-02 20:00+08' then pg_terminate_backend(pg_backend_pid())::int else kwh end"
    with pytest.raises(Refusal, match="connection to the source ami was lost"):
        fetch_days(workspace, kwh=drops)
    assert files(workspace) == before


def test_a_query_cannot_write(workspace, server):
    server.execute("create sequence counter; grant all on counter to public")
    with pytest.raises(Refusal, match="read-only transaction"):
        fetch_days(workspace, kwh="nextval('counter')")


def test_no_failure_tells_the_password(workspace, url, server, monkeypatch):
    for wrong, said in {
        url.replace(PASSWORD, f"{PASSWORD}x"): "refused the user name or the password",
        url.replace(f":{server.info.port}/", f":{free_port()}/"): "no server listens",
        url.replace("@", ""): "malformed",
        url.replace("postgresql", "nosuchdb"): "driver that its URL names is not installed",
        f"{url}?{PASSWORD}=1": "Cannot connect",
    }.items():
        monkeypatch.setenv("AMI_URL", wrong)
        with pytest.raises(Refusal, match=said) as refusal:
            runner.run(workspace, day=FIRST)
        assert refusal.value.__context__ is None
        assert PASSWORD not in "".join(traceback.format_exception(refusal.value))
    log = run_log.log_file(workspace).read_text(encoding="utf-8")
    assert (log.count('"failed"'), PASSWORD in log) == (5, False)


def test_the_command_and_dagsters_own_run_fetch_before_they_read(workspace, server, monkeypatch):
    from dagster_project.pipeline.orchestration.graph import build_definitions
    from tests.pipeline.helpers import instance_of

    printed = settle("run", "-w", workspace.root, "--month", "2024-07")
    assert daily_kwh(workspace) == {FIRST: Decimal("2.4"), SECOND: Decimal("2.4")}
    server.execute("update readings set kwh = 0.2 where at < '2024-07-02 00:00+08'")
    job = build_definitions(Workspace(workspace.root)).resolve_job_def("daily_readings")
    with instance_of(workspace) as instance:
        result = job.execute_in_process(instance=instance, partition_key=str(SECOND))
        [fetched] = result.asset_materializations_for_node("fetched_by_day__ami")
        assert fetched.metadata["changed_files"].value == ["2024-07-01.csv"]
        monkeypatch.setenv("AMI_URL", f"postgresql://nobody:{PASSWORD}@{server.info.host}:{server.info.port}/postgres")
        assert not job.execute_in_process(instance=instance, partition_key=str(SECOND), raise_on_error=False).success
    assert daily_kwh(workspace) == {FIRST: Decimal("4.8"), SECOND: Decimal("2.4")}
    written = [file for file in workspace.root.rglob("*") if file.is_file()]
    assert [file for file in written if PASSWORD.encode() in file.read_bytes()] == []
    assert PASSWORD not in printed
