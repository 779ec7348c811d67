"""What a closed month billed stands when the row behind it goes from the inputs."""

import pytest

from tests.closing.market import drop_rows, settle
from tests.rules.market_builder import Market

pytestmark = pytest.mark.slow

MONTH = "2026-01"


def test_a_lost_meter_mechanism_price_or_previous_year_reverses_nothing(tmp_path, monkeypatch):
    monkeypatch.setenv("SETTLE_TODAY", "2026-02-10")
    market = Market()
    market.auction(MONTH, market="tianjin")
    # It has no contract, so without its meter it is not settled at all.
    market.party("SPOT", "generator", "tianjin")
    market.read("SPOT", 10, MONTH)
    market.party("WIND", "generator")
    market.read("WIND", 100, MONTH)
    market.contract("X2", 100, month=MONTH, seller="WIND")
    market.party("X2", "direct_user", "external")
    market.add("mechanism_terms", participant_id="WIND", year=2026, technology="wind", price=360, ratio="0.5")
    market.add("reference_prices", market="beijing", month=MONTH, kind="wind_average", price=300)
    market.user("MILL", 100, 100, MONTH, "jibei", time_of_use="no")
    market.add("user_years", participant_id="MILL", year=2026, previous_year_mwh=2000, annual_contract_mwh=1400)
    market.add("reference_prices", market="jibei", month=MONTH, kind="annual_average", price=400)
    settled = market.settle(tmp_path)
    settle(settled.workspace, "close", MONTH, "--override", "Jibei's fund is not known.")

    drop_rows(settled.workspace, "meters", "SPOT")
    drop_rows(settled.workspace, "mechanism_terms", "WIND")
    drop_rows(settled.workspace, "user_years", "MILL")
    settle(settled.workspace, "run")
    assert settled.rows("select participant_id, line_type, billed_yuan, amount_yuan from adjustments order by 1") == [
        ("MILL", "jibei_contract_cover", (1500 - 1400) * 400 // 5, None),
        ("SPOT", "generator_deviation", 10 * 400, None),
        ("WIND", "mechanism_difference", 50 * (360 - 300), None),
    ]


def test_a_lost_file_of_packages_reverses_neither_users_nor_retailers(tmp_path, monkeypatch):
    monkeypatch.setenv("SETTLE_TODAY", "2026-02-10")
    market = Market()
    market.add("rule_editions", market="tianjin", valid_from=MONTH, edition="2027")
    market.add("reference_prices", market="tianjin", month=MONTH, kind="base", price=400)
    market.auction(MONTH)
    market.add("grid_payments", month=MONTH, amount_yuan=4000)
    market.customer("B1", "BR", 10, 10, "fixed_fee", MONTH, service_fee=5)
    market.customer("T1", "TR", 10, 10, "fixed_price", MONTH, price=410)
    for retailer in ("BR", "TR"):
        market.contract(retailer, 10, month=MONTH)
    settled = market.settle(tmp_path)
    settle(settled.workspace, "close", MONTH)

    (settled.workspace.inputs_dir / "retail_contracts.csv").unlink()
    settle(settled.workspace, "run")
    moved = settled.rows("select distinct participant_id, amount_yuan from adjustments order by 1")
    assert moved == [(who, None) for who in ("B1", "BR", "T1", "TR")]
