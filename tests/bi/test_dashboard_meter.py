"""The page of a meter's curve."""

import shutil

import pytest

from dagster_project.core.workspace import Workspace
from tests.bi.test_interval_readings import build

pytest.importorskip("streamlit", reason="the dashboard extra is not installed")
from dagster_project.reports.dashboard.wording import word
from tests.bi.pages import charts_of, show, text_of


@pytest.fixture(scope="module")
def workspace(built_once):
    return built_once("interval-readings", build).workspace


def bars_of(chart):
    return {series["name"]: len(series["x"]) for series in chart["data"]}


def test_it_opens_on_the_day_with_the_longest_gaps(workspace):
    app = show(workspace, "meter", participant="U", meter="MU")
    month, day, _ = charts_of(app)
    assert app.selectbox("choice-day").value == "2024-07-10"
    assert bars_of(month) == {"Measured": 31 * 96 - 1, "Estimated": 1}
    assert bars_of(day) == {"Measured": 95, "Estimated": 1}
    # 15.25 kWh in a quarter of an hour.
    assert day["data"][1]["y"] == [61]
    assert "2024-07-10 10:00 2024-07-10 10:15" in text_of(app)
    assert "corrections/meter_readings/fix.csv:2" in text_of(app)


def test_what_could_not_be_estimated_shows_as_missing_in_chinese(workspace):
    app = show(workspace, "meter", "zh", participant="U", meter="LONE")
    assert bars_of(charts_of(app)[1]) == {"实测": 48, "缺数": 48}
    assert f"{word('zh', 'missing_minutes')} 720" in text_of(app)


def test_a_warehouse_copied_without_its_files_says_so(workspace, tmp_path):
    shutil.copy(workspace.warehouse, tmp_path)
    assert word("en", "files_missing") in text_of(show(Workspace(tmp_path), "meter"))
