"""The Superset bundle, with its queries run on the warehouse. `make test-superset` gives it to Superset itself."""

import json
import re
import stat
from zipfile import ZipFile

import pytest
import yaml
from sqlalchemy import make_url

from dagster_project.core.database import open_warehouse
from dagster_project.core.language import LANGUAGES
from dagster_project.reports.export.superset.bundle import export_bundle
from tests.bi.superset_figures import PARTICIPANTS, build_year, expected_rows

pytestmark = pytest.mark.slow

pytest.importorskip("psycopg", reason="the postgres extra is not installed")

URL = "postgresql://reader:hunter2%40%25@db.invalid:5433/market?sslmode=require"


def contents(file):
    with ZipFile(file) as bundle:
        assert len({name.split("/")[0] for name in bundle.namelist()}) == 1
        return {name.split("/", 1)[1]: yaml.safe_load(bundle.read(name)) for name in bundle.namelist()}


@pytest.fixture(scope="module")
def files(tmp_path_factory):
    return contents(export_bundle(tmp_path_factory.mktemp("bundle"), URL, "marts"))


@pytest.fixture(scope="module")
def by_id(files):
    return {config["uuid"]: config for config in files.values() if "uuid" in config}


def rows_of(dashboard, by_id):
    layout = dashboard["position"]
    rows = [layout[row]["children"] for row in layout["GRID_ID"]["children"]]
    return [[by_id[layout[key]["meta"]["uuid"]] for key in row] for row in rows]


def query_of(chart):
    return json.loads(chart["query_context"])["queries"][0]


def test_every_object_has_an_id_of_its_own(files, by_id):
    assert files["metadata.yaml"] == {"version": "1.0.0", "type": "Dashboard"}
    assert len(by_id) == len(files) - 1


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("name", PARTICIPANTS)
def test_each_chart_gives_the_marts_figures(built_once, files, by_id, name, language):
    charts = [chart for row in rows_of(files[f"dashboards/{name}_{language}.yaml"], by_id) for chart in row]
    with open_warehouse(built_once("superset-year", build_year).workspace) as db:
        for chart, expected in zip(charts, expected_rows(db, name, language, PARTICIPANTS[name]), strict=True):
            dataset, query = by_id[chart["dataset_uuid"]], query_of(chart)
            metrics = {metric["metric_name"]: metric["expression"] for metric in dataset["metrics"]}
            selected = ", ".join([*query["columns"], *(metrics[metric] for metric in query["metrics"])])
            rows = f"from ({dataset['sql']}) where participant_id = coalesce(?, participant_id)"
            found = db.execute(f"select {selected} {rows} group by all", [PARTICIPANTS[name]]).fetchall()
            assert set(found) == set(expected), chart["slice_name"]


def test_the_lines_sum_to_every_statement_closed_or_not(built_once, files):
    year = built_once("superset-year", build_year)
    assert year.rows("select distinct status from statements where adjustments_yuan <> 0 or month = '2024-01-01'")[1:]
    assert year.value("select count(*) from statements where withheld_lines > 0")
    sums = "select participant_id, month, coalesce(sum(total_yuan), 0) as yuan, sum(withheld_lines) as withheld from"
    shown = "group by all having yuan <> 0 or withheld > 0 order by all"
    lines = files["datasets/settle/lines_en.yaml"]["sql"]
    assert year.rows(f"{sums} ({lines}) {shown}") == year.rows(f"{sums} statements {shown}")


def test_every_row_of_charts_counts_what_is_withheld_and_has_the_filters(files, by_id):
    for dashboard in (config for name, config in files.items() if name.startswith("dashboards/")):
        filtered = {
            each["targets"][0]["column"]["name"] for each in dashboard["metadata"]["native_filter_configuration"]
        }
        assert {"month_name", "participant"} <= filtered
        for row in rows_of(dashboard, by_id):
            assert any("withheld" in metric for chart in row for metric in query_of(chart)["metrics"])
            for chart in row:
                assert filtered <= {column["column_name"] for column in by_id[chart["dataset_uuid"]]["columns"]}


def test_labels_are_in_the_datasets_language_and_money_has_its_fen(files):
    for name, dataset in files.items():
        for field in dataset.get("columns", []) + dataset.get("metrics", []):
            assert bool(re.search("[一-鿿]", field["verbose_name"])) == name.endswith("_zh.yaml"), field
            assert field.get("metric_name", "").endswith("_yuan") == (field.get("d3format") == ",.2f")


def test_the_connection_is_the_users_and_only_the_file_has_the_password(settle, tmp_path):
    export = ("export", "-w", tmp_path, "--format", "superset", "--out", tmp_path / "out", "--schema", 'a "b"')
    result = settle(*export, env={"SETTLE_POSTGRES_URL": URL})
    assert result.exit_code == 0
    assert "hunter2" not in result.output
    [file] = (tmp_path / "out").iterdir()
    assert stat.S_IMODE(file.stat().st_mode) == 0o600
    written = contents(file)
    assert make_url(written["databases/settle.yaml"]["sqlalchemy_uri"]) == make_url(URL).set("postgresql+psycopg2")
    assert 'from "a ""b""".statements' in written["datasets/settle/statements_zh.yaml"]["sql"]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ([], "Name the server"),
        (["--postgres", "postgresql://me:x@hunter2@db.invalid/marts"], "the URL is malformed"),
        (["postgresql://me:hunter2@db.invalid/marts"], "The URL goes after --postgres"),
        (["--postgres", URL, "--month", "2024-01"], "every month and participant"),
        (["--postgres", URL, "--schema", ""], "1 to 63 bytes"),
        (["--postgres", URL, "--format", "csv"], "need --format superset"),
    ],
)
def test_a_mistake_is_refused_without_the_password(settle, tmp_path, arguments, message):
    export = ("export", "-w", tmp_path, "--format", "superset", "--out", tmp_path / "out")
    result = settle(*export, *arguments, env={"SETTLE_POSTGRES_URL": None})
    assert result.exit_code
    assert message in result.output
    assert "hunter2" not in result.output
    assert not (tmp_path / "out").exists()
