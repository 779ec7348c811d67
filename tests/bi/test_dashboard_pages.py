"""Every page on every kind of workspace, through Streamlit's test runner. A real browser is in test_dashboard.py."""

import csv
import html
import re
import shutil
import socket
from decimal import Decimal

import duckdb
import pytest

from dagster_project.core.workspace import Workspace
from tests.bi.awkward import MARKUP
from tests.conftest import CASES_DIR
from tests.support.scenario import settle_tables

pytest.importorskip("streamlit", reason="the dashboard extra is not installed")
from streamlit import net_util
from streamlit.web import bootstrap, cli
from streamlit.web.server.server_util import is_url_from_allowed_origins

from dagster_project.core.database import open_warehouse
from dagster_project.reports.dashboard.app import PAGES, WORK_PAGE
from dagster_project.reports.dashboard.charts import Chart
from dagster_project.reports.dashboard.view import View
from dagster_project.reports.dashboard.wording import WORDS, word
from tests.bi.pages import charts_of, show, text_of

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def unsettled(tmp_path_factory):
    participants = "participant_id,name,role,market,region\nU1,User,direct_user,beijing,beijing"
    return settle_tables(tmp_path_factory.mktemp("unsettled"), participants=participants)


@pytest.mark.parametrize("page", ["generator", "buyer", "retailer"])
def test_every_participant_of_a_year_full_of_edge_cases_has_a_page(three_markets, page):
    choices = show(three_markets.workspace, page).selectbox("choice-participant").options
    assert len(choices) > 1
    for choice in choices:
        app = show(three_markets.workspace, page, "zh", participant=choice.split(" · ")[0])
        assert word("zh", "title.by_month") in text_of(app), choice
        assert word("zh", "other_release") not in text_of(app), choice


@pytest.mark.parametrize(
    ("page", "participant", "year", "shown", "absent"),
    [
        ("buyer", "BR", "2025", ["title.fund", "title.fund_lines", "band_factors"], []),
        ("buyer", "BU1", "2026", ["title.fund_lines", "band_factors"], ["title.fund"]),
        ("buyer", "JU1", "2026", ["title.by_period", "title.deviation_by_period", "title.fund_lines"], ["title.bands"]),
        ("buyer", "TR", "2026", ["band_factors"], ["title.by_book"]),
        ("buyer", "TR", "2027", ["title.by_book", "title.deviation_by_book", "title.fund_lines"], ["band_factors"]),
        ("buyer", "BC1", "2026", ["title.against_contracts"], ["title.bands"]),
        ("generator", "BG1", "2026", ["title.mechanism", "title.mechanism_prices"], []),
        ("generator", "JG2", "2026", ["title.by_month", "title.fund_lines"], []),
        ("overview", "", "2027", ["title.funds", "fund.deviation_users"], ["fund.market"]),
        ("overview", "", "2026", ["fund.deviation", "fund.market"], ["fund.deviation_users"]),
    ],
)
def test_a_page_shows_the_rules_of_its_year(rules_in_force, page, participant, year, shown, absent):
    text = text_of(show(rules_in_force.workspace, page, participant=participant, year=year))
    assert [key for key in (*shown, *absent, "other_release") if word("en", key) in text] == shown


def expected_rows(mart):
    with (CASES_DIR / "rules-in-force" / "expected" / f"{mart}.csv").open(encoding="utf-8") as stream:
        return list(csv.DictReader(stream))


@pytest.mark.parametrize(
    ("page", "mart", "column"),
    [("buyer", "deviation_fund_shares", "share_yuan"), ("generator", "mechanism_settlements", "amount_yuan")],
)
def test_the_figures_of_2026_are_those_of_the_separate_calculation(rules_in_force, page, mart, column):
    rows = [row for row in expected_rows(mart) if row["month"].startswith("2026") and Decimal(row[column])]
    key = rows[0]["participant_id"]
    text = text_of(show(rules_in_force.workspace, page, participant=key, year="2026"))
    assert "Rules: edition 2026" in text
    for row in (row for row in rows if row["participant_id"] == key):
        assert f"{Decimal(row[column]):,.2f}" in text


def test_a_green_reward_stands_beside_the_statement(rules_in_force):
    [(key, month)] = rules_in_force.rows(
        "select participant_id, month from green_rewards where reward_yuan > 0 order by all limit 1"
    )
    workspace, choices = rules_in_force.workspace, {"participant": key, "year": "2026", "month": f"{month:%Y-%m}"}
    assert word("en", "title.reward") in text_of(show(workspace, "buyer", **choices))
    assert "which is not in the total" in text_of(show(workspace, "statement", **choices))


