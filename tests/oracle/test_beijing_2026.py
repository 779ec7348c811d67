"""Beijing's 2026 edition against its oracle, on random markets."""

from collections import Counter
from math import ceil

import pytest

from dagster_project.core.workspace import Workspace
from tests.oracle import beijing_2026
from tests.oracle.case import Case
from tests.oracle.random_beijing_2026 import write_market
from tests.oracle.retail import users_green_mwh
from tests.oracle.test_random_markets import assert_same, exact
from tests.support.quick import quick_run
from tests.support.scenario import Settled

pytestmark = pytest.mark.slow

SEEDS = (1, 2, 3)
EDGES = {
    *(f"a fund of sign {sign}" for sign in (-1, 0, 1)),
    *(f"no average for a {role}" for role in ("generator", "direct_user", "retailer")),
    *(f"over-generation at the {price}" for price in ("benchmark", "auction", "average")),
    *(f"shortfall at the {price}" for price in ("benchmark", "auction", "average")),
    "a fraction completes a certificate",
    "a fraction waits through an empty month",
    "a green price",
    "a margin shared",
    "a margin within its limit",
    "a transfer given in the average",
    "fee_and_share",
    "fixed_price",
    "fixed_spread",
    "green energy at the package's price",
    "held to the ceiling",
    "held to the floor",
    "negative contract volume",
    "price_and_share",
    "short only for the mechanism",
    "the printed benchmark",
}  # fmt: skip


@pytest.fixture(scope="module", params=SEEDS)
def market(request, tmp_path_factory):
    folder = tmp_path_factory.mktemp("beijing-2026")
    write_market(folder, request.param)
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("SETTLE_TODAY", "2026-07-10")
        quick_run(Workspace(folder))
    return Case(folder), Settled(Workspace(folder))


def amounts(settled, query):
    return {(who, month): exact(value) for who, month, value in settled.rows(query)}


def test_the_marts_agree(market):
    case, settled = market
    assert settled.codes("blocker") == set()
    for mart, rows in beijing_2026.marts(case).items():
        found = settled.rows(f"select {', '.join(rows[0])} from {mart}")
        assert_same(mart, rows, [tuple(map(exact, row)) for row in found])


def test_the_shared_margins_agree(market):
    case, settled = market
    query = "select participant_id, month, amount_yuan from statement_lines where line_type = 'shared_margin'"
    assert amounts(settled, query) == beijing_2026.shared_margins(case)


def test_every_certificate_reaches_an_end_user_and_earns_its_reward(market):
    case, settled = market
    buyers = {(row.contract_id, row.month): row.buyer_id for row in case.rows("contracts")}
    bought, rewarded = Counter(), Counter()
    for row in beijing_2026.certificates(case):
        bought[buyers[row["contract_id"], row["month"]], row["month"]] += row["certificates"]
    retailers = {(row.participant_id, row.month): row.retailer_id for row in case.rows("retail_contracts")}
    for (who, month), yuan in amounts(settled, "select participant_id, month, reward_yuan from green_rewards").items():
        buyer = retailers.get((who, month), who)
        rewarded[buyer, month] += yuan / beijing_2026.REWARD_YUAN
        if buyer != who:
            limits = {user: ceil(mwh) for user, mwh in users_green_mwh(case, buyer, month).items()}
            assert yuan <= limits[who] * beijing_2026.REWARD_YUAN or bought[buyer, month] > sum(limits.values())
    assert rewarded == bought


def test_the_seeds_reach_every_edge(tmp_path):
    edges = set()
    for seed in SEEDS:
        write_market(tmp_path / str(seed), seed)
        case = Case(tmp_path / str(seed))
        beijing_2026.marts(case)
        beijing_2026.shared_margins(case)
        edges |= case.edges
    assert EDGES - edges == set()
