"""Beijing 2026 from one company's view: deviation, agency purchase, renewables, the fund and the checks.

Contracts and the auction are at 400, unless a test says otherwise.
"""

import re
import shutil
from decimal import Decimal

import pytest

from dagster_project.core.workspace import Workspace
from tests.conftest import CASES_DIR
from tests.rules.beijing_market import FEB, JAN, MAR, BeijingMarket, line
from tests.rules.market_builder import figures, found, lines_of, row_of
from tests.support.compare import differences
from tests.support.quick import quick_run

DEC = "2026-12"


@pytest.fixture(scope="module")
def settled(tmp_path_factory):
    market = BeijingMarket()
    market.auction("2025-12", JAN, FEB, DEC)
    for month in ("2025-12", JAN, FEB):
        market.user("TAKER", 1100, 800, month)
        market.party("GIVER", "retailer", "external")
        market.contract("TAKER", 200, 450, month, seller="GIVER", kind="transfer")
    market.add("deviation_fund_totals", month=JAN, fund_yuan=5000, base_sum=810, fund_direction="users_less_grid")
    market.add("deviation_fund_totals", month=FEB, fund_yuan=5000, base_sum=10)
    for name in ("AGENT", "UNMETERED_AGENT"):
        market.party(name, "grid_agent")
        for month in ("2025-12", JAN):
            market.contract(name, 1000, 380, month)
    for month in ("2025-12", JAN):
        market.read("AGENT", 1500, month)
    market.user("JOINER", 50, 0, JAN)
    market.user("HOLDER", 50, 20, JAN)
    market.party("SHOPPER", "retail_user")
    market.read("SHOPPER", 50, JAN)
    for name in ("JOINER", "HOLDER", "SHOPPER"):
        market.add("agency_purchases", participant_id=name, valid_from=JAN, valid_to=JAN, registered_on="2026-01-20")
    market.user("UNPRICED", 70, 0, MAR)
    for month, output in [(JAN, 120), (FEB, 80), (MAR, 120)]:
        market.generator("SUN", output, month)
        market.contract("GIVER", 100, 340, month, seller="SUN")
    market.add(
        "installed_capacity",
        **{"participant_id": "SUN", "phase_id": "1", "technology": "solar"},
        **{"capacity_mw": 1, "commissioned_on": "2020-01-01"},
    )
    market.party("NO_METER", "direct_user")
    market.contract("NO_METER", 10, month=MAR)
    market.user("COVERED", 900, 800, DEC)
    market.add(
        "contracts",
        **{"contract_id": "MONTHLY", "month": DEC, "kind": "auction", "seller_id": "X", "buyer_id": "COVERED"},
        **{"mwh": "99.999", "price": 400, "signed_at": "2026-11-20 10:00"},
    )
    market.add("user_years", participant_id="COVERED", year=2026, previous_year_mwh=1000)
    market.party("PACE", "direct_user")
    market.add("meters", meter_id="PACE", participant_id="PACE", valid_from="2027-02-01")
    for hour in range(24):
        market.add("meter_readings", meter_id="PACE", interval_start=f"2027-02-01 {hour:02}:00", kwh=1000)
    market.contract("PACE", 400, month="2027-02")
    market.contract("PACE", 200, 460, "2027-02", seller="GIVER", kind="transfer")
    return market.settle(tmp_path_factory.mktemp("beijing-2026"), "whole_market = false")


def test_the_reference_price_becomes_the_average_of_all_contracts(settled):
    # 100 MWh is 10% over. The average is 400 without the transfer, and 410 with it.
    assert lines_of(settled, "TAKER", "2025-12")["deviation"] == 100 * 440
    assert line(settled, "TAKER", "deviation", columns="amount_yuan, rule") == (100 * 451, "Beijing 2026 五(一)")


def test_the_running_month_is_projected_at_that_average(settled):
    # 28 days of 24 MWh are 12% over 600 MWh, whose average is 420.
    assert settled.value("select projected_deviation_yuan from month_to_date_positions") == 72 * 462


def test_a_published_fund_is_taken_in_the_direction_that_its_row_gives(settled):
    # A surplus is refunded by 100 × 0.9² of 810, and a deficit is charged by 100 × 0.1² of 10.
    assert line(settled, "TAKER", "deviation_fund", JAN) == (-500, "computed")
    assert line(settled, "TAKER", "deviation_fund", FEB) == (500, "computed")
    assert found(settled, "fund_direction_assumed") == [(None, FEB)]


