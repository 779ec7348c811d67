"""Bills of awkward months, in Beijing's September, which has no sharp period. Energy is at 400, demand at 50 a kW."""

import pytest

from tests.rules.market_builder import Market, found

MONTH = "2024-09"
USERS = ("STRAY", "SWAP", "BOTH", "SHARP", "NO-TOU", "AGENCY")


def read_hourly(market, user, meter, days, kwh):
    validity = {"valid_from": f"{MONTH}-{days[0]:02}", "valid_to": f"{MONTH}-{days[-1]:02}"}
    market.add("meters", meter_id=meter, participant_id=user, **validity)
    for day in days:
        for hour in range(24):
            market.add("meter_readings", meter_id=meter, interval_start=f"{MONTH}-{day:02} {hour:02}:00", kwh=kwh)


@pytest.fixture(scope="module")
def settled(tmp_path_factory):
    market = Market()
    market.auction(MONTH)
    components = {"line_loss": 0, "transmission": 200, "system_operation": 0, "government_funds": 0}
    market.add("tariffs", region="beijing", tariff_class="two_part", month=MONTH, demand_yuan_per_kw=50, **components)
    for user in USERS:
        market.party(user, "direct_user", tariff_class="two_part", time_of_use="no" if user == "NO-TOU" else "")
        if user != "AGENCY":
            market.contract(user, 720, month=MONTH)
    for user in ("STRAY", "SWAP", "BOTH"):
        market.add("supply_terms", participant_id=user, valid_from=MONTH, basic_charge="demand")
    for user in ("STRAY", "NO-TOU", "AGENCY"):
        market.read(user, 720, MONTH)
    market.add("agency_purchases", participant_id="AGENCY", valid_from=MONTH)
    for hour in (10, 11):
        market.add("meter_readings", meter_id="STRAY", interval_start=f"{MONTH}-03 {hour}:00", kwh=1000)
    read_hourly(market, "SWAP", "OLD", range(1, 16), 900)
    read_hourly(market, "SWAP", "NEW", range(16, 31), 1000)
    read_hourly(market, "BOTH", "FIRST", range(1, 17), 900)
    read_hourly(market, "BOTH", "SECOND", range(16, 31), 1000)
    market.read("SHARP", None, MONTH)
    for period in ("sharp", "peak", "valley", "deep_valley"):
        market.add("monthly_readings", meter_id="SHARP", month=MONTH, period=period, kwh=180_000)
    return market.settle(tmp_path_factory.mktemp("awkward"))


def amounts(settled, user, line_type):
    query = "select line_type, amount_yuan from statement_lines where participant_id = ? and line_type like ?"
    return dict(settled.rows(query, user, line_type))


def test_stray_intervals_give_neither_periods_nor_demand(settled):
    assert amounts(settled, "STRAY", "tou%") == {"tou_sharp": None, "tou_peak": None, "tou_valley": None}
    assert amounts(settled, "STRAY", "demand%") == {"demand_charge": None}
    assert found(settled, "periods_missing") == found(settled, "basic_charge_incomplete") == [("STRAY", MONTH)]


def test_demand_adds_only_meters_that_were_valid_at_the_same_time(settled):
    assert amounts(settled, "SWAP", "demand%") == {"demand_charge": 1000 * 50}
    assert amounts(settled, "BOTH", "demand%") == {"demand_charge": 1900 * 50}


def test_a_register_that_the_calendar_lacks_counts_as_its_neighbour(settled):
    assert amounts(settled, "SHARP", "tou%") == {"tou_peak": 360 * 240, "tou_valley": 360 * -240}
    assert found(settled, "period_outside_calendar") == [("SHARP", MONTH)] * 2


def test_a_user_without_time_of_use_needs_no_periods(settled):
    assert amounts(settled, "NO-TOU", "tou%") == {}
    assert amounts(settled, "NO-TOU", "transmission") == {"transmission": 720 * 200}


def test_a_month_on_agency_purchase_has_no_bill(settled):
    assert amounts(settled, "AGENCY", "%") == {}
    assert "bills_skipped" not in settled.codes("warning")
