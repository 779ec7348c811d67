"""Two synthetic years full of edge cases, whose marts a separate exact-fraction implementation computed."""

import re
from urllib.parse import unquote

import pytest

from dagster_project.pipeline.quality.suites import shipped_suites
from tests.conftest import CASES_DIR
from tests.pipeline.helpers import green, last_run
from tests.support.compare import differences, snapshot
from tests.support.processes import settle
from tests.support.quick import nodes, quick_run
from tests.support.scenario import copy_workspace

MARTS = sorted(file.name for file in (CASES_DIR / "three-markets" / "expected").glob("*.csv"))


@pytest.fixture(scope="module")
def through_dagster(built_once):
    def build(workspace):
        settle("run", "-w", copy_workspace(CASES_DIR / "three-markets", workspace.root).root)

    return built_once("three-markets-run", build)


@pytest.fixture(scope="module")
def other_readings(built_once):
    case = CASES_DIR / "other-readings"
    return built_once(case.name, lambda workspace: quick_run(copy_workspace(case, workspace.root)))


@pytest.mark.parametrize("mart", MARTS)
@pytest.mark.parametrize("case", [pytest.param("through_dagster", marks=pytest.mark.slow), "other_readings"])
def test_the_mart_is_exact(case, mart, request):
    workspace = request.getfixturevalue(case).workspace
    assert differences(workspace, workspace.root / "expected" / mart) == []


def test_the_comparison_notices_a_wrong_figure(other_readings):
    assert differences(other_readings.workspace, CASES_DIR / "three-markets/expected/deviation_fund_shares.csv")


@pytest.mark.slow
def test_the_quick_build_of_the_tests_is_what_a_run_publishes(through_dagster, three_markets):
    real, quick = snapshot(through_dagster.workspace), snapshot(three_markets.workspace)
    real["findings"] = [row for row in real["findings"] if row[1] != "expectation_failed"]
    assert real == quick


@pytest.mark.slow
def test_complete_data_has_no_blocker(through_dagster):
    assert through_dagster.codes("blocker") == set()
    assert through_dagster.rows("select distinct status from statement_lines") == [("computed",)]


@pytest.mark.slow
def test_every_check_is_on_record(through_dagster):
    checks = through_dagster.rows("select check_name from check_results where tool = 'dbt' and passed")
    assert sorted(name for (name,) in checks) == sorted(node["name"] for node in nodes("test"))
    suites = through_dagster.rows("select distinct subject from check_results where tool = 'great_expectations'")
    assert {"inputs.contracts", "inputs.meter_days", "marts.statement_lines"} <= {name for (name,) in suites}


@pytest.mark.slow
def test_dagster_saw_the_assets_and_their_checks(through_dagster):
    run = last_run(through_dagster.workspace)
    assert {"inputs/contracts", "marts/generator_tiers"} <= set(run.made)
    assert run.made[-1] == "warehouse"
    assert {check.check_name for check in run.checks} >= {node["name"] for node in nodes("test")}
    assert sum(check.check_name == "great_expectations" for check in run.checks) == len(shipped_suites())
    assert len(run.partitions("no_blockers", passed=True)) == 12
    assert sum(day.startswith("2024") for day in green(through_dagster.workspace, "inputs", "meter_readings")) == 366


@pytest.mark.slow
def test_data_docs_are_written_on_demand_and_load_nothing_remote(through_dagster, tmp_path):
    site = copy_workspace(through_dagster.workspace.root, tmp_path).reports_dir / "data-docs"
    assert not site.exists()
    settle("data-docs", "-w", tmp_path)
    [link] = re.findall(r'href="([^"]*)">inputs.contracts<', (site / "index.html").read_text(encoding="utf-8"))
    assert "is probably in another unit" in (site / unquote(link)).read_text(encoding="utf-8")
    for page in site.rglob("*.html"):
        assert not re.search(r"<script|<img|<link", page.read_text(encoding="utf-8")), page


@pytest.mark.slow
def test_every_public_column_is_exact_and_described(through_dagster):
    columns = through_dagster.rows(
        "select table_name, column_name, data_type, comment from duckdb_columns() where database_name = 'warehouse'"
    )
    assert len(columns) == through_dagster.value("select count(*) from data_dictionary")
    assert [column for column in columns if not column[3] or column[2] in ("DOUBLE", "FLOAT")] == []
    assert through_dagster.rows("select table_name from duckdb_tables() where coalesce(comment, '') = ''") == []
