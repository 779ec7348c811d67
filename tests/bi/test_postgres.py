"""Against a real server: `.ci/postgres pytest tests/bi/test_postgres.py`."""

import uuid
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from datetime import date
from decimal import Decimal

import pytest

from dagster_project.core.findings import Refusal
from dagster_project.core.sql import identifier
from dagster_project.pipeline.publishing.dictionary import Column, Table
from dagster_project.pipeline.publishing.postgres import publish_to_postgres

psycopg = pytest.importorskip("psycopg", reason="the postgres extra is not installed")

JULY = date(2024, 7, 1)
CHARGES = Table(
    "charges",
    "",
    "One row for each user's month, 100% \\ exact.",
    (
        Column("id", "string", "用户编号"),
        Column("month", "date", "When."),
        Column("yuan", "decimal(18,2)", "It's due."),
    ),
    key=("id", "month"),
)
TIERS = replace(CHARGES, name="tiers", nullable_key=("id",))
OLD, NEW = ("U1", JULY, Decimal("1.00")), ("U2", JULY, Decimal("2.00"))


@pytest.fixture
def role(server):
    name = f"role_{uuid.uuid4().hex}"
    server.execute(f"create role {name} login password 'p@ss/word'")
    yield name
    server.execute(f"drop owned by {name} cascade; drop role {name}")


@pytest.fixture
def publish(publish_tables, postgres_url, schema):
    return lambda contents, url=postgres_url: publish_to_postgres(publish_tables(contents), url, schema)


def url_of(server, user, password, database=None):
    return f"postgresql://{user}:{password}@{server.info.host}:{server.info.port}/{database or server.info.dbname}"


def rows(connection, query):
    return connection.execute(query).fetchall()


def test_every_mart_arrives_value_for_value(demo, postgres_url, server, schema, settle):
    result = settle("publish", "-w", demo.workspace.root, "--schema", schema, env={"SETTLE_POSTGRES_URL": postgres_url})
    assert result.exit_code == 0, result.output
    assert demo.value("select count(*) from statement_lines") > 0
    for (table,) in demo.rows("select table_name from duckdb_tables()"):
        expected = demo.rows(f"from {table}")
        assert sorted(map(repr, rows(server, f"select * from {table}"))) == sorted(map(repr, expected)), table


def test_awkward_text_and_the_widest_amounts_are_exact(publish, server):
    texts = ["", "\\N", "NULL", 'a,"b"\r\n\\.\n国网', "0012345678901234567890"]
    sent = [(text, JULY, Decimal("-9999999999999999.99")) for text in texts] + [(None, JULY, None)]
    assert publish({TIERS: [*sent, ("a\0b", JULY, 0)]})["tiers"] == 7
    assert set(rows(server, "select * from tiers")) == {*sent, ("a\ufffdb", JULY, 0)}


def test_types_comments_and_keys_are_published(publish, server):
    publish({CHARGES: [OLD], TIERS: [(None, JULY, 1)]})
    assert rows(server, "select obj_description('charges'::regclass)") == [(CHARGES.description,)]
    described = """select format_type(atttypid, atttypmod), col_description(attrelid, attnum) from pg_attribute
                   where attrelid = 'charges'::regclass and attnum > 0 order by attnum"""
    assert rows(server, described) == [("text", "用户编号"), ("date", "When."), ("numeric(18,2)", "It's due.")]
    for repeated in ("charges values ('U1', '2024-07-01')", "tiers values (null, '2024-07-01')"):
        with pytest.raises(psycopg.errors.UniqueViolation):
            server.execute(f"insert into {repeated}")


def test_grants_and_views_survive_a_release_that_adds_a_column_and_widens_the_key(publish, server, schema, role):
    publish({CHARGES: [OLD]})
    server.execute("create view mine as select id, yuan from charges")
    server.execute(f"grant usage on schema {identifier(schema)} to {role}; grant select on charges, mine to {role}")
    columns = (Column("stage", "string", "New."), *CHARGES.columns)
    wider = replace(CHARGES, columns=columns, key=("stage", "id", "month"), nullable_key=("id",))
    publish({wider: [("a", *NEW), ("b", None, JULY, 3)]})
    with psycopg.connect(url_of(server, role, "p%40ss%2Fword")) as reader:
        assert rows(reader, f"select * from {identifier(schema)}.mine order by yuan") == [("U2", 2), (None, 3)]
        assert rows(reader, f"select stage from {identifier(schema)}.charges order by 1") == [("a",), ("b",)]


def test_a_changed_type_is_followed_and_a_retired_mart_goes(publish, server):
    publish({CHARGES: [OLD], TIERS: [OLD]})
    finer = replace(CHARGES, columns=(*CHARGES.columns[:2], Column("yuan", "decimal(18,3)", "Finer.")))
    publish({finer: [("U1", JULY, Decimal("1.005"))]})
    assert rows(server, "select yuan, to_regclass('tiers') from charges") == [(Decimal("1.005"), None)]


def test_a_failure_in_the_last_table_changes_nothing(publish, server):
    publish({CHARGES: [OLD], TIERS: [OLD]})
    server.execute("alter table tiers add constraint small check (yuan < 2)")
    with pytest.raises(Refusal, match=r"earlier marts stay.*small"):
        publish({CHARGES: [NEW], TIERS: [NEW]})
    assert rows(server, "select * from charges union all select * from tiers") == [OLD, OLD]


def test_an_open_reader_neither_blocks_a_publication_nor_sees_half_of_it(publish, server, schema):
    publish({CHARGES: [OLD], TIERS: [OLD]})
    with server.transaction():
        server.execute("set transaction isolation level repeatable read")
        assert rows(server, "select * from charges") == [OLD]
        publish({CHARGES: [NEW], TIERS: [NEW]})
        assert rows(server, "select * from tiers") == [OLD]
    assert rows(server, "select * from tiers") == [NEW]


def test_publications_at_once_queue(publish_tables, postgres_url, server, schema):
    workspace = publish_tables({replace(CHARGES, key=()): [OLD]})
    with ThreadPoolExecutor(3) as pool:
        list(pool.map(lambda _: publish_to_postgres(workspace, postgres_url, schema), range(3)))
    assert rows(server, "select * from charges") == [OLD]


def test_someone_elses_table_of_the_same_name_is_left_alone(publish, server, schema):
    server.execute(f"create schema {identifier(schema)}; create table charges as select 7 as theirs")
    with pytest.raises(Refusal, match="already holds charges"):
        publish({CHARGES: [OLD]})
    assert rows(server, "select * from charges") == [(7,)]


def test_owning_the_schema_is_right_enough(publish, server, schema, role):
    url = url_of(server, role, "p%40ss%2Fword")
    with pytest.raises(Refusal, match="permission denied"):
        publish({CHARGES: [OLD]}, url)
    server.execute(f"create schema {identifier(schema)} authorization {role}")
    assert publish({CHARGES: [OLD]}, url)["charges"] == 1


def test_a_refused_login_says_why_without_the_password(publish, server, role):
    with pytest.raises(Refusal, match="refused the user name or the password") as refused:
        publish({}, url_of(server, role, "hunter2"))
    assert "hunter2" not in str(refused.value)
    assert refused.value.__context__ is None
    with pytest.raises(Refusal, match="no such database"):
        publish({}, url_of(server, role, "p%40ss%2Fword", "absent"))
