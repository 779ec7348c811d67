"""A run builds only what a change has outdated, and publishes what a rebuild would."""

import json
import shutil
from collections import Counter
from decimal import Decimal

import pytest

from dagster_project.core.resources import DATA_DIR
from dagster_project.core.workspace import Workspace
from dagster_project.pipeline.preview import write_preview
from dagster_project.pipeline.staged import stage
from dagster_project.pipeline.transform.custom import CustomPackage
from dagster_project.pipeline.transform.ledger import Ledger
from dagster_project.pipeline.transform.reach import trial
from dagster_project.pipeline.transform.replay import open_build, replay, save_build
from tests.pipeline.helpers import edit_rows, last_run
from tests.support.compare import snapshot
from tests.support.processes import settle
from tests.support.quick import manifest, nodes, quick_run
from tests.support.scenario import Settled, copy_workspace


def of_models(warehouse):
    """Without what only a real run's suites find."""
    marts = snapshot(warehouse)
    return marts | {"findings": [row for row in marts["findings"] if row[1] != "expectation_failed"]}


def previewed(workspace, folder):
    write_preview(workspace, Workspace(folder).warehouse)
    return of_models(Workspace(folder))


def test_a_version_changes_with_what_is_upstream_and_nothing_else():
    graph = {
        "sources": {name: {"name": name} for name in ("a", "b")},
        "nodes": {
            name: {"resource_type": "model", "package_name": package, "depends_on": {"nodes": parents}}
            for name, package, parents in [
                ("from_a", "ours", ["a"]),
                ("from_b", "ours", ["b"]),
                ("both", "ours", ["from_a", "from_b"]),
                ("own", "custom", ["from_b"]),
            ]
        },
    }
    bases, versions = Ledger("code").review(graph, {"a": "1", "b": "1"}, "files", lambda _: False)

    def outdated(sources, code="code", fingerprint="files", same=()):
        ledger = Ledger(code, dict(bases), dict(versions))
        current, _ = ledger.review(graph, sources, fingerprint, lambda name: name in same)
        return {name for name in current if current[name] != ledger.bases[name]}

    assert outdated({"a": "2", "b": "1"}) == {"from_a", "both"}
    assert outdated({"a": "2", "b": "1"}, same=["both"]) == {"from_a"}
    assert outdated({"a": "2", "b": "1"}, same=["from_a"]) == set()
    assert outdated({"a": "1", "b": "1"}, fingerprint="other") == {"own"}
    assert outdated({"a": "1", "b": "1"}, code="other") == set(graph["nodes"])


@pytest.mark.slow
def test_a_trial_finds_exactly_the_models_whose_rows_an_edit_changes(tmp_path):
    workspace = copy_workspace(DATA_DIR / "sample", tmp_path)
    tables = [node for node in nodes("model") if node["config"]["materialized"] == "table"]

    def replayed_rows(file):
        stage(workspace)
        with open_build(workspace) as db:
            replay(db, workspace, manifest(), CustomPackage.read(workspace))
            save_build(db, file)
            return {node["name"]: Counter(db.execute(f"from {node['relation_name']}").fetchall()) for node in tables}

    before = replayed_rows(workspace.build_database)
    edit_rows(workspace, "monthly_readings", {"meter_id": "M-TJ-STEEL"}, kwh=lambda kwh: int(kwh) + 1)
    after = replayed_rows(tmp_path / "after.duckdb")
    with trial(workspace) as has_same_rows:
        found = {node["name"] for node in tables if not has_same_rows(node["unique_id"])}
    assert found == {name for name in before if before[name] != after[name]}
    assert "wholesale_settlements" in found and "generator_tiers" not in found


@pytest.mark.slow
def test_an_edit_is_previewed_and_then_built_as_far_as_it_reaches(ran, tmp_path):
    published = ran.warehouse.read_bytes()
    before = Settled(ran).value("select sum(share_yuan) from deviation_fund_shares where month = '2024-01-01'")
    edit_rows(ran, "grid_payments", {"month": "2024-01"}, amount_yuan=lambda yuan: Decimal(yuan) + 1000)

    effects = json.loads(
        settle("preview", "-w", ran.root, "--format", "json").partition("\n]")[0] + "]", parse_float=Decimal
    )
    expected = previewed(ran, tmp_path / "preview")
    assert ran.warehouse.read_bytes() == published
    settle("run", "-w", ran.root)

    assert of_models(ran) == expected
    after = Settled(ran).value("select sum(share_yuan) from deviation_fund_shares where month = '2024-01-01'")
    assert abs(after - before) == 1000 == abs(sum(effect["gain_yuan"] for effect in effects))
    run = last_run(ran)
    assert {"marts/deviation_fund_shares", "marts/statement_lines"} <= run.built
    assert not {"marts/daily_energy", "staging/stg_contracts", "inputs/contracts"} & run.planned
    assert Settled(ran).value("select count(*) from check_results where tool = 'dbt' and passed") == len(nodes("test"))


@pytest.mark.slow
def test_runs_after_one_change_upon_another_equal_a_rebuild(ran, tmp_path):
    readings = {"meter_id": "M-BJ-AUTO", "month": "2024-01"}
    edit_rows(ran, "monthly_readings", readings, kwh=lambda kwh: int(kwh) + 5000)
    settle("run", "-w", ran.root)
    built = last_run(ran).built
    assert "marts/statement_lines" in built
    assert not [name for name in built if "tianjin" in name or "jibei" in name or "generator_tiers" in name]

    edit_rows(ran, "monthly_readings", readings, kwh=lambda kwh: int(kwh) - 5000)
    (ran.inputs_dir / "exemptions.csv").unlink()
    ran.settings_file.write_text('[rules.beijing]\ndeviation_bands = "marginal"\n')
    settle("run", "-w", ran.root)
    rebuilt = copy_workspace(ran.root, tmp_path / "rebuilt")
    shutil.rmtree(rebuilt.state_dir)
    quick_run(rebuilt)
    assert of_models(ran) == of_models(rebuilt)
