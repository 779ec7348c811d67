"""`deploy/`. The start script runs against a real server: `.ci/postgres pytest tests/operations/test_deployment.py`."""

import json
import os
import re
import shutil
import signal
import subprocess
import sys
import uuid
from contextlib import contextmanager, suppress
from pathlib import Path
from urllib.request import Request, urlopen

import psutil
import pytest
import yaml

from tests.support.processes import PATIENCE_SECONDS, free_port, wait_for
from tests.support.quick import quick_run
from tests.support.scenario import Settled, write_tables

DEPLOY_DIR = Path(__file__).parents[2] / "deploy"
START = DEPLOY_DIR / "start"
LAUNCH_POSTGRES_ASSET = """mutation { launchRun(executionParams: {selector: {
    repositoryLocationName: "settlement", repositoryName: "__repository__", jobName: "settle_all",
    assetSelection: [{path: ["postgres"]}], assetCheckSelection: []
}}) { __typename } }"""


def test_compose_publishes_its_ports_on_loopback():
    services = yaml.safe_load((DEPLOY_DIR / "compose.yaml").read_text(encoding="utf-8"))["services"]
    ports = [port for service in services.values() for port in service.get("ports", [])]
    assert [re.match(r"\$\{\w+:-([\d.]+)\}:", port)[1] for port in ports] == ["127.0.0.1"] * 2


@pytest.fixture
def databases(monkeypatch, tmp_path):
    """The names of the marts' and Dagster's, with the script's variables set for a role that may only create them."""
    psycopg = pytest.importorskip("psycopg", reason="the server extra is not installed")
    pytest.importorskip("dagster_postgres", reason="the server extra is not installed")
    url = os.environ.get("SETTLE_TEST_POSTGRES_URL") or pytest.skip("no PostgreSQL server in SETTLE_TEST_POSTGRES_URL")
    role = f"t{uuid.uuid4().hex}"
    names = f"{role}_marts", f"{role}_dagster"
    with psycopg.connect(url, autocommit=True) as server:
        server.execute(f"create role {role} login createdb password 'p@ss/word'")
        variables = {
            "PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}",
            "PGHOST": server.info.host,
            "PGPORT": server.info.port,
            "PGUSER": role,
            "PGPASSWORD": "p@ss/word",
            "SETTLE_MARTS_DATABASE": names[0],
            "SETTLE_DAGSTER_DATABASE": names[1],
            "SETTLE_WORKSPACE": tmp_path / "the workspace",
            "SETTLE_BACKUP_DIR": tmp_path / "the backups",
            "SETTLE_BACKUPS_KEPT": 2,
            "SETTLE_PORT": free_port(),
        }
        for name, value in variables.items():
            monkeypatch.setenv(name, str(value))
        yield names
        for name in names:
            server.execute(f"drop database if exists {name} with (force)")
        server.execute(f"drop role {role}")


def run(*command, **options):
    return subprocess.run(command, capture_output=True, text=True, check=True, **options).stdout.strip()


def answer(database, query):
    """None while the database or the table is not there."""
    import psycopg

    with suppress(psycopg.Error), psycopg.connect(dbname=database) as connection:
        return connection.execute(query).fetchall()


def ask_ui(query):
    """None while it does not answer."""
    url = f"http://127.0.0.1:{os.environ['SETTLE_PORT']}/graphql"
    request = Request(url, json.dumps({"query": query}).encode(), {"Content-Type": "application/json"})
    with suppress(OSError), urlopen(request, timeout=PATIENCE_SECONDS) as reply:
        return json.load(reply)["data"]


@contextmanager
def serving(log):
    with (
        log.open("w") as output,
        subprocess.Popen(START, stdout=output, stderr=output, start_new_session=True) as start,
    ):
        try:
            yield start
        finally:
            with suppress(ProcessLookupError):
                os.killpg(start.pid, signal.SIGKILL)


def listening(processes):
    addresses = set()
    for process in processes:
        with suppress(psutil.NoSuchProcess):
            addresses |= {each.laddr for each in process.net_connections() if each.status == psutil.CONN_LISTEN}
    return addresses


@pytest.mark.slow
def test_the_server_runs_what_the_ui_launches_and_a_backup_restores_it(databases, tmp_path):
    marts, history = databases
    energy, runs = "select participant_id, mwh from marts.monthly_energy", "select status from runs"
    log = tmp_path / "start.log"
    workspace = write_tables(
        Path(os.environ["SETTLE_WORKSPACE"]),
        "whole_market = false",
        participants="participant_id,name,role,market,region\nU1,User,direct_user,beijing,beijing",
        meters="meter_id,participant_id\nM1,U1",
        monthly_readings="meter_id,month,kwh\nM1,2024-07,12000",
    )
    quick_run(workspace)
    with serving(log) as start:

        def while_serving(condition, what):
            found = wait_for(lambda: start.poll() is not None or condition(), what, pause_seconds=2)
            assert start.poll() is None, log.read_text()
            return found

        while_serving(lambda: ask_ui("{ version }"), "the UI")
        assert ask_ui(LAUNCH_POSTGRES_ASSET) == {"launchRun": {"__typename": "LaunchRunSuccess"}}
        ended = while_serving(lambda: answer(history, f"{runs} where status in ('SUCCESS', 'FAILURE')"), "the run")
        assert ended == [("SUCCESS",)], log.read_text()
        while_serving(lambda: answer(history, "select from job_ticks where status = 'SKIPPED'"), "the sensor")
        assert answer(marts, energy) == [("U1", 12)]
        services = psutil.Process(start.pid).children(recursive=True)
        assert listening(services) == {("127.0.0.1", int(os.environ["SETTLE_PORT"]))}
        start.terminate()
        assert start.wait(PATIENCE_SECONDS) == 0
        assert psutil.wait_procs(services, timeout=60)[1] == []
    assert "p@ss" not in log.read_text()

    backups = Path(os.environ["SETTLE_BACKUP_DIR"])
    for name in ("settle-20200101T000000Z", "settle-20200102T000000Z", "mine"):
        (backups / name).mkdir(parents=True)
    failed = subprocess.run([START, "backup"], env=os.environ | {"PGPASSWORD": "wrong"}, capture_output=True)
    assert (failed.returncode, len(list(backups.iterdir()))) == (1, 3)
    backup = Path(run(START, "backup").removeprefix("Backed up to "))
    assert sorted(folder.name for folder in backups.iterdir()) == ["mine", "settle-20200102T000000Z", backup.name]

    identity = (workspace.root / "workspace-id").read_text()
    shutil.rmtree(workspace.root)
    workspace.root.mkdir()
    run("tar", "-xzf", "workspace.tar.gz", "-C", workspace.root, cwd=backup)
    for name in databases:
        run("dropdb", name)
        run("pg_restore", "--create", "--dbname", "postgres", f"{name}.dump", cwd=backup)
    assert answer(marts, energy) == [("U1", 12)]
    assert ("SUCCESS",) in answer(history, runs)
    assert (workspace.root / "workspace-id").read_text() == identity
    assert not workspace.state_dir.exists()
    quick_run(workspace)
    assert Settled(workspace).rows(energy) == [("U1", 12)]
