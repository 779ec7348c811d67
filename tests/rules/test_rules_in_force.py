"""Sixteen synthetic months across the editions in force, whose marts a separate implementation computed."""

import pytest

from tests.conftest import CASES_DIR
from tests.support.compare import differences

CASE = CASES_DIR / "rules-in-force"
MARTS = (
    "deviation_fund_shares",
    "generator_deviations",
    "green_certificates",
    "mechanism_settlements",
    "retail_settlements",
    "wholesale_settlements",
)


@pytest.mark.parametrize("mart", MARTS)
def test_the_mart_is_exact(rules_in_force, mart):
    assert differences(rules_in_force.workspace, CASE / "expected" / f"{mart}.csv") == []
