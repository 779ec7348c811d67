"""Beijing 2026's packages and green value. Retailers buy at 380, green energy is at 400 and a certificate at 30."""

from decimal import Decimal

import pytest

from dagster_project.core.findings import Refusal
from tests.rules.beijing_market import FEB, JAN, MAR, BeijingMarket, line
from tests.rules.market_builder import figures, found, lines_of, row_of


def add_packages(market):
    market.contract("R", 600, 380, JAN)
    market.customer("SHARED", "R", 100, 100, "比例分成", price=400, user_share="0.7")
    market.customer("RATIO", "R", 100, 100, "分成", share_ratio="0.5")
    market.customer("LINKED", "R", 100, 80, "联动", spread=99, over_tolerance="0.1", deviation_price=14)
    market.customer("STRAY", "R", 100, 100, "fixed_price", price=400, service_fee=5)
    market.contract("R2", 200, 380, JAN)
    market.customer("NO_SHARE", "R2", 100, 100, "比例分成", price=400)
    market.customer("NO_SPREAD", "R2", 100, 100, "fixed_spread")
    market.party("ELSEWHERE", "retailer", "external")
    market.customer("ALONE", "ELSEWHERE", 100, 100, "fixed_price", price=400, green_mwh=10)


def add_margins(market):
    market.add("rule_parameters", market="beijing", name="average_spread", valid_from=FEB, value=10)
    for month in (JAN, FEB):
        market.contract("RICH", 400, 380, month)
        market.customer("SHARER", "RICH", 100, 100, "fixed_price", month, price=430, margin_share="0.8")
        market.customer("KEEPER", "RICH", 300, 300, "fixed_price", month, price=410)


def add_green(market):
    for number in range(20):
        market.green(f"MANY{number:02}", "X", "SHOP", 101)
    for name in ("HALF1", "HALF2"):
        market.customer(name, "SHOP", 1010, 1010, "fixed_price", price=400, green_mwh=1010)
    for month, output in [(JAN, "10.6"), (FEB, "10.6"), (MAR, 0)]:
        market.generator("WIND", output, month)
        market.user("BUYER", 20, 0, month)
        market.green("CARRY", "WIND", "BUYER", 20, month)
    for month, output in [(JAN, None), (FEB, "10.6"), (MAR, "10.6")]:
        market.generator("UNREAD", output, month)
        market.user("WAITER", 20, 0, month)
        market.green("GAP", "UNREAD", "WAITER", 20, month)
    market.add("green_volumes", contract_id="GAP", month=MAR, carried_mwh="0.5", seller_side_mwh=20)
    market.user("SOOT", 40, 0, JAN)
    for fuel in ("coal", "gas", "nuclear", "biomass"):
        market.green(fuel, "X", "SOOT", 10, fuel=fuel)
    market.user("PLAIN", 10, 0, JAN)
    market.contract("PLAIN", 10, month=JAN, name="NOT_GREEN", environmental_price=30)
    market.add("green_volumes", contract_id="NOT_GREEN", month=JAN, seller_side_mwh=10)


@pytest.fixture(scope="module")
def settled(tmp_path_factory):
    market = BeijingMarket()
    market.auction(JAN, FEB, MAR, price=380)
    for add in (add_packages, add_margins, add_green):
        add(market)
    return market.settle(tmp_path_factory.mktemp("beijing-2026-retail"))


@pytest.mark.parametrize(
    ("user", "package", "price"),
    [
        ("SHARED", "price_and_share", "386"),  # 400 − 20 × 0.7
        ("RATIO", "spread_share", "369.9"),  # 380 + 0.5 × (359.8 − 380)
        ("LINKED", "fixed_spread", "431.76"),  # 479 is above 1.2 × 359.8
        ("STRAY", "fixed_price", "400"),
    ],
)
def test_a_files_package_is_read_by_its_terms(settled, user, package, price):
    assert row_of(settled, "retail_settlements", "package, price_yuan_per_mwh", user, JAN) == (package, Decimal(price))


def test_only_deviation_beyond_the_tolerance_is_charged(settled):
    assert line(settled, "LINKED", "retail_deviation", columns="mwh, amount_yuan") == (20 - 8, 12 * 14)


def test_an_old_package_and_a_stray_term_are_mentioned(settled):
    assert found(settled, "package_not_listed") == [("RATIO", JAN)]
    assert found(settled, "retail_term_outside_package") == [("STRAY", JAN)]


def test_a_missing_term_withholds_the_charge(settled):
    assert found(settled, "retail_term_missing") == [("NO_SHARE", JAN), ("NO_SPREAD", JAN)]
    assert {line(settled, user, "retail_energy") for user in ("NO_SHARE", "NO_SPREAD")} == {(None, "withheld")}


def test_a_fixed_price_needs_nothing_of_the_retailer_but_its_certificates(settled):
    assert line(settled, "ALONE", "retail_energy") == (40_000, "computed")
    assert line(settled, "ALONE", "environmental_value") == (None, "withheld")


