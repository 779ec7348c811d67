"""The models against the exact-fraction calculation, line type by line type, on seeded random years."""

from collections import Counter
from fractions import Fraction

import pytest

from tests.oracle.arithmetic import as_text
from tests.oracle.jibei.random_market import RandomMarket
from tests.oracle.jibei.statements import Statements
from tests.rules.market_builder import as_csv
from tests.support.scenario import settle_tables

pytestmark = pytest.mark.slow

WHOLE_MARKET_BY_SEED = {1: True, 2: True, 3: False}
EDGES = {
    *("own average binds", "no own average", "negative volume", "surcharge", "user exempt", "generator exempt"),
    *("export cut", "user short of cover", "user within cover", "coal short of cover", "coal within cover"),
    *(
        "price capped",
        "price as agreed",
        "deviation gain capped",
        "deviation gain kept",
        "margin capped",
        "margin kept",
    ),
}


def drawn(seed):
    whole_market = WHOLE_MARKET_BY_SEED[seed]
    tables = RandomMarket(seed, whole_market).tables
    expected = Statements(tables, whole_market)
    if not whole_market:
        tables["jibei_fund_totals"] = [
            {"month": month, "pool": pool, "surplus_yuan": Fraction(surplus), "mwh": sum(energy.values())}
            for month, pools in expected.pools.items()
            for pool, (surplus, energy) in pools.items()
        ]
    return tables, expected


@pytest.fixture(scope="module", params=WHOLE_MARKET_BY_SEED)
def year(request, tmp_path_factory):
    tables, expected = drawn(request.param)
    files = {
        name: as_csv([{column: as_text(value) for column, value in row.items()} for row in rows])
        for name, rows in tables.items()
    }
    settings = f"whole_market = {str(WHOLE_MARKET_BY_SEED[request.param]).lower()}"
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("SETTLE_TODAY", "2027-01-10")
        return settle_tables(tmp_path_factory.mktemp("jibei"), settings, **files), expected


def keyed(settled, query):
    rows = settled.rows(f"select participant_id, strftime(month, '%Y-%m'), {query}")
    return {(name, month): tuple(map(Fraction, figures)) for name, month, *figures in rows}


def test_the_seeds_reach_every_edge():
    assert set(sum((drawn(seed)[1].books.reached for seed in WHOLE_MARKET_BY_SEED), Counter())) == EDGES


def test_every_statement_is_exact_and_computed(year):
    settled, expected = year
    assert settled.rows("select code, message from findings where severity = 'blocker'") == []
    found = settled.rows("""
        select
            participant_id, strftime(month, '%Y-%m'),
            if(regexp_matches(line_type, '_(contract|transfer)$'), 'contracts', line_type), sum(amount_yuan)
        from statement_lines where status = 'computed' group by all having sum(amount_yuan) <> 0
    """)
    assert {tuple(key): Fraction(amount) for *key, amount in found} == {
        key: amount for key, amount in expected.lines.items() if amount
    }


def test_the_common_marts_hold_the_totals(year):
    settled, expected = year
    columns = "contract_mwh, deviation_mwh, contract_yuan, deviation_yuan"
    found = keyed(settled, f"{columns} from wholesale_settlements") | keyed(
        settled, f"{columns} from generator_deviations"
    )
    assert found == {
        key: (own.contract_mwh, expected.books.metered(*key) - own.contract_mwh, own.contract_yuan, own.deviation_yuan)
        for key, own in expected.settlements.items()
        if expected.books.role(key[0]) != "grid_agent"
    }
    assert keyed(settled, "price_yuan_per_mwh, deviation_mwh, energy_yuan, deviation_yuan from retail_settlements") == {
        key: (own.price, own.deviation_mwh, own.energy_yuan, own.deviation_yuan)
        for key, own in expected.charges.items()
    }


def test_a_projection_on_the_last_day_is_the_months_deviation(year):
    settled, expected = year
    found = keyed(settled, "projected_deviation_yuan from month_to_date_positions where is_latest")
    assert found == {key: (own.deviation_yuan,) for key, own in expected.settlements.items() if key[0] == "HOURLY"}
