"""A run builds only what a change has outdated, and publishes what a rebuild would."""

import json
import shutil
from decimal import Decimal

import pytest

from dagster_project.core.database import connect
from dagster_project.core.rulebooks import markets
from dagster_project.core.workspace import Workspace
from dagster_project.pipeline.preview import write_preview
from dagster_project.pipeline.transform.ledger import current_versions, rulebook_of
from dagster_project.pipeline.transform.usage import unused_rulebooks
from tests.pipeline.helpers import edit_rows, last_run
from tests.support.compare import snapshot
from tests.support.processes import settle
from tests.support.quick import manifest, nodes, quick_run
from tests.support.scenario import Settled, settle_tables

ONE_USER = {
    "participants": """
        participant_id,name,role,market,region
        U1,User,direct_user,{market},{region}
        G1,Plant,generator,external,
    """,
    "meters": "meter_id,participant_id\nM1,U1",
    "monthly_readings": "meter_id,month,kwh\n" + "".join(f"M1,{year}-01,1000000\n" for year in range(2022, 2027)),
    "contracts": "contract_id,month,kind,seller_id,buyer_id,mwh,price,signed_at\n"
    + "".join(f"C1,{year}-01,bilateral,G1,U1,900,400,2021-12-01 10:00\n" for year in range(2022, 2027)),
}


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
    before = current_versions(graph, {"a": "1", "b": "1"}, "code", "files", {})

    def changed(sources, code="code", fingerprint="files", kept=()):
        after = current_versions(graph, sources, code, fingerprint, {name: before[name] for name in kept})
        return {name for name in graph["nodes"] if after[name] != before[name]}

    assert changed({"a": "2", "b": "1"}) == {"from_a", "both"}
    assert changed({"a": "2", "b": "1"}, kept=["from_a"]) == set()
    assert changed({"a": "1", "b": "1"}, fingerprint="other") == {"own"}
    assert changed({"a": "1", "b": "1"}, code="other") == set(graph["nodes"])


@pytest.mark.parametrize("market", markets())
def test_a_rulebook_that_is_not_used_gives_nothing(market, tmp_path):
    """Which is why its empty models can be left as they are."""
    region = market if market in ("beijing", "tianjin", "jibei") else "beijing"
    tables = {name: text.format(market=market, region=region) for name, text in ONE_USER.items()}
    workspace = settle_tables(tmp_path, **tables).workspace
    unused = unused_rulebooks(workspace)
    assert unused == {rulebook.name for name, rulebook in markets().items() if name != market}
    models = {key: node for key, node in manifest()["nodes"].items() if node["resource_type"] == "model"}
    inside = {key for key, node in models.items() if rulebook_of(node) in unused}
    given = {up for key, node in models.items() if key not in inside for up in node["depends_on"]["nodes"]} & inside
    assert len(given) > 10
    with connect(workspace, workspace.build_database) as db:
        tables = [models[key]["relation_name"] for key in given if models[key]["relation_name"]]
        assert [table for table in tables if db.sql(f"from {table} limit 1").fetchall()] == []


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
def test_a_rulebook_is_left_alone_until_the_workspace_uses_it(ran, tmp_path):
    shutil.rmtree(ran.inputs_dir)
    ran.inputs_dir.mkdir()
    for name, text in ONE_USER.items():
        lines = text.format(market="beijing", region="beijing").split()
        (ran.inputs_dir / f"{name}.csv").write_text("\n".join(lines))
    settle("run", "-w", ran.root)
    edit_rows(ran, "monthly_readings", {"month": "2024-01"}, kwh=950_000)
    settle("run", "-w", ran.root)
    assert {"marts/statement_lines"} == {"marts/statement_lines", "marts/generator_tiers"} & last_run(ran).built
    assert of_models(ran) == previewed(ran, tmp_path / "beijing")

    edit_rows(ran, "participants", {"participant_id": "U1"}, market="tianjin", region="tianjin")
    settle("run", "-w", ran.root)
    rebuilt = Workspace(tmp_path / "rebuilt")
    shutil.copytree(ran.inputs_dir, rebuilt.inputs_dir)
    quick_run(rebuilt)
    assert of_models(ran) == of_models(rebuilt)
    assert Settled(ran).rows("select distinct market from wholesale_settlements") == [("tianjin",)]