def test_a_spread_above_the_limit_is_shared(settled):
    # The retail average is 415, so the spread of 35 is 23 above 1.2 × 10.
    assert line(settled, "SHARER", "shared_margin", FEB) == (-100 * 23 * Decimal("0.8"), "computed")
    assert line(settled, "KEEPER", "shared_margin", FEB) is None
    assert lines_of(settled, "RICH", FEB)["shared_margin_income"] == 1840
    assert row_of(settled, "retailer_margins", "income_yuan", "RICH", FEB, by="retailer_id") == (166_000 - 1840,)


def test_without_the_average_spread_only_the_shared_margin_is_withheld(settled):
    assert line(settled, "SHARER", "shared_margin") == (None, "withheld")
    assert line(settled, "SHARER", "retail_energy") == (43_000, "computed")
    assert found(settled, "average_spread_missing") == [(None, JAN)]


def test_users_certificates_add_up_over_all_contracts(settled):
    query = "select participant_id, sum(certificates) from certificate_ledger where contract_id like 'MANY%' group by 1"
    assert dict(settled.rows(query)) == {"X": -2020, "SHOP": 0, "HALF1": 1010, "HALF2": 1010}
    shares = "select distinct certificates from certificate_ledger where participant_id like 'HALF%' order by 1"
    assert settled.rows(shares) == [(50,), (51,)]


def certificates(settled, contract):
    query = "select certificates, carried_mwh from green_certificates where contract_id = ? order by month"
    return settled.rows(query, contract)


def test_a_fraction_is_carried_and_the_reward_stays_off_the_statement(settled):
    assert certificates(settled, "CARRY") == [figures(10, 0), figures(11, "0.6"), figures(0, "0.2")]
    assert row_of(settled, "green_rewards", "reward_yuan", "BUYER", FEB) == (11 * 20,)
    assert lines_of(settled, "BUYER", FEB) == {
        "wholesale_contract": 8000,
        "environmental_value": 330,
        "deviation_fund": None,
    }


def test_an_unknown_fraction_withholds_later_certificates_until_it_is_stated(settled):
    assert certificates(settled, "GAP") == [figures(None, 0), (None, None), figures(11, "0.5")]
    assert found(settled, "carried_fraction_unknown") == [(None, FEB)]
    assert line(settled, "WAITER", "environmental_value", MAR) == (330, "computed")


def test_only_renewable_fuel_earns_certificates(settled):
    counts = {fuel: certificates(settled, fuel)[0][0] for fuel in ("coal", "gas", "nuclear", "biomass")}
    assert counts == {"coal": None, "gas": None, "nuclear": None, "biomass": 10}
    assert found(settled, "green_fuel_not_renewable") == [("SOOT", JAN)] * 3


def test_green_inputs_that_do_not_count_are_mentioned(settled):
    assert found(settled, "green_volume_not_used") == [("WAITER", MAR), (None, JAN)]
    assert found(settled, "environmental_price_not_used") == [("PLAIN", JAN)]


def test_a_doubtful_reading_reaches_later_months_through_the_fraction_and_tiny_prices_are_blocked(tmp_path):
    market = BeijingMarket()
    market.auction(FEB, MAR)
    market.party("WIND", "generator")
    market.add("meters", meter_id="WIND", participant_id="WIND")
    market.add("meter_readings", meter_id="WIND", interval_start="2026-02-01 00:00", kwh=10, interval_minutes=60)
    market.add("monthly_readings", meter_id="WIND", month=MAR, kwh=50_000)
    market.green("G", "WIND", "BUYER", 20, JAN)
    for month in (FEB, MAR):
        market.user("BUYER", 20, 0, month)
        market.green("G", "WIND", "BUYER", 20, month)
    market.customer("CENTS", "R", 100, 50, "fixed_price", MAR, price=400, deviation_price="0.014")
    settled = market.settle(tmp_path)
    assert line(settled, "BUYER", "environmental_value", MAR) == (600, "provisional")
    assert found(settled, "carried_fraction_assumed") == [("BUYER", FEB)]
    assert line(settled, "CENTS", "retail_deviation", MAR) == (Decimal("0.7"), "provisional")


def test_prices_outside_the_band_and_packages_of_other_editions_are_refused(tmp_path):
    market = BeijingMarket()
    market.customer("EDGE", "R", 1, 1, "fixed_price", price="431.76", green_price="287.84")
    market.customer("HIGH", "R", 1, 1, "fixed_price", price="431.761")
    market.customer("LOW", "R", 1, 1, "比例分成", price="287.839", user_share="0.5")
    market.customer("GREEN", "R", 1, 1, "fixed_spread", spread=1, green_price=440)
    market.customer("ALL_IN", "R", 1, 1, "price_all_in", price=370)
    market.customer("EARLY", "R", 1, 1, "比例分成", "2025-12", price=370, user_share="0.5")
    with pytest.raises(Refusal) as refusal:
        market.settle(tmp_path)
    refused = {(finding.code, finding.participant_id) for finding in refusal.value.findings}
    assert refused == {("illegal_retail_term", user) for user in ("HIGH", "LOW", "GREEN", "ALL_IN", "EARLY")}
