"""The product against the oracle. To try other markets: ORACLE_SEEDS="100 101 102" pytest tests/oracle -k product"""

import csv
import os
from collections import Counter
from datetime import date, timedelta
from decimal import Decimal
from fractions import Fraction

import pytest

from dagster_project.core.workspace import Workspace
from tests.conftest import CASES_DIR
from tests.oracle import settle
from tests.oracle.case import Case, typed
from tests.oracle.random_market import write_market
from tests.support.quick import quick_run
from tests.support.scenario import Settled

pytestmark = pytest.mark.slow

SEEDS = (22, 26, 31, 35, 36, 38, 39)
ALLOCATIONS = (
    "hours", "quotas", "heating cut", "refunds", "fund shares", "extra cost", "seller's side", "buyer's side",
    "users' green energy",
)  # fmt: skip
# Random trades leave some green power users without a buyer or a price, and some books open after January.
BLOCKERS = {
    "market_not_in_force",
    "energy_unpriced",
    "listings_without_heating_users",
    "heating_price_missing",
    "opening_lots_missing",
}
EDGES = {
    *(f"tie in {allocation}" for allocation in ALLOCATIONS),
    *(f"green seller in {market}" for market in ("jjj_green", "beijing", "tianjin", "external")),
    "deviation cost held to the cap",
    "empty fund",
    "energy that nobody bought",
    "estimated excess price",
    "every base is zero",
    "everyone deviates by their whole volume",
    "exemptions of both signs",
    "green generator's transfer",
    "heating without a listing of one's own",
    "negative contract volume",
    "no contract volume",
    "no generator contracts",
    "on the edge of a marginal band",
    "on the edge of a whole band",
    "phase changes on the first",
    "reading outside validity",
    "retailer without users",
    "spread held to the benchmark's band",
    "tie in signing time",
    "wholesale generator's transfer",
    "year still open",
    "year-end clearing",
}


def exact(value):
    return Fraction(value) if isinstance(value, Decimal) else value


def assert_same(mart, rows, found):
    wanted, found = Counter(tuple(row.values()) for row in rows), Counter(found)
    assert (mart, sorted(map(str, wanted - found))[:5], sorted(map(str, found - wanted))[:5]) == (mart, [], [])


@pytest.mark.parametrize("name", ["three-markets", "other-readings"])
def test_the_oracle_gives_the_expected_files(name):
    def parsed(column, text):
        if column == "origin_month":
            return date.fromisoformat(text)
        return text if column in ("stage", "tier") else typed(column, text) if text else None

    marts = settle(Case(CASES_DIR / name))
    files = sorted((CASES_DIR / name / "expected").glob("*.csv"))
    assert {file.stem for file in files} == marts.keys() - {"green_buyer_settlements"}
    for file in files:
        mart, rows = file.stem, marts[file.stem]
        lines = csv.DictReader(file.read_text(encoding="utf-8").splitlines())
        assert_same(mart, rows, [tuple(parsed(column, line[column]) for column in rows[0]) for line in lines])


@pytest.mark.parametrize("seed", [int(seed) for seed in os.environ.get("ORACLE_SEEDS", "").split()] or SEEDS)
def test_the_product_agrees_on_a_random_market(seed, tmp_path, monkeypatch):
    write_market(tmp_path, seed)
    case = Case(tmp_path)
    last_month = max((month for _, month in case.market_months), default=date(2026, 1, 1))
    monkeypatch.setenv("SETTLE_TODAY", str(last_month + timedelta(days=40)))
    quick_run(Workspace(tmp_path))
    settled = Settled(Workspace(tmp_path))
    assert settled.codes("blocker") <= BLOCKERS
    for mart, rows in settle(case).items():
        found = settled.rows(f"select {', '.join(rows[0]) if rows else '*'} from {mart}")
        assert_same(mart, rows, [tuple(map(exact, row)) for row in found])


def test_the_seeds_reach_every_edge_and_setting(tmp_path):
    edges, settings, energies_mwh = set(), set(), set()
    for seed in SEEDS:
        write_market(tmp_path / str(seed), seed)
        case = Case(tmp_path / str(seed))
        settle(case)
        edges |= case.edges
        energies_mwh |= set(case.metered.values())
        for market in {market for market, _ in case.market_months} & set(case.rules):
            settings |= {(market, *setting) for setting in case.rules[market].items()}
    assert edges == EDGES
    assert len(settings) == 10, "five settings, each both ways"
    assert min(energies_mwh) == 0
    assert max(energies_mwh) > 10_000_000
