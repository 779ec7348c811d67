import os
import uuid

import duckdb
import pytest
from click.testing import CliRunner

from dagster_project.cli.main import main
from dagster_project.core.files import replacing
from dagster_project.core.sql import identifier
from dagster_project.core.workspace import Workspace
from dagster_project.pipeline.publishing.dictionary import dictionary_rows, run_tables
from tests.bi.awkward import build_awkward


@pytest.fixture
def settle():
    return lambda *arguments, **options: CliRunner().invoke(main, list(map(str, arguments)), **options)


@pytest.fixture
def publish_tables(tmp_path):
    """publish_tables({Table: rows}) gives a workspace whose warehouse holds just those and their dictionary."""

    def publish(contents, folder="workspace"):
        workspace = Workspace(tmp_path / folder)
        [dictionary] = [table for table in run_tables() if table.name == "data_dictionary"]
        described = [tuple(row.values()) for row in dictionary_rows([*contents, dictionary])]
        with replacing(workspace.warehouse) as scratch, duckdb.connect() as db:
            db.execute(f"attach '{scratch}' as made; create schema made.marts; use made.marts")
            for table, rows in {**contents, dictionary: described}.items():
                columns = ", ".join(f"{column.name} {column.data_type}" for column in table.columns)
                db.execute(f"create table {table.name} ({columns})")
                if rows:
                    db.executemany(f"insert into {table.name} values ({', '.join('?' * len(table.columns))})", rows)
        return workspace

    return publish


@pytest.fixture(scope="session")
def awkward(built_once):
    return built_once("bi-awkward", build_awkward)


@pytest.fixture
def postgres_url():
    pytest.importorskip("psycopg", reason="the postgres extra is not installed")
    url = os.environ.get("SETTLE_TEST_POSTGRES_URL")
    return url or pytest.skip("no PostgreSQL server in SETTLE_TEST_POSTGRES_URL; `.ci/postgres make test` starts one")


@pytest.fixture
def server(postgres_url):
    import psycopg

    with psycopg.connect(postgres_url, autocommit=True) as connection:
        yield connection


@pytest.fixture
def schema(server):
    name = f'结算 "{uuid.uuid4().hex}" 100%s'
    server.execute(f"set search_path = {identifier(name)}")
    yield name
    server.execute(f"drop schema if exists {identifier(name)} cascade")
