"""Against a real server: `.ci/postgres pytest tests/bi/test_postgres.py`."""

import shutil
import uuid
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from datetime import date
from decimal import Decimal

import duckdb
import pytest

from dagster_project.core.findings import Refusal
from dagster_project.core.sql import identifier
from dagster_project.core.workspace import Workspace
from dagster_project.pipeline.publishing.dictionary import Column, Table
from dagster_project.pipeline.publishing.postgres import publish_to_postgres

psycopg = pytest.importorskip("psycopg", reason="the postgres extra is not installed")

pytestmark = pytest.mark.slow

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
    for (table,) in demo.rows("select table_name from duckdb_tables() union all select 'meter_days'"):
        expected = demo.rows(f"from {table}")
        assert sorted(map(repr, rows(server, f"select * from {table}"))) == sorted(map(repr, expected)), table
        assert rows(server, f"select 1 from pg_index where indrelid = '{table}'::regclass and indisprimary"), table
    versions = "select xmin::text from statement_lines union select xmin::text from findings"
    before = rows(server, versions)
    publish_to_postgres(demo.workspace, postgres_url, schema)
    assert rows(server, versions) == before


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


ON_DELETE = [
    "cascade",
    "set null",
    "restrict",
    "no action",
    "cascade initially deferred",
    "no action initially deferred",
]


def add_notes(server, on_delete):
    server.execute(
        f"""create table notes (id text, month date, note text,
                                foreign key (id, month) references charges on delete {on_delete});
        insert into notes values ('U1', '2024-07-01', 'disputed')"""
    )
    return [("U1", JULY, "disputed")]


@pytest.mark.parametrize("on_delete", ON_DELETE)
def test_rows_that_refer_to_a_mart_survive_while_their_row_does(publish, server, on_delete):
    publish({CHARGES: [OLD, NEW]})
    notes = add_notes(server, on_delete)
    changed = [("U1", JULY, Decimal("5.00")), ("U3", JULY, None)]
    publish({CHARGES: changed})
    assert rows(server, "select * from charges order by 1") == changed
    assert rows(server, "select * from notes") == notes


@pytest.mark.parametrize("on_delete", ON_DELETE)
def test_a_referenced_row_is_never_removed_even_by_a_role_that_cannot_see_the_reference(
    publish, server, schema, role, on_delete
):
    url = url_of(server, role, "p%40ss%2Fword")
    server.execute(f"create schema {identifier(schema)} authorization {role}")
    publish({CHARGES: [OLD]}, url)
    notes = add_notes(server, on_delete)
    with pytest.raises(Refusal, match=r"Rows of charges would go that rows of .*notes"):
        publish({CHARGES: [NEW]}, url)
    assert (rows(server, "select * from charges"), rows(server, "select * from notes")) == ([OLD], notes)


def test_a_partitioned_table_keeps_its_rows_too(publish, server):
    publish({CHARGES: [OLD]})
    server.execute(
        """create table notes (id text, month date, foreign key (id, month) references charges on delete cascade)
            partition by range (month);
        create table all_notes partition of notes default;
        insert into notes values ('U1', '2024-07-01')"""
    )
    with pytest.raises(Refusal, match="Rows of charges would go"):
        publish({CHARGES: [NEW]})
    assert rows(server, "select * from notes") == [("U1", JULY)]


def test_equal_rows_of_a_table_without_a_key_keep_their_number(publish, server):
    for sent in ([OLD, OLD, OLD, NEW], [OLD, NEW, NEW], []):
        publish({replace(CHARGES, key=()): sent})
        assert rows(server, "select * from charges order by 1") == sent


def test_another_workspace_is_refused_until_it_takes_over(publish_tables, postgres_url, server, schema, settle):
    first, second = publish_tables({CHARGES: [OLD]}, "first"), publish_tables({CHARGES: [NEW]}, "second")

    def publish(workspace, *options):
        return settle("publish", "-w", workspace.root, "--postgres", postgres_url, "--schema", schema, *options)

    assert publish(first).exit_code == 0
    refused = publish(second)
    assert (refused.exit_code, str(first.root) in refused.output) == (1, True)
    assert rows(server, "select * from charges") == [OLD]
    assert publish(second, "--take-over").exit_code == 0
    assert rows(server, "select * from charges") == [NEW]
    assert (publish(second).exit_code, publish(first).exit_code) == (0, 1)


def test_a_copy_is_another_workspace_and_a_moved_one_is_not(publish_tables, postgres_url, schema, tmp_path):
    original = publish_tables({CHARGES: [OLD]})
    publish_to_postgres(original, postgres_url, schema)
    copy = Workspace(shutil.copytree(original.root, tmp_path / "copy"))
    with pytest.raises(Refusal, match="another workspace"):
        publish_to_postgres(copy, postgres_url, schema)
    shutil.rmtree(original.root)
    assert publish_to_postgres(copy, postgres_url, schema)["charges"] == 1


def test_a_schema_of_the_first_release_is_adopted_with_the_rows_that_refer_to_it(
    publish, publish_tables, postgres_url, server, schema
):
    publish({CHARGES: [OLD], replace(TIERS, key=(), nullable_key=()): [OLD, OLD]})
    server.execute("drop table settle_publisher")
    notes = add_notes(server, "cascade")
    heir = publish_tables({CHARGES: [OLD, NEW], TIERS: [OLD]}, "heir")
    publish_to_postgres(heir, postgres_url, schema)
    assert (rows(server, "select * from notes"), rows(server, "select * from tiers")) == (notes, [OLD])
    with pytest.raises(Refusal, match="another workspace"):
        publish({CHARGES: [OLD]})


def test_the_users_own_models_are_published_and_retired(publish_tables, publish, postgres_url, server, schema):
    custom = f"custom_{uuid.uuid4().hex}"
    workspace = publish_tables({CHARGES: [OLD]})
    workspace.settings_file.write_text(f'publish.postgres_custom_schema = "{custom}"')
    with duckdb.connect(str(workspace.warehouse)) as db:
        db.execute(
            "create schema custom; create table custom.shares as select 1.50 as yuan, 1 / 4 as share, [1] as ids"
        )
    assert publish_to_postgres(workspace, postgres_url, schema)["custom.shares"] == 1
    assert rows(server, f"select * from {custom}.shares") == [(Decimal("1.50"), 0.25, "[1]")]
    publish({CHARGES: [OLD]})
    assert rows(server, f"select to_regclass('{custom}.shares')") == [(None,)]
    server.execute(f"drop schema {custom} cascade")
