"""Corrections under Beijing's 2026 edition.

A, B and the retailer R each hold 1000 MWh a month at 400, which is the auction price too; R's user C pays 410. In
October nobody deviates. From November A uses 1040 and C 980, so a surplus is refunded by the bases 40 × 0.96² = 36.864
and 20 × 0.98² = 19.208. The users pay 1000 yuan more than the grid does in every month.
"""

import csv
from decimal import Decimal

import pytest

from tests.closing.market import adjustments, assert_identity, settle
from tests.rules.beijing_market import BeijingMarket
from tests.support.quick import quick_run

pytestmark = pytest.mark.slow

OCT, NOV, DEC, JAN = "2026-10", "2026-11", "2026-12", "2027-01"


@pytest.fixture(autouse=True)
def today(monkeypatch):
    monkeypatch.setenv("SETTLE_TODAY", "2027-02-10")


def market_of(*months):
    market = BeijingMarket()
    market.auction(*months)
    for month in months:
        market.user("A", 1000 if month == OCT else 1040, 1000, month)
        market.user("B", 1000, 1000, month)
        market.contract("R", 1000, month=month)
        market.customer("C", "R", 1000 if month == OCT else 980, 1000, "fixed_price", month, price=410)
        market.add("grid_payments", month=month, amount_yuan=1_199_000 if month == OCT else 1_207_000)
    return market


def correct(market, name, month, mwh):
    [row] = [row for row in market.tables["monthly_readings"] if (row["meter_id"], row["month"]) == (name, month)]
    row["kwh"] = mwh and mwh * 1000


def shares(settled, month):
    query = "select participant_id, amount_yuan from statement_lines where line_type = 'deviation_fund' and month = ?"
    return {who: amount and str(amount) for who, amount in settled.rows(query, f"{month}-01")}


def test_corrections_join_the_open_fund_once_and_an_earlier_year_leaves_the_retailer_alone(tmp_path):
    market = market_of(OCT, NOV, DEC, JAN)
    workspace = market.settle(tmp_path).workspace
    for month in (OCT, NOV):
        settle(workspace, "close", month)
    correct(market, "B", OCT, 1010)
    correct(market, "A", NOV, 1045)
    settled = market.settle(tmp_path)
    assert adjustments(settled) == {"B 10 12 deviation 10.000 4000.00", "A 11 12 deviation 5.000 2000.00"}
    assert shares(settled, OCT) == {}, "October's own surplus stays unallocated"
    assert shares(settled, NOV) == shares(settled, JAN) == {"A": "-657.44", "R": "-342.56"}
    assert shares(settled, DEC) == {"A": "-4602.08", "R": "-2397.92"}

    settle(workspace, "close", DEC)
    assert shares(settled, JAN) == {"A": "-657.44", "R": "-342.56"}

    correct(market, "A", NOV, 1145)
    correct(market, "C", DEC, 990)
    settled = market.settle(tmp_path)
    assert adjustments(settled, "not is_frozen") == {
        "A 11 01 earlier_year_correction 100.000 40000.00",
        "C 12 01 earlier_year_correction 10.000 4100.00",
    }
    assert settled.value("select fund_yuan from deviation_funds where month = '2027-01-01'") == Decimal(-41_000)
    assert_identity(settled)

    correct(market, "B", NOV, None)
    settled = market.settle(tmp_path)
    assert shares(settled, NOV) == {"A": "-657.44", "R": "-342.56"}
    assert shares(settled, JAN) == {"A": None, "B": None, "R": None}
    assert "fund_waits_for_corrections" in settled.codes("blocker")


def test_a_month_closed_under_the_old_edition_has_its_fund_split_anew(tmp_path):
    market = market_of(NOV)
    market.tables["retail_contracts"][0] |= {"package": "fixed_fee", "price": "", "service_fee": 10}
    market.add("rule_editions", market="beijing", valid_from="2026-01", edition="2024")
    settled = market.settle(tmp_path)
    settle(settled.workspace, "close", NOV)
    # The formula of 2024 takes the surplus as negative: the bases are 40 × 0.04² and 20 × 0.02².
    assert shares(settled, NOV) == {"A": "-888.89", "R": "-111.11"}
    (settled.workspace.inputs_dir / "rule_editions.csv").unlink()
    quick_run(settled.workspace)
    assert adjustments(settled) == {"A 11 12 deviation_fund None 231.45", "R 11 12 deviation_fund None -231.45"}
    assert "package_not_listed" in settled.codes("warning")


def test_a_scenario_leaves_a_closed_fund_standing(tmp_path):
    market = market_of(NOV, DEC)
    workspace = market.settle(tmp_path).workspace
    settle(workspace, "close", NOV)
    correct(market, "A", NOV, 1045)
    market.settle(tmp_path)
    readings = (workspace.inputs_dir / "monthly_readings.csv").read_text()
    (tmp_path / "monthly_readings.csv").write_text(readings.replace("1045000", "1040000"))
    output = settle(workspace, "what-if", "--replace", tmp_path / "monthly_readings.csv", "--format", "csv").stdout
    rows = csv.DictReader(output.splitlines())
    # Without the correction A pays 5 × 400 less, and December's refund is 1000 and not 3000.
    assert {(row["participant_id"], row["month"][:7], row["line_type"], row["gain_yuan"]) for row in rows} == {
        ("A", NOV, "deviation", "2000.00"),
        ("A", DEC, "deviation_fund", str(Decimal("657.44") - Decimal("1972.32"))),
        ("R", DEC, "deviation_fund", str(Decimal("342.56") - Decimal("1027.68"))),
    }


def test_a_green_reward_stays_as_it_was_closed(tmp_path):
    market = market_of(NOV)
    market.green("GREEN", "X", "B", 100, NOV)
    market.green("NONE", "X", "A", 0, NOV)
    market.tables["grid_payments"][0]["amount_yuan"] += 5000
    settle(market.settle(tmp_path).workspace, "close", NOV)
    for contract, mwh in zip(market.tables["contracts"][-2:], (90, 10), strict=True):
        contract["mwh"] = mwh
    market.add("rule_parameters", market="beijing", name="green_reward_price", valid_from="2026-01", value=30)
    query = "select participant_id, certificates, reward_yuan, restated_yuan from green_rewards order by 1"
    assert market.settle(tmp_path).rows(query) == [("A", 0, 0, 10 * 30), ("B", 100, 100 * 20, 90 * 30)]
