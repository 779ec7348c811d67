"""A workspace's own models and suites, and `settle dbt`."""

import json
from decimal import Decimal

import pytest

from dagster_project.core.findings import Refusal
from dagster_project.core.resources import DATA_DIR
from dagster_project.pipeline.fingerprint import files_fingerprint
from dagster_project.pipeline.quality.suites import own_suites
from tests.pipeline.helpers import last_run, write_files
from tests.support.processes import settle
from tests.support.quick import manifest
from tests.support.scenario import Settled, copy_workspace, write_tables


def suite(kind, severity="critical", name="mine", **arguments):
    return json.dumps({"name": name, "expectations": [{"type": kind, "kwargs": arguments, "severity": severity}]})


OWN = {
    "models/cost centres/centres.csv": "participant_id,centre\nBJ-AUTO,总装\n",
    "models/成本.sql": """
        select centre, {{ r2('sum(amount_yuan)') }} as amount_yuan
        from {{ ref('statement_lines') }} join {{ ref('centres') }} using (participant_id)
        group by centre""",
    "models/by_month.sql": """
        {{ config(materialized='view', schema='marts') }}
        select distinct month from {{ ref('statements') }}""",
    "models/schema.yml": "models: [{name: by_month, columns: [{name: month, data_tests: [unique]}]}]",
    "models/tests/every_centre_is_small.sql": """
        {{ config(severity='warn') }}
        select * from {{ ref('成本') }} where amount_yuan > 1""",
    "expectations/custom/by_month.json": suite("expect_table_row_count_to_be_between", "warning", max_value=2),
    # It needs scipy.stats, which is imported only then.
    "expectations/custom/centres.json": suite(
        "expect_column_kl_divergence_to_be_less_than",
        column="centre",
        partition_object={"values": ["总装"], "weights": [1]},
        threshold=0.1,
    ),
    "expectations/energy.json": suite(
        "expect_column_values_to_be_between", name="marts.monthly_energy", column="mwh", min_value=0
    ),
}


@pytest.fixture(scope="module")
def extended(built_once, sample_run):
    def build(workspace):
        write_files(copy_workspace(sample_run.workspace.root, workspace.root), OWN)
        settle("run", "-w", workspace.root)

    return built_once("extended", build)


@pytest.mark.slow
def test_own_models_are_assets_and_are_published_in_custom(extended):
    total = extended.value("select sum(amount_yuan) from statement_lines where participant_id = 'BJ-AUTO'")
    assert extended.rows("from custom.成本") == [("总装", total)]
    assert isinstance(total, Decimal) and total > 0
    assert "3" in settle("query", "select count(*) from custom.by_month", "-w", extended.workspace.root)
    assert last_run(extended.workspace).built == {"custom/centres", "custom/u6210u672c", "custom/by_month"}


@pytest.mark.slow
def test_own_tests_and_suites_run_with_ours(extended):
    checks = dict(extended.rows("select check_name, passed from check_results"))
    assert (checks["unique_by_month_month"], checks["every_centre_is_small"]) == (True, False)
    assert checks["expectations/energy.json 1: expect_column_values_to_be_between (mwh)"]
    assert checks["expectations/custom/centres.json 1: expect_column_kl_divergence_to_be_less_than (centre)"]
    warned = dict(extended.rows("select file, message from findings where code = 'expectation_failed'"))
    assert "custom.by_month has 3" in warned["expectations/custom/by_month.json"]
    assert "总装" in warned["models/tests/every_centre_is_small.sql"]


@pytest.mark.slow
def test_they_hold_under_what_if_and_close_and_a_broken_one_names_its_file(extended, tmp_path):
    workspace = copy_workspace(extended.workspace.root, tmp_path)
    at, scenario = ["-w", workspace.root], ["what-if", "--set", "rules.beijing.deviation_bands=marginal"]
    assert "Who gains" in settle(*scenario, *at)
    settle("close", "2024-01", *at)
    assert Settled(workspace).rows("from custom.成本") == extended.rows("from custom.成本")

    published = workspace.warehouse.read_bytes()
    for verbs, name, text, cause in [
        ([["run"]], "models/lost.sql", "select * from {{ ref('nowhere') }}", "nowhere"),
        ([["run"], scenario], "models/deep/typo.sql", "select amont from {{ ref('statements') }}", "amont"),
        ([["run"]], "models/tests/never.sql", "select 'the row' as found", "the row"),
        ([["run"]], "expectations/marts/statements.json", suite("expect_nonsense"), "expect_nonsense"),
        ([scenario], "expectations/statements.json", suite("expect_column_values_to_be_null", column="no"), '"no"'),
    ]:
        write_files(workspace, {name: text})
        for verb in verbs:
            output = settle(*verb, *at, status=1)
            assert f"error: {name}" in output and cause in output, output
        (workspace.root / name).unlink()
    assert workspace.warehouse.read_bytes() == published


@pytest.mark.parametrize("name", ["models/mine.sql", "expectations/mine.json"])
def test_they_are_in_the_fingerprint(tmp_path, name):
    workspace, seen = write_tables(tmp_path), set()
    for files in ({}, {name: "one"}, {name: "two"}):
        write_files(workspace, files)
        seen.add(files_fingerprint(workspace))
    assert len(seen) == 3


@pytest.mark.parametrize(
    ("name", "text", "cause"),
    [
        ("expectations/marts/statements.json", '{\n"expectations": [,]}', "statements.json, line 2: It is not JSON"),
        ("expectations/marts/statements.json", "[]", 'no list of "expectations"'),
        ("expectations/marts/statement_line.json", suite("any"), "such as marts.statement_lines"),
        ("expectations/statements.yml", "expectations: []", "is a .json file"),
    ],
)
def test_a_suite_that_cannot_be_read_names_its_file(tmp_path, name, text, cause):
    workspace = write_tables(tmp_path)
    write_files(workspace, {name: text})
    with pytest.raises(Refusal) as refusal:
        own_suites(workspace, manifest())
    assert f"error: {name}" in str(refusal.value) and cause in str(refusal.value)


@pytest.mark.slow
def test_settle_dbt_works_on_a_workspace_that_was_never_run(tmp_path):
    workspace = copy_workspace(DATA_DIR / "sample", tmp_path)
    write_files(workspace, {"models/mine.sql": "select distinct 6 * 7 as answer from {{ ref('dim_months') }}"})

    def dbt(*arguments, status=0):
        return settle("dbt", *arguments, "-w", workspace.root, status=status)

    assert "--select" in dbt("build", "--help")
    assert "BJ-AUTO" in dbt("show", "--inline", "select min(participant_id) as id from {{ ref('statements') }}")
    assert "ERROR=0" in dbt("test", "-s", "statement_lines,test_type:data")
    assert "OK created sql view" in dbt("build", "-s", "stg_meters", "dim_months", "mine")
    assert "42" in dbt("show", "-s", "mine")
    dbt("docs", "generate", "--no-compile")
    catalog = json.loads((workspace.state_dir / "dbt/target/catalog.json").read_bytes())
    assert {"model.jjj_settlement.statement_lines", "model.custom.mine"} <= catalog["nodes"].keys()
    assert "--nonsense" in dbt("ls", "--nonsense", status=2)
    assert not workspace.warehouse.exists() and not workspace.build_dir.exists()
