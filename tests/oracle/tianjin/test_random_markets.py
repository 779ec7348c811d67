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

# `rule_editions` settles 2026 by the method of 2027.
MARKETS = [(8, 2027), (6, 2026), (12, 2027)]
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


@pytest.mark.parametrize(("seed", "year"), MARKETS)
def test_the_product_agrees(tmp_path, monkeypatch, seed, year):
    monkeypatch.setenv("SETTLE_TODAY", "2028-01-10")
    market, workspace = calculated(seed, year), Workspace(tmp_path)
    workspace.inputs_dir.mkdir()
    market.write(tmp_path)
    quick_run(workspace)
    settled = Settled(workspace)

    assert settled.rows("select distinct status from statement_lines") == [("computed",)]
    lines = settled.rows("""
        select participant_id, month, line_type, sum(amount_yuan) as yuan
        from statement_lines group by all having yuan <> 0
    """)
    assert set(map(exact, lines)) == {(*key, yuan) for key, yuan in market.lines.items() if yuan}
    for mart, rows in market.marts.items():
        found = settled.rows(f"select {', '.join(rows[0])} from {mart}")
        assert sorted(map(exact, found)) == sorted(tuple(row.values()) for row in rows), mart
