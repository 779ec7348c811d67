"""Everything that the first release made public is still there. The files in release/ are never written again."""

import importlib
import importlib.util
from pathlib import Path

import pytest

from dagster_project.core.settings import load_settings
from dagster_project.ingest.schema import input_tables
from tests.public import surface

RELEASE_DIR = Path(__file__).parent / "release"
# Importing one of these starts it, or parses the dbt project.
PROGRAMS = ("__main__", "dashboard.script", "definitions")


def released(kind):
    lines = (RELEASE_DIR / f"{kind}.txt").read_text(encoding="utf-8").splitlines()
    assert lines
    return lines


def lost(kind, today):
    return sorted(set(released(kind)).difference(today))


def test_verbs_and_their_options():
    assert lost("commands", surface.commands()) == []


def test_settings_are_still_accepted(tmp_path):
    file = tmp_path / "settle.toml"
    for line in released("settings"):
        file.write_text(line, encoding="utf-8")
        assert load_settings(file) is not None, line


def test_input_columns_and_their_choices():
    assert lost("inputs", surface.inputs()) == []


def test_no_released_input_asks_for_another_column():
    columns = set(released("inputs"))
    tables = {name.partition(".")[0] for name in columns}
    required = {
        f"{table}.{column.name}" for table in tables for column in input_tables()[table].columns if not column.optional
    }
    assert required - columns == set()


def test_mart_columns_and_their_types(sample):
    assert lost("marts", surface.marts(sample.workspace.warehouse)) == []


@pytest.mark.slow
def test_asset_keys_jobs_and_triggers(tmp_path):
    (tmp_path / "inputs").mkdir()
    assert lost("definitions", surface.definitions(tmp_path)) == []


def test_import_paths(monkeypatch):
    # PySpark takes a __main__ without a file, as in a parallel test worker, for a doctest run, and exits.
    monkeypatch.setattr("__main__.__file__", __file__, raising=False)
    assert [name for name in released("modules") if not _is_importable(name)] == []


def _is_importable(name):
    try:
        return (importlib.util.find_spec if name.endswith(PROGRAMS) else importlib.import_module)(name) is not None
    except ModuleNotFoundError as error:
        # A module that needs an extra is there, even where the extra is not.
        return not error.name.startswith("dagster_project")


def test_exported_names_and_their_parameters():
    assert lost("exports", surface.exports()) == []