def test_the_edition_leaves_only_the_bands_open(settled):
    query = """select distinct deviation_bands, deviation_price, fund_sign from reading_alternatives
        where month >= '2026-01-01' order by all"""
    assert settled.rows(query) == [("marginal", "average", "prose"), ("whole", "average", "prose")]
    assert row_of(settled, "deviation_fund_shares", "other_share_yuan", "TAKER", JAN) == (None,)


def test_an_unset_fund_sign_is_mentioned_once(settled):
    assert found(settled, "fund_sign_not_set") == [(None, None)]


def test_agency_purchase_pays_for_its_deviation_from_2026(settled):
    assert lines_of(settled, "AGENT", "2025-12") == {"agency_contract": 380_000}
    assert lines_of(settled, "AGENT", JAN) == {"agency_contract": 380_000, "agency_deviation": 500 * 400}
    assert line(settled, "UNMETERED_AGENT", "agency_deviation") == (None, "withheld")
    assert found(settled, "agency_energy_missing") == [("UNMETERED_AGENT", JAN)]


def test_a_user_on_agency_purchase_has_neither_deviation_nor_fund_share(settled):
    assert [lines_of(settled, name, JAN) for name in ("JOINER", "SHOPPER")] == [{}, {}]
    assert lines_of(settled, "HOLDER", JAN) == {"wholesale_contract": 20 * 400}
    assert found(settled, "contract_on_agency_purchase") == [("HOLDER", JAN)]
    blocked = settled.rows("select participant_id from findings where severity = 'blocker'")
    assert not {("JOINER",), ("SHOPPER",), ("HOLDER",)} & set(blocked)


def test_a_local_renewable_gets_the_worst_of_three_prices(settled):
    assert line(settled, "SUN", "generator_deviation", JAN) == (20 * 340, "computed")
    assert line(settled, "SUN", "generator_deviation", FEB) == (-20 * 400, "computed")


def test_energy_without_a_price_or_a_meter_is_withheld(settled):
    assert line(settled, "UNPRICED", "deviation", MAR) == (None, "withheld")
    assert line(settled, "SUN", "generator_deviation", MAR) == (None, "withheld")
    assert line(settled, "NO_METER", "deviation", MAR, "mwh, amount_yuan") == (None, None)
    assert found(settled, "auction_price_missing") == [("SUN", MAR), ("UNPRICED", MAR)]


def test_annual_contracts_and_all_contracts_have_a_limit_each(settled):
    query = """select check_code, limit_value, actual_value, passed from compliance
        where participant_id = 'COVERED' order by 1"""
    assert settled.rows(query) == [
        ("contract_cover", *figures(800, 800), True),
        ("non_hydro_share", Decimal("0.3"), 0, False),
        ("renewable_share", Decimal("0.316"), 0, False),
        ("total_contract_cover", *figures(900, "899.999"), False),
    ]


def test_agency_purchase_can_end_with_any_month(settled):
    query = "select distinct check_code, limit_value, passed, rule from compliance where check_code like 'agency%'"
    assert settled.rows(query) == [("agency_exit", 20, True, "Beijing 2026 二(二)")]


def test_rule_editions_keeps_the_method_of_2024(tmp_path, monkeypatch):
    """The case of 2024, four years on."""
    shutil.copytree(CASES_DIR / "three-markets", tmp_path, dirs_exist_ok=True)
    for file in tmp_path.glob("*/*.csv"):
        year = r"^\d{4}" if file.stem == "green_years" else r"\d{4}(?=-\d\d)"
        text = re.sub(year, lambda match: str(int(match[0]) + 4), file.read_text(encoding="utf-8"), flags=re.MULTILINE)
        file.write_text(text, encoding="utf-8")
    editions = "market,valid_from,edition\nbeijing,2026-01,2024\ntianjin,2027-01,2022\n"
    (tmp_path / "inputs" / "rule_editions.csv").write_text(editions, encoding="utf-8")
    monkeypatch.setenv("SETTLE_TODAY", "2029-02-10")
    quick_run(workspace := Workspace(tmp_path))
    marts = "wholesale_settlements deviation_fund_shares generator_deviations retail_settlements green_certificates"
    for mart in marts.split():
        assert differences(workspace, tmp_path / "expected" / f"{mart}.csv") == []
