"""Sixteen synthetic months across the editions in force, whose marts a separate implementation computed."""

import pytest

from tests.conftest import CASES_DIR
from tests.support.compare import differences
from tests.support.quick import quick_run
from tests.support.scenario import copy_workspace

CASE = CASES_DIR / "rules-in-force"
MARTS = (
    "deviation_fund_shares",
    "generator_deviations",
    "green_certificates",
    "mechanism_settlements",
    "retail_settlements",
    "wholesale_settlements",
)


@pytest.fixture(scope="module")
def settled(built_once):
    def build(workspace):
        with pytest.MonkeyPatch.context() as patch:
            patch.setenv("SETTLE_TODAY", "2027-04-10")
            quick_run(copy_workspace(CASE, workspace.root))

    return built_once(CASE.name, build)


@pytest.mark.parametrize("mart", MARTS)
def test_the_mart_is_exact(settled, mart):
    assert differences(settled.workspace, CASE / "expected" / f"{mart}.csv") == []