@pytest.mark.parametrize(
    ("page", "message"),
    [
        *((page, page) for page in ("overview", "generator", "quotas", "buyer", "retailer")),
        ("statement", "overview"),
        ("quality", "rejected"),
    ],
)
def test_a_page_without_data_says_what_it_needs(unsettled, page, message):
    assert word("en", f"empty.{message}") in text_of(show(unsettled.workspace, page))


@pytest.mark.parametrize("page", [page for page in PAGES if page != WORK_PAGE])
def test_withheld_figures_break_no_page(awkward, page):
    assert word("en", "other_release") not in text_of(show(awkward.workspace, page, participant="CON"))


def test_a_sum_with_a_withheld_part_is_withheld(awkward):
    text = text_of(show(awkward.workspace, "buyer", participant="CON"))
    assert "Contracts (MWh) 200.000 Metered (MWh) Withheld Deviation (yuan) Withheld" in text
    assert "Provisional or withheld statements: 1." in text_of(show(awkward.workspace, "overview"))


def test_the_statement_shows_its_adjustment_and_its_working(awkward):
    text = text_of(show(awkward.workspace, "statement", participant="../x"))
    assert "Adjustments (yuan) 410.00 Pays (yuan) 40,410.00" in text
    assert "2024-01 2024-02 Deviation 1.000 1,640.00 2,050.00 410.00" in text
    assert re.search(r"How each line is worked out .*100\.000.*400\.000.*40000\.00", text)


def test_the_stacked_tiers_reach_the_generators_output(demo):
    tiers = charts_of(show(demo.workspace, "generator", participant="WIND-1"))[0]
    bars = [series for series in tiers["data"] if series["type"] == "bar"]
    drawn = sum(Decimal(figure.replace(",", "")) for series in bars for figure in series["customdata"])
    assert drawn == demo.value(
        "select sum(mwh) from monthly_energy where participant_id = 'WIND-1' and year(month) = 2024"
    )


def test_a_user_that_an_agent_buys_for_is_shown_its_own_energy(demo):
    app = show(demo.workspace, "buyer", participant="HEAT-1")
    assert word("en", "no_own_contracts") in text_of(app)
    assert any(charts_of(app)[0]["data"][0]["y"])


def test_a_chart_label_holds_no_tag(awkward):
    with open_warehouse(awkward.workspace) as db:
        chart = Chart(View(awkward.workspace, db, "en"), "title.weakest", "participant_id").bars(
            [{"participant_id": MARKUP, "mwh": 1}], "mwh"
        )
    [label] = chart.figure.data[0].x
    assert "<" not in label
    assert html.unescape(label) == MARKUP


def test_a_warehouse_that_is_gone_or_of_another_release_asks_for_a_run(awkward, tmp_path):
    workspace = Workspace(tmp_path)
    assert "settle run" in text_of(show(workspace, "overview"))
    shutil.copy(awkward.workspace.warehouse, workspace.warehouse)
    with duckdb.connect(workspace.warehouse) as db:
        db.execute("drop table marts.statements")
    assert word("en", "other_release") in text_of(show(workspace, "overview"))


def test_every_phrase_is_text():
    assert not [key for key, english in WORDS.items() if not isinstance(english, str)]


def test_the_command_refuses_without_a_workspace_or_a_free_port(awkward, settle, tmp_path):
    result = settle("dashboard", "-w", tmp_path)
    assert (result.exit_code, "settle init" in result.output) == (1, True)
    with socket.create_server(("127.0.0.1", 0)) as taken:
        result = settle("dashboard", "-w", awkward.workspace.root, "--port", taken.getsockname()[1])
    assert (result.exit_code, "--port" in result.output) == (1, True)


def test_the_users_own_streamlit_settings_cannot_open_it_to_the_network(awkward, settle, monkeypatch):
    started = []
    monkeypatch.setattr(bootstrap, "run_asgi_app", lambda _script, _app, _arguments, options: started.append(options))
    monkeypatch.setattr(bootstrap, "load_config_options", lambda flag_options: None)
    monkeypatch.setattr(cli, "check_credentials", lambda: None)
    for lookup in ("get_external_ip", "get_internal_ip"):
        monkeypatch.setattr(net_util, lookup, lambda: pytest.fail("it looked up the machine's address"))
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    own = {"STREAMLIT_SERVER_ADDRESS": "0.0.0.0", "STREAMLIT_BROWSER_GATHER_USAGE_STATS": "true"}
    assert settle("dashboard", "-w", awkward.workspace.root, "--port", port, env=own).exit_code == 0
    [options] = started
    assert (options["server_address"], options["browser_gatherUsageStats"]) == ("127.0.0.1", False)
    assert not is_url_from_allowed_origins("https://example.invalid")
