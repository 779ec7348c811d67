"""Each folder RULEBOOK/SITUATION is a workspace, the marts that it should give, and a README with the arithmetic."""

import tomllib
from pathlib import Path

import pytest

from tests.support.compare import differences
from tests.support.quick import quick_run
from tests.support.scenario import copy_workspace

SCENARIOS = sorted(folder.parent for folder in Path(__file__).parent.glob("*/*/inputs"))


@pytest.mark.parametrize("folder", SCENARIOS, ids=lambda folder: f"{folder.parent.name}/{folder.name}")
def test_the_marts_are_as_expected(folder, tmp_path, monkeypatch):
    options = tomllib.loads(file.read_text("utf-8")) if (file := folder / "scenario.toml").exists() else {}
    if "today" in options:
        monkeypatch.setenv("SETTLE_TODAY", str(options["today"]))
    workspace = copy_workspace(folder, tmp_path)
    quick_run(workspace)
    expected = sorted(folder.glob("expected/*.csv"))
    assert expected and (folder / "README.md").exists()
    assert {file.stem: rows for file in expected if (rows := differences(workspace, file))} == {}
