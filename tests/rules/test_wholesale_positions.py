"""Month-to-date positions in April 2024, a month of 30 days. Contracts are at 400."""

from datetime import date

import pytest

from dagster_project.core import clock
from tests.rules.market_builder import Market, figures

APRIL = "2024-04"


def hourly(market, meter, owner, kwh, days, **validity):
    market.add("meters", meter_id=meter, participant_id=owner, **({"valid_from": "2024-04-01"} | validity))
    for day in days:
        for hour in range(24):
            market.add("meter_readings", meter_id=meter, interval_start=f"{APRIL}-{day:02} {hour:02}:00", kwh=kwh)


def april():
    """1000 kWh an hour is 24 MWh a day, and 720 MWh in the month."""
    market = Market()
    market.auction("2024-03", price=450)
    bought = {"OVER": 600, "UNDER": 900, "WITHIN": 700, "EXEMPT": 600, "LAGGING": 800, "MIXED": 800, "BLIND": 800}
    for name, mwh in bought.items():
        market.party(name, "direct_user")
        market.contract(name, mwh, month=APRIL)
        hourly(market, f"{name}-1", name, 1000, [1, 2, 3])
    market.exempt("EXEMPT", 100, month=APRIL)
    hourly(market, "LAGGING-2", "LAGGING", 100, [1])
    hourly(market, "LAGGING-3", "LAGGING", 10, [3], valid_from="2024-04-03")
    for name in ("MIXED", "BLIND"):
        market.add("meters", meter_id=f"{name}-2", participant_id=name, valid_from="2024-03-01")
    market.add("monthly_readings", meter_id="MIXED-2", month="2024-03", kwh=80000)
    market.party("R", "retailer", "tianjin")
    market.contract("R", 1200, month=APRIL)
    for name in ("C1", "C2"):
        market.party(name, "retail_user", "tianjin")
        terms = {"contract_mwh": 600, "package": "fixed_price", "price": 400}
        market.add("retail_contracts", participant_id=name, month=APRIL, retailer_id="R", **terms)
        hourly(market, name, name, 1000, [1, 2, 3])
    return market


def settle_on(day, folder):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(clock, "today", lambda: day)
        return april().settle(folder)


@pytest.fixture(scope="module")
def running(tmp_path_factory):
    return settle_on(date(2024, 4, 4), tmp_path_factory.mktemp("positions"))


def latest(settled, participant, columns):
    query = f"select {columns} from month_to_date_positions where participant_id = ? and is_latest"
    [row] = settled.rows(query, participant)
    return row


def test_a_running_month_has_positions_but_no_statement(running):
    query = "select day(day), energy_to_date_mwh, projected_mwh, is_latest from month_to_date_positions"
    rows = running.rows(f"{query} where participant_id = 'OVER' order by day")
    assert rows == [(1, 24, 720, False), (2, 48, 720, False), (3, 72, 720, True)]
    assert running.value("select count(*) from statement_lines where month = '2024-04-01'") == 0


@pytest.mark.parametrize(
    ("participant", "expected"),
    [
        # 720 / 1.05 is 685.7143, which must round up; 720 / 0.95 is 757.8947, which must round down.
        ("OVER", figures(120, 3, "62100", "14100", "85.715")),  # at 450 × 1.15
        ("UNDER", figures(-180, 3, "-61200", "10800", "-142.106")),  # at 400 × 0.85
        ("WITHIN", figures(20, 1, 9000, 1000, 0)),
        ("EXEMPT", figures(20, 1, 9000, 1000, 0)),
        ("R", figures(240, 2, 60 * 400 + 180 * 420, 180 * 20, "171.429")),
    ],
)
def test_the_projected_band_its_cost_and_the_way_back(running, participant, expected):
    columns = "projected_deviation_mwh, band, projected_deviation_yuan, projected_extra_cost_yuan"
    assert latest(running, participant, f"{columns}, trade_to_first_band_mwh") == expected


def test_a_stand_in_price_says_what_it_is(running):
    assert latest(running, "OVER", "price_basis") == ("earlier_auction",)
    assert latest(running, "R", "price_basis") == ("contracts",)


def test_a_meter_that_lags_or_starts_late_keeps_its_own_pace(running):
    # 720 + 0.1 × 24 × 30 + 0.01 × 24 × 28
    assert latest(running, "LAGGING", "projected_mwh, meter_count, reporting_meter_count") == figures("798.72", 3, 2)


def test_a_meter_without_intervals_counts_with_last_month_or_stops_the_projection(running):
    columns = "energy_basis, energy_to_date_mwh, projected_mwh, band, trade_to_first_band_mwh"
    assert latest(running, "MIXED", columns) == ("with_last_month", 72, 800, 1, 0)
    assert latest(running, "BLIND", columns) == ("incomplete", 72, None, None, None)


def test_positions_do_not_depend_on_the_clock(running, tmp_path):
    query = "select * from month_to_date_positions order by all"
    assert settle_on(date(2024, 9, 1), tmp_path).rows(query) == running.rows(query)


def test_the_last_day_of_a_month_is_its_settlement(three_markets):
    pairs = three_markets.rows("""
        select (projected_deviation_mwh, projected_deviation_yuan), (deviation_mwh, deviation_yuan)
        from month_to_date_positions inner join wholesale_settlements using (participant_id, month)
        where day = last_day(month)
    """)
    assert pairs
    assert [projected for projected, _ in pairs] == [settled for _, settled in pairs]
