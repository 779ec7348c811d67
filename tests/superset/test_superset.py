"""The bundle in a real Superset, on PostgreSQL, through a real browser. Only `make test-superset` collects this."""

import os
from decimal import Decimal
from pathlib import Path
from zipfile import ZipFile

import pytest
from click.testing import CliRunner
from playwright.sync_api import expect
from sqlalchemy import make_url

from dagster_project.cli.main import main
from dagster_project.core.database import open_warehouse
from dagster_project.core.language import LANGUAGES
from tests.bi.browser import browsing
from tests.bi.superset_figures import PARTICIPANTS, build_year, expected_rows
from tests.superset.server import ADMIN, Superset

SCREENSHOTS = Path(os.environ["SETTLE_TEST_SUPERSET"]) / "screenshots"
# Superset draws only the charts that are in view.
WINDOW_HEIGHT = 1800
CHART = ".chart-slice"
CELL_TEXTS = "rows => rows.map(row => [...row.cells].map(cell => cell.textContent))"


@pytest.fixture(scope="module")
def year(built_once):
    return built_once("superset-year", build_year)


@pytest.fixture(scope="module")
def superset(year, tmp_path_factory):
    """With the bundle imported, and then imported over itself as an upgrade does."""
    url, home = os.environ["SETTLE_TEST_POSTGRES_URL"], tmp_path_factory.mktemp("superset")
    printed = ""
    for verb in (["publish"], ["export", "--format", "superset", "--out", str(home)]):
        result = CliRunner().invoke(main, [*verb, "-w", str(year.workspace.root)], env={"SETTLE_POSTGRES_URL": url})
        assert result.exit_code == 0, result.output
        printed += result.output
    superset = Superset(home)
    superset.install()
    printed += superset.run("import-dashboards", "--path", "settle-superset.zip", "--username", ADMIN)
    yield superset
    assert make_url(url).password not in printed + (home / "server.log").read_text()


@pytest.fixture(scope="module")
def tab(superset):
    with superset.serving() as address, browsing(address, WINDOW_HEIGHT) as (tab, problems):
        tab.goto("/login/")
        tab.locator("#username").fill(ADMIN)
        tab.locator("#password").fill(superset.password)
        tab.locator("[type=submit]").click()
        tab.wait_for_url("**/superset/welcome/")
        yield tab
        assert problems == []


class Dashboard:
    def __init__(self, tab, year, name, language):
        self.tab, self.year, self.name, self.language = tab, year, name, language
        self.answers = {}

    def __enter__(self):
        self.tab.on("response", self._note)
        self.tab.goto(f"/superset/dashboard/settle-{self.name}-{self.language}/")
        return self

    def __exit__(self, *_):
        self.tab.remove_listener("response", self._note)

    def _note(self, response):
        if "/api/v1/chart/data" in response.url:
            self.answers[response.request.post_data_json["form_data"].get("slice_id")] = response

    def wait(self):
        charts = self.tab.locator(CHART)
        expect(charts.first).to_be_visible()
        for chart in charts.all():
            expect(chart.locator(".header-line, canvas, table, .ant-empty, [role=alert]").first).to_be_attached()
        expect(self.tab.locator(".loading")).to_have_count(0)
        return charts.all()

    def choose(self, column, text):
        field = self.tab.locator(f"#NATIVE_FILTER-{column}")
        box = self.tab.locator(".ant-select-selector").filter(has=field)
        if text in box.inner_text():
            return
        box.click()
        if field.is_editable():
            field.fill(text)
        self.tab.locator(".ant-select-item-option:visible").filter(has_text=text).first.click()
        field.press("Escape")
        with self.tab.expect_response(lambda response: "slice_id" in response.url):
            self.tab.get_by_role("button", name="Apply filters").click()

    def compare(self, participant_id, month="%"):
        charts = self.wait()
        with open_warehouse(self.year.workspace) as db:
            expected = expected_rows(db, self.name, self.language, participant_id, month)
        for chart, rows in zip(charts, expected, strict=True):
            answer = self.answers[int(chart.get_attribute("data-test-chart-id"))]
            assert answer.ok, answer.text()
            expect(chart.get_by_role("alert")).to_have_count(0)
            kind = chart.get_attribute("data-test-viz-type")
            if kind == "echarts_timeseries_bar":
                expect(chart.locator("canvas")).to_be_visible()
                drawn = bars_of(answer.json()["result"][0]["data"], is_split=len(rows[0]) == 3)
                assert drawn == {row for row in rows if row[-1] is not None}
            elif kind == "table":
                shown = [tuple(row) for row in chart.locator("tbody tr").evaluate_all(CELL_TEXTS)]
                assert sorted(shown) == sorted(tuple(map(as_shown, row)) for row in rows)
            else:
                [(figure,)] = rows
                expect(chart.locator(".header-line")).to_have_text("No data" if figure is None else as_shown(figure))


def bars_of(records, is_split):
    """A canvas has no text, so these are the figures that it was given."""
    return {
        (record["month_name"], *[series] * is_split, Decimal(str(value)))
        for record in records
        for series, value in record.items()
        if series != "month_name" and value is not None
    }


def as_shown(value):
    return "N/A" if value is None else value if isinstance(value, str) else f"{value:,}"


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("name", PARTICIPANTS)
def test_every_chart_draws_the_marts_figures(tab, year, name, language):
    with Dashboard(tab, year, name, language) as dashboard:
        dashboard.wait()
        if participant_id := PARTICIPANTS[name]:
            dashboard.choose("participant", f"{participant_id} · ")
        dashboard.wait()
        tab.screenshot(path=SCREENSHOTS / f"{name}-{language}.png", animations="disabled")
        dashboard.compare(participant_id)


def test_the_filters_give_a_wholesale_users_closed_month(tab, year):
    with Dashboard(tab, year, "buyer", "en") as dashboard:
        dashboard.wait()
        dashboard.choose("participant", "BU1 · ")
        dashboard.wait()
        dashboard.choose("month_name", "2024-01")
        dashboard.compare("BU1", "2024-01")


def test_an_upgrade_replaces_charts_and_adds_none(superset, tab, year):
    def charts():
        listed = tab.request.get("/api/v1/chart/?q=(page_size:100)").json()["result"]
        return {chart["id"]: chart["slice_name"] for chart in listed}

    before = charts()
    with ZipFile(superset.home / "settle-superset.zip") as bundle:
        bundle.extractall(superset.home)
    file = superset.home / "settle-superset" / "charts" / "market_1_en.yaml"
    file.write_text(file.read_text(encoding="utf-8").replace("Generators receive", "Reworded"), encoding="utf-8")
    superset.run("import-directory", "--overwrite", "settle-superset")
    assert charts() == {key: name.replace("Generators receive", "Reworded") for key, name in before.items()}
    with Dashboard(tab, year, "market", "en") as dashboard:
        dashboard.compare(None)
