"""Every check on the models is shown some damage that it must notice."""

import re
import shutil
from contextlib import closing

import duckdb
import pytest

from dagster_project.pipeline.quality.batches import WHOLE_TABLE_ROWS, bounded_batch
from dagster_project.pipeline.quality.runner import SuiteRunner
from dagster_project.pipeline.quality.suites import shipped_suites
from tests.support.quick import manifest, nodes
from tests.support.scenario import copy_workspace

DAMAGE = {
    "decimal": ["{0} + 1", "-1 - abs({0})", "{0} + 99999999", "null"],
    "varchar": ["'damaged'", "null"],
    "date": ["{0} + 4000", "{0} - 4000", "null"],
    "boolean": ["not {0}"],
}


def damage(db, relation, test_query):
    yield f"insert into {relation} from {relation}"
    yield f"delete from {relation}"
    table = db.sql(f"from {relation}")
    for name, kind in zip(table.columns, table.types, strict=True):
        if re.search(rf"\b{name}\b", test_query):
            for change in DAMAGE.get(kind.id, DAMAGE["decimal"]):
                yield f"update {relation} set {name} = {change.format(name)}"


def can_fail(db, test):
    relation = manifest()["nodes"][test["attached_node"]]["relation_name"]
    table = db.sql(f"from {relation} limit 1")
    is_empty = not table.fetchall()
    for statement in damage(db, relation, test["compiled_code"]):
        db.begin()
        try:
            if is_empty:
                row = ["'2024-01-01'" if kind.id in ("date", "timestamp") else "'1'" for kind in table.types]
                db.execute(f"insert into {relation} values ({', '.join(row)})")
            db.execute(statement)
            if db.sql(test["compiled_code"]).limit(1).fetchall():
                return True
        except duckdb.DataError:
            continue
        finally:
            db.rollback()
    return False


@pytest.mark.slow
def test_each_dbt_test_fails_on_a_damaged_model(demo, tmp_path):
    with duckdb.connect(shutil.copy(demo.workspace.build_database, tmp_path)) as db:
        assert [test["name"] for test in nodes("test") if not can_fail(db, test)] == []


@pytest.mark.slow
def test_each_expectation_on_a_mart_passes_on_the_demo_and_fails_on_a_bad_row(demo, tmp_path):
    workspace = copy_workspace(demo.workspace.root, tmp_path)
    suites = [suite for suite in shipped_suites() if suite.layer == "marts"]
    with closing(SuiteRunner(workspace)) as runner:
        outcomes = runner.validate(shipped_suites(), workspace.build_database)
        assert [str(finding) for outcome in outcomes for finding in outcome.findings] == []
        with duckdb.connect(workspace.build_database) as db:
            for suite in suites:
                for arguments in (each["kwargs"] for each in suite.declared["expectations"]):
                    value = f"{arguments['min_value']} - 1" if "min_value" in arguments else "null"
                    db.execute(f"update {suite.subject} set {arguments['column']} = {value} where rowid = 0")
        for suite, outcome in zip(suites, runner.validate(suites, workspace.build_database), strict=True):
            assert [result for result in outcome.results if result["passed"]] == []
            critical = [each for each in suite.declared["expectations"] if each["severity"] == "critical"]
            assert len(outcome.errors) >= len(critical) and outcome.findings


@pytest.mark.parametrize(
    ("kind", "bad"),
    [("to_be_between", "-1"), ("to_be_between", "999"), ("to_not_be_null", "null")],
)
def test_a_bounded_batch_keeps_the_one_bad_row_of_a_large_table(kind, bad):
    relation = f"(select i as source_line, if(i = 31337, {bad}, i % 7)::decimal(9, 3) as x from range(99999) as t (i))"
    arguments = {"column": "x", "min_value": 0, "max_value": 6}
    expectation = {"type": f"expect_column_values_{kind}", "kwargs": arguments}
    batch = bounded_batch(duckdb.connect(), relation, [expectation])
    assert len(batch) < WHOLE_TABLE_ROWS
    assert 31337 in set(batch["source_line"])
