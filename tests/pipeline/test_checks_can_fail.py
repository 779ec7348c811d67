"""Every check is shown some damage that it must notice."""

import json
import re
import shutil
import sys
from decimal import Decimal

import duckdb
import pandas as pd
import pytest

from dagster_project.core.workspace import Workspace
from dagster_project.ingest.schema import input_tables
from dagster_project.pipeline.quality.batches import WHOLE_TABLE_ROWS, bounded_batch
from dagster_project.pipeline.quality.suites import suite_files
from tests.support.quick import manifest, nodes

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


def test_each_dbt_test_fails_on_a_damaged_model(demo, tmp_path):
    with duckdb.connect(shutil.copy(demo.workspace.build_database, tmp_path)) as db:
        assert [test["name"] for test in nodes("test") if not can_fail(db, test)] == []


def test_each_input_has_a_suite():
    staged = {table.name for table in input_tables().values() if table.is_staged}
    assert set(suite_files("inputs")) == staged | {"meter_days"}


def offending_value(expectation):
    arguments = expectation["kwargs"]
    if "value_set" in arguments:
        return "damaged"
    if "min_value" in arguments:
        return Decimal(str(arguments["min_value"])) - Decimal("0.001")
    return Decimal(str(arguments["max_value"])) + Decimal("0.001") if "max_value" in arguments else None


def test_each_expectation_passes_on_the_demo_and_fails_on_a_bad_row(demo, tmp_path, monkeypatch):
    # Great Expectations imports PySpark if it can, which exits when the main module has no file, as under xdist.
    monkeypatch.setattr(sys.modules["__main__"], "__file__", __file__, raising=False)
    from dagster_project.pipeline.quality.validation import Validator

    on_demo, on_damage = Validator(demo.workspace), Validator(Workspace(tmp_path))
    for layer in ("inputs", "marts"):
        outcomes = on_demo.validate(layer, list(suite_files(layer)))
        assert [str(finding) for outcome in outcomes.values() for finding in outcome.findings] == []
        for file in suite_files(layer).values():
            suite = json.loads(file.read_text(encoding="utf-8"))
            rows = [
                {each["kwargs"]["column"]: offending_value(each), "source_file": "bad.csv", "source_line": line}
                for line, each in enumerate(suite["expectations"])
            ]
            batch = pd.DataFrame(rows, dtype=object)
            found = on_damage.validate_batch(suite, batch.where(batch.notna(), None)).findings
            for line, each in enumerate(suite["expectations"]):
                severity = "error" if each["severity"] == "critical" else "warning"
                places = [(f.severity, f.file, f.line) for f in found if each["description"] in f.message]
                assert (severity, "bad.csv", line) in places, (file.name, each)


@pytest.mark.parametrize(
    ("kind", "bad"),
    [("to_be_between", "-1"), ("to_be_between", "999"), ("to_not_be_null", "null"), ("to_be_in_set", "3.5")],
)
def test_a_bounded_batch_keeps_the_one_bad_row_of_a_large_table(kind, bad):
    relation = f"(select i as source_line, if(i = 31337, {bad}, i % 7)::decimal(9, 3) as x from range(99999) as t (i))"
    arguments = {"column": "x", "min_value": 0, "max_value": 6, "value_set": list(range(7))}
    expectation = {"type": f"expect_column_values_{kind}", "kwargs": arguments}
    batch = bounded_batch(duckdb.connect(), relation, [expectation])
    assert len(batch) < WHOLE_TABLE_ROWS
    assert 31337 in set(batch["source_line"])
