"""Real logins on a real server: `.ci/postgres pytest tests/bi/test_postgres_sharing.py`."""

import re
import uuid
from contextlib import ExitStack
from datetime import date

import duckdb
import pytest

from dagster_project.closing.close import close_month
from dagster_project.core.findings import Refusal
from dagster_project.core.resources import DATA_DIR
from dagster_project.core.sql import identifier
from dagster_project.core.workspace import Workspace
from dagster_project.pipeline import runner
from dagster_project.pipeline.publishing.postgres import publish_to_postgres
from tests.support.quick import quick_run
from tests.support.scenario import copy_workspace

psycopg = pytest.importorskip("psycopg", reason="the postgres extra is not installed")

pytestmark = pytest.mark.slow

JANUARY, FEBRUARY, MARCH = (date(2024, month, 1) for month in (1, 2, 3))
FIRST, SECOND = "BJ-RETAIL-1", "BJ-RETAIL-2"
PARTICIPANTS = (FIRST, SECOND, "BJ-MALL", "BJ-CHIPS", "BJ-AUTO", "BJ-COAL-1", "WIND-2", "TJ-BIKES")
PUBLIC = {
    *("closed_months", "data_dictionary", "deviation_bands", "dim_line_types", "dim_months", "editions"),
    *("guaranteed_hours", "labels", "parameters", "regional_quotas", "tou_calendar"),
}


def rewrite(file, old, new):
    text = file.read_text(encoding="utf-8")
    assert old in text
    file.write_text(text.replace(old, new), encoding="utf-8")


def build_switching_customers(workspace):
    """BJ-MALL changes retailer in March, which books a correction to its February. BJ-CHIPS's January was closed with
    the first retailer, and then turns out to be the second's."""
    copy_workspace(DATA_DIR / "sample", workspace.root)
    contracts = workspace.inputs_dir / "retail_contracts.csv"
    with (workspace.inputs_dir / "participants.csv").open("a", encoding="utf-8") as file:
        file.write(f"{SECOND},Second retailer,retailer,beijing,beijing,,\n")
    rewrite(contracts, f"BJ-MALL,2024-03,{FIRST}", f"BJ-MALL,2024-03,{SECOND}")
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(runner, "run", quick_run)
        for month in (JANUARY, FEBRUARY):
            close_month(workspace, month, override_reason="A test of sharing.")
    rewrite(contracts, "1338,fee_and_share,16", "1338,fee_and_share,17")
    rewrite(contracts, f"BJ-CHIPS,2024-01,{FIRST}", f"BJ-CHIPS,2024-01,{SECOND}")
    quick_run(workspace)
    with duckdb.connect(workspace.warehouse) as db:
        db.execute("create schema custom; create table custom.costs as from marts.customer_margins")


class Site:
    """A database of its own, published by a role that owns it and has no other right."""

    def __init__(self, server, folder, cleanup):
        self.server, self.folder, self.cleanup = server, folder, cleanup
        self.name = f"t{uuid.uuid4().hex[:12]}"
        self.group = self.role("participants")
        self.logins = {self.role(each, f"in role {identifier(self.group)}"): each for each in PARTICIPANTS}
        server.execute(f"create database {self.name} owner {identifier(self.role('publisher'))}")
        cleanup.callback(server.execute, f"drop database {self.name} with (force)")

    def role(self, who, options=""):
        name = f"{self.name} {who}"
        self.server.execute(f"create role {identifier(name)} login password 'word' {options}")
        self.cleanup.callback(self.server.execute, f"drop role {identifier(name)}")
        return name

    def address(self, who):
        info = self.server.info
        return f"host={info.host} port={info.port} dbname={self.name} user='{self.name} {who}' password=word"

    def connect(self, who):
        return psycopg.connect(self.address(who), autocommit=True, options="-c search_path=marts")

    def rows(self, who, query):
        with self.connect(who) as connection:
            cursor = connection.execute(query)
            return cursor.fetchall() if cursor.description else None

    def publish(self, logins=None):
        lines = [f'"{login}" = "{each}"' for login, each in (self.logins if logins is None else logins).items()]
        settings = "\n".join(["[publish]", f'participant_role = "{self.group}"', "[publish.logins]", *lines])
        (self.folder / "settle.toml").write_text(settings, encoding="utf-8")
        publish_to_postgres(Workspace(self.folder), self.address("publisher"), "marts")

    def everything(self, who):
        """The rows of each table and view, with every column that the server lets the login read."""
        query = """
            select attrelid::regclass::text, array_agg(quote_ident(attname) order by attnum) from pg_attribute
            join pg_class on pg_class.oid = attrelid and relkind in ('r', 'v', 'm')
            where relnamespace::regnamespace::text in ('marts', 'custom', 'public') and attnum > 0
                and has_column_privilege(attrelid, attnum, 'select')
            group by 1
        """
        seen = {}
        with self.connect(who) as connection:
            for table, columns in connection.execute(query).fetchall():
                rows = connection.execute(f"select {', '.join(columns)} from {table}")
                seen[table] = [dict(zip(columns, row, strict=True)) for row in rows]
        return seen


