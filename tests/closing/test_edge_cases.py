"""Synthetic awkward months. Each case.toml is a list of steps: a command, files laid over the workspace, or a query."""

import tomllib
from decimal import Decimal, InvalidOperation

import pytest

from tests.closing.market import settle
from tests.conftest import CASES_DIR
from tests.support.scenario import Settled, copy_workspace

pytestmark = pytest.mark.slow


def comparable(cell):
    try:
        return Decimal(str(cell))
    except InvalidOperation:
        return str(cell).lower()


@pytest.mark.parametrize("case", sorted((CASES_DIR / "edges").iterdir()), ids=lambda case: case.name)
def test_each_situation_comes_out_right(case, tmp_path, monkeypatch):
    plan = tomllib.loads((case / "case.toml").read_text(encoding="utf-8"))
    monkeypatch.setenv("SETTLE_TODAY", plan["today"])
    settled = Settled(copy_workspace(case / "workspace", tmp_path))
    found, expected = {}, {}
    for step in plan["step"]:
        if "overlay" in step:
            copy_workspace(case / step["overlay"], tmp_path)
        elif "settle" in step:
            settle(settled.workspace, *step["settle"])
        else:
            found[step["situation"]] = [[*map(comparable, row)] for row in settled.rows(step["sql"])]
            expected[step["situation"]] = [[*map(comparable, row)] for row in step["rows"]]
    assert expected
    assert found == expected
