"""Two seeded years of many generators, against the rule written as a plain loop over open lots."""

import random
from collections import Counter
from dataclasses import dataclass
from datetime import date
from decimal import ROUND_HALF_UP, Decimal
from fractions import Fraction

import pytest

from tests.rules.green_market import contract, settle_market

YEARS = (2023, 2024)
RANKS = {"guaranteed": 1, "olympic": 2, "bilateral": 3}
EXCESS_PRICE, MARGIN = 300, 70


@dataclass
class Lot:
    origin: date
    tier: str
    signed: str
    contract_id: str | None
    open_mwh: Decimal
    price: Decimal


def fen(amount):
    return Decimal(amount).quantize(Decimal("0.01"), ROUND_HALF_UP)


def random_year(rng, name, mw, year):
    """Each month's metered energy, and the year's lots."""
    energy, lots = {}, []
    for month in (date(year, number, 1) for number in range(1, 13)):
        energy[month] = rng.choice([0, 90 * mw, *(Decimal(rng.randrange(500_000)) / 1000 for _ in range(4))])
        lots.append(Lot(month, "guaranteed", "", None, Decimal(90 * mw), Decimal(370)))
        for number in rng.sample(range(4), rng.randrange(4)):
            tier = rng.choice(["olympic", "bilateral", "bilateral"])
            mwh = Decimal(rng.choice([0, rng.randrange(150_000)])) / 1000
            price = Decimal(rng.randrange(50_000, 400_000)) / 1000
            lots.append(Lot(month, tier, f"2022-10-0{rng.randint(1, 2)}", f"{name}-{number}", mwh, price))
    return energy, lots


def fill(lots, mwh, order):
    for lot in sorted(lots, key=lambda lot: (*order(lot), lot.signed, lot.contract_id)):
        if taken := min(lot.open_mwh, mwh):
            lot.open_mwh, mwh = lot.open_mwh - taken, mwh - taken
            yield lot.tier, lot.origin, lot.contract_id, taken, lot.price


def settle_year(energy, lots):
    excess = 0
    for month, mwh in energy.items():
        due = [lot for lot in lots if lot.origin <= month]
        served = list(fill(due, mwh, lambda lot: (lot.origin, RANKS[lot.tier])))
        left = mwh - sum(row[3] for row in served)
        excess += left
        yield from ((month, "monthly", *row) for row in [*served, ("excess", month, None, left, EXCESS_PRICE)])
    december = max(energy)
    served = list(fill(lots, excess, lambda lot: (RANKS[lot.tier], lot.origin)))
    taken_back = ("excess", december, None, -sum(row[3] for row in served), EXCESS_PRICE)
    yield from ((december, "year_end", *row) for row in [*served, taken_back])


@pytest.fixture(scope="module")
def market(tmp_path_factory):
    rng = random.Random(60)
    generators = {f"G{number:02}": number % 4 for number in range(20)}
    readings, contracts, expected = {name: {} for name in generators}, [], []
    for name, mw in generators.items():
        for year in YEARS:
            energy, lots = random_year(rng, name, mw, year)
            readings[name] |= {f"{month:%Y-%m}": mwh for month, mwh in energy.items()}
            contracts += [
                contract(
                    lot.contract_id, f"{lot.origin:%Y-%m}", name, "X", lot.open_mwh, lot.price, lot.tier, "", lot.signed
                )
                for lot in lots
                if lot.contract_id
            ]
            expected += [(name, *row, fen(row[5] * row[6])) for row in settle_year(energy, lots) if row[5]]
    return settle_market(tmp_path_factory.mktemp("years"), generators, readings, contracts), expected


def delivered(expected, year, tier):
    totals = Counter()
    for name, month, _, row_tier, _, _, mwh, _, _ in expected:
        if (month.year, row_tier) == (year, tier):
            totals[name] += mwh
    return totals


def test_tiers_are_those_of_the_plain_loop(market):
    settled, expected = market
    assert {row[3] for row in expected if row[2] == "year_end"} == {*RANKS, "excess"}
    assert Counter(settled.rows("select * exclude (row_key) from generator_tiers")) == Counter(expected)


@pytest.mark.parametrize("year", YEARS)
def test_each_year_has_its_own_pool_split_by_bilateral_volume(market, year):
    settled, expected = market
    pool = sum(fen(mwh * MARGIN) for mwh in delivered(expected, year, "excess").values())
    weights = delivered(expected, year, "bilateral")
    refunds = dict(settled.rows("select participant_id, refund_yuan from green_refunds where year = ?", year))
    assert refunds.keys() == weights.keys()
    assert sum(refunds.values()) == pool > 0
    for name, weight in weights.items():
        exact = Fraction(pool) * Fraction(weight) / Fraction(weights.total())
        assert abs(Fraction(refunds[name]) - exact) < Fraction(1, 100)


def test_a_cleared_year_leaves_only_rounding_undelivered(market):
    settled, expected = market
    query = "select sum(undelivered_yuan), sum(lapsed_yuan) from green_clearing_account group by year(month)"
    for undelivered, lapsed in settled.rows(query):
        assert abs(undelivered) <= Decimal("0.005") * len(expected) < lapsed


def test_a_generator_without_capacity_is_warned_of(market):
    settled, _ = market
    warned = settled.rows("select distinct participant_id from findings where code = 'generator_without_guarantee'")
    assert sorted(warned) == [("G00",), ("G04",), ("G08",), ("G12",), ("G16",)]
    assert not settled.codes("blocker")