@pytest.fixture
def site(built_once, server, tmp_path):
    copy_workspace(built_once("switching-customers", build_switching_customers).workspace.root, tmp_path)
    with ExitStack() as cleanup:
        site = Site(server, tmp_path, cleanup)
        site.publish()
        yield site


def require_own_rows_only(site, customers):
    everybody = [each for (each,) in site.rows("publisher", "select participant_id from dim_participants")]
    named = re.compile("|".join(map(re.escape, everybody)))
    for me in PARTICIPANTS:
        mine = customers.get(me, set())
        seen = site.everything(me)
        assert seen["statement_lines"], me
        for table, rows in seen.items():
            for row in rows:
                if table.removeprefix("shared_") in PUBLIC:
                    assert not named.search(str(row)), (table, row)
                    continue
                parties = {row.get(column) for column in ("participant_id", "retailer_id", "seller_id", "buyer_id")}
                months = [row["month"]] if "month" in row else [JANUARY, FEBRUARY, MARCH]
                is_customers = any((row.get("participant_id"), month) in mine for month in months)
                assert me in parties or is_customers, (me, table, row)


CUSTOMERS = {
    FIRST: {("BJ-MALL", JANUARY), ("BJ-MALL", FEBRUARY), ("BJ-CHIPS", FEBRUARY), ("BJ-CHIPS", MARCH)},
    SECOND: {("BJ-MALL", MARCH)},
}


def test_no_table_or_view_has_a_row_of_somebody_else(site):
    require_own_rows_only(site, CUSTOMERS)
    lines = "select participant_id, month, line_type, reference, amount_yuan from statement_lines"
    everything = site.rows("publisher", lines)
    for me in PARTICIPANTS:
        expected = {line for line in everything if line[0] == me or line[:2] in CUSTOMERS.get(me, ())}
        assert set(site.rows(me, lines)) == expected, me


def test_a_customer_sees_no_cost_or_margin_and_nobody_a_formula(site):
    assert site.rows(FIRST, "select * from customer_margins")
    for table in ("customer_margins", "retailer_margins", "wholesale_settlements"):
        assert site.rows("BJ-CHIPS", f"select * from {table}") == []
    assert site.rows("BJ-CHIPS", "select * from shared_statement_lines")
    for query in (
        "select formula from statement_lines",
        "select count(*) from closed_lines where formula like '%4%'",
        "select seller_side_mwh from green_certificates",
        "select deviation_rate from deviation_fund_shares",
        "select count(*) from findings",
        "select count(*) from statement_sources",
        "select count(*) from deviation_funds",
        "select count(*) from custom.costs",
        f"update settle_logins set participant_id = '{FIRST}'",
    ):
        with pytest.raises(psycopg.errors.InsufficientPrivilege):
            site.rows("BJ-CHIPS", query)
    assert site.rows("BJ-CHIPS", "select tablename from pg_stats where schemaname in ('marts', 'custom')") == []


