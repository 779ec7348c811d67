"""The product against the calculation in this folder, on every line of every statement."""

from datetime import date
from decimal import Decimal
from fractions import Fraction

import pytest

from dagster_project.core.workspace import Workspace
from tests.oracle.tianjin import settle
from tests.oracle.tianjin.market import Market
from tests.support.quick import quick_run
from tests.support.scenario import Settled

pytestmark = pytest.mark.slow

# `rule_editions` settles 2026 by the method of 2027.
MARKETS = [(8, 2027), (6, 2026)]
LOST_TERMS = [
    ("contracts", "environmental_price"),
    *(("retail_contracts", term) for term in ("price", "user_share", "penalty_rate", "environmental_price")),
]
EDGES = {
    "agreed price below the average",
    "annual cap reached",
    "exemption beside green books",
    "generator without contracts",
    "generator_fund",
    "green compensation capped",
    "green compensation halved",
    "green volume that no user takes",
    "mechanism energy cuts green value",
    "mechanism takes money back",
    "more given away than bought",
    "penalty capped",
    "penalty without use",
    "retailer compensates its user",
    "retailer without an average",
    "short of its green books",
    "shortfall at its own average",
    "tie between the green books",
    "user short of its allotment",
    "user_fund",
}


def calculated(seed, year):
    market = Market(seed, year)
    settle(market)
    return market


def exact(row):
    return tuple(Fraction(v) if isinstance(v, Decimal) else str(v) if isinstance(v, date) else v for v in row)


def test_the_markets_reach_every_edge():
    assert set().union(*(calculated(*each).edges for each in MARKETS)) == EDGES


def published(market, folder, monkeypatch):
    monkeypatch.setenv("SETTLE_TODAY", "2028-01-10")
    workspace = Workspace(folder)
    workspace.inputs_dir.mkdir()
    market.write(folder)
    quick_run(workspace)
    return Settled(workspace)


def totals(settled):
    """{(participant, month, line type): (yuan, whether all its lines are computed)}"""
    rows = settled.rows("""
        select participant_id, month, line_type, sum(amount_yuan), bool_and(status = 'computed')
        from statement_lines group by all
    """)
    return {row[:3]: row[3:] for row in map(exact, rows)}


@pytest.mark.parametrize(("seed", "year"), MARKETS)
def test_the_product_agrees(tmp_path, monkeypatch, seed, year):
    market = calculated(seed, year)
    settled = published(market, tmp_path, monkeypatch)

    found = {key: total for key, total in totals(settled).items() if total != (0, True)}
    assert found == {key: (yuan, True) for key, yuan in market.lines.items() if yuan}
    for mart, rows in market.marts.items():
        found = settled.rows(f"select {', '.join(rows[0])} from {mart}")
        assert sorted(map(exact, found)) == sorted(tuple(row.values()) for row in rows), mart


def test_what_is_lost_never_changes_a_computed_figure(tmp_path, monkeypatch):
    market = calculated(seed=3, year=2027)
    for table, count in (("monthly_readings", 5), ("reference_prices", 4), ("auction_results", 4)):
        for row in market.random.sample(market.tables[table], count):
            market.tables[table].remove(row)
    for table, term in LOST_TERMS:
        for row in market.random.sample([row for row in market.tables[table] if getattr(row, term)], 2):
            setattr(row, term, None)
    found = totals(published(market, tmp_path, monkeypatch))

    computed = {key: yuan for key, (yuan, is_computed) in found.items() if is_computed}
    assert len(found) / 4 < len(computed) < len(found)
    assert computed == {key: market.lines[key] for key in computed}
    assert [key for key, yuan in market.lines.items() if yuan and key not in found] == []
