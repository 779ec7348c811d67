"""Inputs that can be read, but cannot be taken at their word. One workspace holds them all."""

import pytest

from tests.rules.market_builder import Market

JANUARY, FEBRUARY = "2027-01", "2027-02"


def add_periods(market, name, month, **kwh):
    for period, value in kwh.items():
        market.add("monthly_readings", meter_id=name, month=month, period=period, kwh=value)


def add_package(market, user, retailer, where, month, **terms):
    market.party(retailer, "retailer", where)
    market.party(user, "retail_user", where)
    market.read(user, 10, month)
    market.add("retail_contracts", participant_id=user, month=month, retailer_id=retailer, contract_mwh=10, **terms)


@pytest.fixture(scope="module")
def settled(tmp_path_factory):
    market = Market()
    market.add("reference_prices", market="tianjin", month=JANUARY, kind="base", price=400)
    for month in (JANUARY, FEBRUARY):
        for name in ("GAP", "DAYS"):
            market.user(name, None, 3, month, "tianjin")
            add_periods(market, name, month, peak=1000, flat=2000)
        # February has no base price, which stands in for the average of a retailer without contracts.
        add_package(market, "SHOP", "TR", "tianjin", month, package="price_all_in", price=370, green_price=390)
    add_periods(market, "GAP", JANUARY, valley=1000)
    market.party("SUN", "generator", "tianjin")
    market.read("SUN", 5, JANUARY)
    market.contract("DAYS", 1, month=JANUARY, seller="SUN", peak_price=600)

    market.user("BILLED", 10, 10, JANUARY, tariff_class="flat_rate")
    parts = {"line_loss": "0.016", "transmission": "0.203", "system_operation": "0.02", "government_funds": "0.027"}
    market.add("tariffs", region="beijing", tariff_class="flat_rate", month=JANUARY, **parts)
    market.party("COAL", "generator")
    market.read("COAL", 10, JANUARY)
    market.party("FAR", "direct_user", "external")
    market.contract("FAR", 10, month=JANUARY, seller="COAL", loss_rate="0.03", delivered_mwh=9)

    market.party("FEE", "retail_user", "jibei", time_of_use="no")
    add_package(market, "FEE", "JR", "jibei", JANUARY, package="fixed_fee", service_fee="0.005", spread=3)
    market.contract("JR", 10, month=JANUARY)
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("SETTLE_TODAY", "2027-03-10")
        return market.settle(tmp_path_factory.mktemp("doubtful"))


def found(settled, code):
    return settled.rows("select participant_id, month(month), severity from findings where code = ? order by all", code)


def statuses(settled, who, month, line_type):
    query = "select status from statement_lines where participant_id = ? and month(month) = ? and line_type = ?"
    return {status for (status,) in settled.rows(query, who, month, line_type)}


def test_a_period_that_other_months_have_is_not_taken_as_zero(settled):
    assert found(settled, "period_reading_missing") == [("DAYS", 1, "warning"), ("GAP", 2, "blocker")]
    assert statuses(settled, "GAP", 2, "wholesale_contract") == {"provisional"}
    assert statuses(settled, "DAYS", 2, "wholesale_contract") == {"computed"}


def test_a_fund_is_not_shared_in_a_part_of_the_market(settled):
    assert statuses(settled, "SUN", 1, "generator_fund") == {"withheld"}
    assert statuses(settled, "DAYS", 2, "user_fund") == {"withheld"}
    assert statuses(settled, "JR", 1, "jibei_fund") == {"withheld"}
    messages = settled.rows("select message from findings where code = 'fund_implausible'")
    assert ["whole_market = true" in message for (message,) in messages] == [True] * 3


def test_a_tariff_or_a_fee_for_each_kwh_is_not_computed(settled):
    assert statuses(settled, "BILLED", 1, "transmission") == {"provisional"}
    assert statuses(settled, "FEE", 1, "retail_energy") == {"provisional"}


def test_one_cause_is_one_blocker(settled):
    assert statuses(settled, "SHOP", 2, "retail_energy") == {"withheld"}
    assert found(settled, "base_price_missing") == [(None, 2, "blocker")]
    assert found(settled, "retail_charge_withheld") == []


def test_a_column_that_the_rules_do_not_use_is_named(settled):
    messages = settled.rows("select message from findings where code = 'column_not_used' order by 1")
    assert [message.split()[0] for (message,) in messages] == ["delivered_mwh", "green_price", "loss_rate"]
    assert [who for who, *_ in found(settled, "period_prices_not_used")] == ["DAYS", "SUN"]
    assert found(settled, "retail_term_outside_package") == [("FEE", 1, "warning")]