def test_a_retailer_does_not_see_what_its_customer_settled_with_another(site):
    corrected = "select distinct month from adjustments where participant_id = 'BJ-MALL' and month = '2024-02-01'"
    assert (site.rows(FIRST, corrected), site.rows(SECOND, corrected)) == ([(FEBRUARY,)], [])
    statements = "select month from statements where participant_id = 'BJ-MALL' order by 1"
    assert site.rows("BJ-MALL", statements) == [(JANUARY,), (FEBRUARY,), (MARCH,)]
    assert (site.rows(FIRST, statements), site.rows(SECOND, statements)) == ([(JANUARY,), (FEBRUARY,)], [])
    closed = "select 1 from closed_lines where participant_id = 'BJ-CHIPS' and month = '2024-01-01'"
    assert site.rows("BJ-CHIPS", closed)
    assert site.rows(SECOND, closed) == []


def test_the_rules_survive_publications_and_follow_the_marts(site):
    policies = "select oid from pg_policy order by 1"
    before = site.rows("publisher", policies)
    site.publish()
    assert site.rows("publisher", policies) == before
    site.rows("publisher", "alter table statements disable row level security")
    with duckdb.connect(site.folder / "warehouse.duckdb") as db:
        db.execute("""
            use marts;
            alter table statement_lines alter mwh type decimal(20, 4);
            alter table statement_lines add column undeclared_yuan integer default 1;
            create table undeclared as from retailer_margins;
            drop table meter_months;
            update data_dictionary set audience = 'staff' where table_name = 'monthly_energy'
        """)
    site.publish()
    require_own_rows_only(site, CUSTOMERS)
    seen = site.everything("BJ-AUTO")
    assert not {"undeclared", "monthly_energy", "shared_meter_months"} & seen.keys()
    assert "undeclared_yuan" not in seen["statement_lines"][0]


def test_staff_see_all_and_a_login_that_is_taken_out_sees_nobody(site):
    site.rows("publisher", f"grant usage on schema marts to {identifier(site.role('analyst'))}")
    site.rows("publisher", f'grant select on statement_lines to "{site.name} analyst"')
    site.cleanup.callback(site.rows, "publisher", f'revoke all on schema marts from "{site.name} analyst"')
    site.cleanup.callback(site.rows, "publisher", f'revoke all on statement_lines from "{site.name} analyst"')
    count = "select count(formula) from statement_lines"
    assert site.rows("analyst", count) == site.rows("publisher", count)
    site.publish({login: each for login, each in site.logins.items() if each != FIRST})
    assert {table.removeprefix("shared_") for table, rows in site.everything(FIRST).items() if rows} <= PUBLIC
    site.publish({})
    assert site.everything("BJ-AUTO") == {}
    assert site.rows("analyst", count) == site.rows("publisher", count)


def test_a_right_that_reads_past_the_rules_is_refused(site):
    for given, taken, named in (
        ("grant select on custom.costs to public", "revoke all on custom.costs from public", "custom.costs"),
        ("grant select on closed_lines to public", "revoke all on closed_lines from public", "closed_lines"),
        ("grant update on settle_logins to public", "revoke all on settle_logins from public", "settle_logins"),
        (
            "create view public.totals as select * from statements; grant select on public.totals to public",
            "alter view public.totals set (security_invoker = on)",
            "totals",
        ),
    ):
        site.rows("publisher", given)
        with pytest.raises(Refusal, match=rf"by these rights: \w+ (marts\.)?{named}\. "):
            site.publish()
        site.rows("publisher", taken)
    site.server.execute(f'alter role "{site.name} WIND-2" bypassrls')
    with pytest.raises(Refusal, match=r"WIND-2 could see .* bypassrls"):
        site.publish()


def test_a_wrong_login_or_participant_is_named(site):
    with pytest.raises(Refusal, match="has no member nobody"):
        site.publish({"nobody": "BJ-AUTO"})
    with pytest.raises(Refusal, match="BJ-ATUO, which no participant has"):
        site.publish({f"{site.name} BJ-AUTO": "BJ-ATUO"})
