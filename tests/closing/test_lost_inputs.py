"""What a closed month billed stands when the row behind it goes from the inputs."""

from itertools import product

import pytest

from tests.closing.market import adjustments, drop_rows, edit, settle
from tests.rules.market_builder import Market
from tests.support.scenario import write_tables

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


def test_lost_contracts_are_held_until_they_are_put_back_or_cancelled(closed):
    workspace, file = closed.workspace, closed.workspace.inputs_dir / "contracts.csv"
    sound = file.read_text(encoding="utf-8")
    file.unlink()
    assert "provisional or withheld" in settle(workspace, "close", "2024-03", status=1).output
    assert closed.rows("select distinct amount_yuan from adjustments") == [(None,)]
    assert held(closed) == {(who, month) for who in ("E", "U1", "U2", "W") for month in (1, 2)}

    # An override does not take the loss for a correction, and W is held by what E has lost, and the reverse.
    file.write_text(sound, encoding="utf-8")
    drop_rows(workspace, "contracts", "CW,2024-02")
    settle(workspace, "close", "2024-03", "--override", "The contract is being looked for")
    assert closed.rows("select distinct amount_yuan from adjustments") == [(None,)]
    assert held(closed) == {("E", 2), ("W", 2)}

    file.write_text(sound.replace("CW,2024-02,bilateral,W,E,500", "CW,2024-02,bilateral,W,E,0"), encoding="utf-8")
    settle(workspace, "run")
    assert adjustments(closed, "status = 'computed'") == {
        "E 02 04 green_market_purchase -500.000 -150000.00",
        "W 02 04 tier_bilateral -500.000 -150000.00",
        "W 02 04 tier_excess 500.000 100000.00",
    }


def test_a_contract_that_has_been_taken_back_is_not_missed(closed):
    edit(closed.workspace, "contracts", "C2,2024-01,bilateral,X,U2,1000", "C2,2024-01,bilateral,X,U2,0")
    edit(closed.workspace, "grid_payments", "2024-01,847100", "2024-01,937000")
    settle(closed.workspace, "close", "2024-03")
    assert "U2 01 03 wholesale_contract -1000.000 -400000.00" in adjustments(closed, "is_frozen")
    drop_rows(closed.workspace, "contracts", "C2,2024-01")
    settle(closed.workspace, "run")
    assert held(closed) == set()


def held(settled):
    query = "select participant_id, month(month) from findings where code like 'closed%missing'"
    return set(settled.rows(query))


def test_a_lost_file_is_held_also_in_a_month_that_was_closed_over_a_blocker(tmp_path, monkeypatch):
    """Each user buys at 400, which is the auction price too. The fund is withheld, for want of its totals."""
    monkeypatch.setenv("SETTLE_TODAY", "2026-03-10")
    market = Market()
    market.auction(MONTH, "2026-02")
    for name in ("EXEMPT", "AGENCY", "BOUGHT_BACK", "TWO", "MOVED", "TAKER", "DISPUTED"):
        market.user(name, 104, 0, MONTH)
        market.contract(name, 100, month=MONTH, name=name)
    market.contract("TWO", 4, month=MONTH, name="SECOND")
    market.party("IDLE", "retailer")
    market.contract("IDLE", 10, month=MONTH, name="IDLE")
    market.exempt("EXEMPT", 4, month=MONTH)
    market.add("agency_purchases", participant_id="AGENCY", valid_from=MONTH, valid_to=MONTH)
    market.add("contract_reductions", contract_id="BOUGHT_BACK", month=MONTH, mwh=1, price=390)
    market.add("monthly_readings", meter_id="LATER", month="2026-02", kwh=0)
    market.add("meters", meter_id="LATER", participant_id="TWO", valid_from="2026-02-01")
    settled = market.settle(tmp_path, "whole_market = false")
    workspace = settled.workspace
    settle(workspace, "close", MONTH, "--override", "The fund is not known.")

    for table in ("exemptions", "agency_purchases", "contract_reductions"):
        (workspace.inputs_dir / f"{table}.csv").unlink()
    for contract in ("SECOND", "IDLE"):
        drop_rows(workspace, "contracts", contract)
    edit(workspace, "contracts", "X,MOVED,100", "X,TAKER,100")
    edit(workspace, "monthly_readings", "LATER,", f"DISPUTED,{MONTH},1000\nLATER,")
    settle(workspace, "run")
    assert held(settled) == {(who, 1) for who in ("AGENCY", "BOUGHT_BACK", "EXEMPT", "IDLE")}
    assert settled.rows("select * from adjustments where amount_yuan <> 0") == []

    write_tables(tmp_path, exemptions="participant_id,month,kind,mwh")
    edit(workspace, "contracts", "\nTWO,", f"\nIDLE,{MONTH},2021-12-01 10:00,bilateral,X,IDLE,0,400\nTWO,")
    settle(workspace, "run")
    assert held(settled) == {("AGENCY", 1), ("BOUGHT_BACK", 1)}
    assert adjustments(settled, "amount_yuan <> 0 and line_type in ('wholesale_contract', 'exempt_energy')") == {
        "EXEMPT 01 02 exempt_energy -4.000 -1600.00",
        "IDLE 01 02 wholesale_contract -10.000 -4000.00",
        "MOVED 01 02 wholesale_contract -100.000 -40000.00",
        "TAKER 01 02 wholesale_contract 100.000 40000.00",
        "TWO 01 02 wholesale_contract -4.000 -1600.00",
    }


def test_a_period_of_0_an_estimate_or_intervals_do_not_undo_a_reading(tmp_path, monkeypatch):
    monkeypatch.setenv("SETTLE_TODAY", "2026-02-10")
    market = Market()
    market.auction(MONTH, market="tianjin")
    for name in ("PERIODS", "HOURS", "BOTH", "ONE_FIGURE"):
        market.user(name, 1 if name == "BOTH" else None, 1, MONTH, "tianjin")
    for name in ("PERIODS", "ONE_FIGURE"):
        for period in ("peak", "flat", "valley"):
            market.add("monthly_readings", meter_id=name, month=MONTH, period=period, kwh=1000)
    for name, day, hour in product(("HOURS", "BOTH"), range(1, 29), range(24)):
        kwh = 500 if (day, hour) == (9, 9) else 1
        market.add("meter_readings", meter_id=name, interval_start=f"{MONTH}-{day:02} {hour:02}:00", kwh=kwh)
    settled = market.settle(tmp_path)
    settle(settled.workspace, "close", MONTH)

    drop_rows(settled.workspace, "meter_readings", f"HOURS,{MONTH}-09 09:00")
    for rows in (f"PERIODS,{MONTH},1000,valley", "BOTH", "ONE_FIGURE"):
        drop_rows(settled.workspace, "monthly_readings", rows)
    edit(settled.workspace, "monthly_readings", "period\n", f"period\nONE_FIGURE,{MONTH},2900,\n")
    settle(settled.workspace, "run")
    assert held(settled) == {("BOTH", 1), ("HOURS", 1), ("PERIODS", 1)}
    # A total in place of periods is a correction: 0.1 MWh less over-use, at 400 × 1.05.
    assert adjustments(settled, "amount_yuan is not null") == {"ONE_FIGURE 01 02 deviation -0.100 -42.00"}
