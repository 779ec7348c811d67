import json
import os
import subprocess
import sys
from decimal import Decimal

import pytest
from click.testing import CliRunner

from dagster_project.cli.main import main
from dagster_project.core.findings import Refusal
from dagster_project.core.settings import load_settings
from tests.support.processes import settle
from tests.support.scenario import copy_workspace


def invoke(*arguments, status=0):
    result = CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False)
    assert result.exit_code == status, result.output
    return result.output


QUERY = (
    "select '[red]风,电' as name, 12345678901234.50::decimal(18, 2) as yuan, date '2024-01-01' as month, null as gap"
)


def test_query_prints_exact_values_in_each_format(sample):
    at = ["-w", sample.workspace.root]
    assert invoke("query", QUERY, *at, "--format", "csv") == (
        'name,yuan,month,gap\n"[red]风,电",12345678901234.50,2024-01-01,\n'
    )
    assert json.loads(invoke("query", QUERY, *at, "--format", "json"), parse_float=Decimal) == [
        {"name": "[red]风,电", "yuan": Decimal("12345678901234.50"), "month": "2024-01-01", "gap": None}
    ]
    assert invoke("query", QUERY, *at).splitlines()[2] == "[red]风,电  12345678901234.50  2024-01-01"


@pytest.mark.parametrize(
    ("sql", "cause"), [("delete from marts.findings", "read-only"), ("from nowhere", "nowhere"), ("selec", "syntax")]
)
def test_query_refuses_with_the_cause(sample, sql, cause):
    assert cause in invoke("query", sql, "-w", sample.workspace.root, status=1)


def test_redirected_output_is_utf_8_whatever_the_code_page(sample):
    variables = {**os.environ, "PYTHONIOENCODING": "gbk"}
    assert "(1 − X)²" in settle("query", "select '(1 − X)²'", "-w", sample.workspace.root, env=variables)


def test_verbs_say_what_an_empty_folder_lacks(tmp_path):
    assert "settle run" in invoke("query", "select 1", "-w", tmp_path, status=1)
    assert "settle init" in invoke("run", "-w", tmp_path, status=1)
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize(
    "arguments", [["run", "--month", "2024-13"], ["run", "--month", "2024-01", "--day", "2024-01-01"], ["frobnicate"]]
)
def test_wrong_usage_exits_with_2(arguments):
    assert "Usage" in invoke(*arguments, status=2)


def test_a_workspace_of_a_later_release_is_refused(sample, tmp_path):
    assert sample.workspace.format_file.read_text() == "1\n"
    (tmp_path / "workspace-format").write_text("2\n")
    assert "Upgrade" in invoke("run", "-w", tmp_path, status=1)


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ('[rules.beijing]\nfund_sign = "prose"\n\n[rules.tianjin]\nfund_sign = "prose"', 5, "no such setting"),
        ('[rules.beijing]\ndeviation_bands = "ladder"', 2, "'whole' or 'marginal'"),
        ('[[source]]\nfiles = "a"\n[[source]]\nfiles = []', 4, "string"),
        ("\nwhole_market = yes", 2, "Invalid value"),
    ],
)
def test_a_wrong_setting_names_its_line(tmp_path, text, line, cause):
    (tmp_path / "settle.toml").write_text(text)
    with pytest.raises(Refusal) as refusal:
        load_settings(tmp_path / "settle.toml")
    [finding] = refusal.value.findings
    assert (finding.file, finding.line) == ("settle.toml", line)
    assert cause in finding.message


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "gb18030"])
def test_settings_saved_by_notepad_are_read(tmp_path, encoding):
    (tmp_path / "settle.toml").write_bytes('[[source]]\r\nfiles = "附件1.csv"\r\n'.encode(encoding))
    assert load_settings(tmp_path / "settle.toml").source[0].files == "附件1.csv"


def test_quick_verbs_import_no_heavy_tool(sample, tmp_path):
    root = str(copy_workspace(sample.workspace.root, tmp_path).root)
    participant, month = sample.rows("select participant_id, strftime(month, '%Y-%m') from statement_lines")[0]
    verbs = [
        ["--help"],
        ["query", "select 1", "-w", root],
        ["explain", participant, month, "-w", root],
        ["run", "-w", root],
    ]
    script = (
        "import sys; from dagster_project.cli.main import main\n"
        f"for verb in {verbs!r}: main(verb, standalone_mode=False)\n"
        "print(sorted({'dagster', 'dbt', 'great_expectations'} & set(sys.modules)))"
    )
    output = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout
    assert "Nothing has changed" in output
    assert output.splitlines()[-1] == "[]"
