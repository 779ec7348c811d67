import codecs
import json

import pytest
from click.testing import CliRunner

from dagster_project.cli.main import main

QUERY = "select '结算 × 1' as name, 1.50 as yuan"


@pytest.fixture
def settle(sample):
    return lambda *arguments: CliRunner().invoke(main, [*map(str, arguments), "-w", str(sample.workspace.root)])


def test_csv_is_written_as_excel_reads_it(settle, tmp_path):
    result = settle("query", QUERY, "--out", tmp_path / "结果.csv")
    assert (result.exit_code, result.stdout) == (0, "")
    assert (tmp_path / "结果.csv").read_bytes() == codecs.BOM_UTF8 + "name,yuan\n结算 × 1,1.50\n".encode()


def test_the_format_that_is_given_wins_over_the_name(settle, tmp_path):
    settle("query", QUERY, "--format", "json", "--out", tmp_path / "rows.csv")
    assert json.loads((tmp_path / "rows.csv").read_text(encoding="utf-8")) == [{"name": "结算 × 1", "yuan": 1.5}]


@pytest.mark.parametrize(("name", "options"), [("a.json", ["--format", "json"]), ("a.txt", [])])
def test_an_explanation_is_the_same_in_a_file(settle, tmp_path, name, options):
    settle("explain", "BJ-AUTO", "2024-02", "--out", tmp_path / name)
    assert (tmp_path / name).read_text(encoding="utf-8") == settle("explain", "BJ-AUTO", "2024-02", *options).stdout


def test_a_failure_leaves_the_earlier_file(settle, tmp_path):
    (tmp_path / "rows.csv").write_text("earlier")
    assert settle("query", "from nowhere", "--out", tmp_path / "rows.csv").exit_code == 1
    assert [file.read_text() for file in tmp_path.iterdir()] == ["earlier"]


@pytest.mark.parametrize("name", ["inputs/meters.csv", "closed/x.csv", "warehouse.duckdb", "settle.toml"])
def test_the_workspaces_own_data_is_never_written_over(settle, sample, name):
    result = settle("query", QUERY, "--out", sample.workspace.root / name)
    assert (result.exit_code, "Choose a folder elsewhere" in result.output) == (1, True)
