"""The shape of the dbt project, from its manifest."""

import re
from pathlib import PurePosixPath

import pytest

from dagster_project.core.rulebooks import MODELS_DIR, given_models, markets
from dagster_project.ingest import dbt_sources
from tests.support.quick import manifest

LAYERS = ["staging", "shared", "rulebooks", "statements", "marts"]


@pytest.fixture(scope="module")
def nodes():
    return manifest()["nodes"]


@pytest.fixture(scope="module")
def models(nodes):
    return [node for node in nodes.values() if node["resource_type"] == "model"]


def folders(node):
    return PurePosixPath(node["original_file_path"].replace("\\", "/")).parts[1:-1]


def reads(models, nodes):
    return [(model, nodes[key]) for model in models for key in model["depends_on"]["nodes"] if key in nodes]


def test_each_source_has_a_staging_view_and_no_other_reader(models):
    readers = {key: [] for key in manifest()["sources"]}
    for model in models:
        for key in set(model["depends_on"]["nodes"]) & set(readers):
            readers[key].append((model["name"], folders(model)[0], model["config"]["materialized"]))
    assert readers == {key: [(f"stg_{key.rpartition('.')[2]}", "staging", "view")] for key in readers}


def test_layers_read_one_way(models, nodes):
    upward = [
        (model["name"], read["name"])
        for model, read in reads(models, nodes)
        if LAYERS.index(folders(read)[0]) > LAYERS.index(folders(model)[0])
    ]
    assert upward == []


def test_a_rulebook_reads_only_what_another_gives(models, nodes):
    given = {name for names in given_models().values() for name in names}
    private = [
        (model["name"], read["name"])
        for model, read in reads(models, nodes)
        if folders(read)[0] == "rulebooks" and read["name"] not in given
        if folders(model)[0] != "marts" and folders(model)[:2] != folders(read)[:2]
    ]
    assert private == []


def test_no_model_names_a_market_outside_its_rulebook(models):
    named = [
        (model["name"], market)
        for model in models
        for market, rulebook in markets().items()
        if folders(model)[:2] != ("rulebooks", rulebook.name)
        # Inside a rulebook the same word can be a region, so there only a comparison with a market counts.
        if re.search(rf"market\b[^\n]*'{market}'" if folders(model)[0] == "rulebooks" else f"'{market}'", sql(model))
    ]
    assert named == []


def test_no_model_builds_its_sql_with_jinja(models):
    assert [model["name"] for model in models if re.search(r"{%|\s~\s", sql(model))] == []


def test_the_generated_sources_are_up_to_date():
    files = dbt_sources.render()
    assert {path: path.read_text(encoding="utf-8") for path in files} == files, "Run make docs."
    assert set(dbt_sources.STAGING_DIR.iterdir()) <= set(files)


def sql(model):
    return re.sub(r"--.*", "", (MODELS_DIR.parent / model["original_file_path"]).read_text(encoding="utf-8"))
