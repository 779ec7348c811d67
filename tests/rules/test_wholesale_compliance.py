"""Beijing's and Tianjin's compliance checks, each met and missed. Beijing's 2024 is complete; its 2025 has begun."""

import pytest

from tests.rules.market_builder import Market, figures

YEAR = [f"2024-{number:02}" for number in range(1, 13)]


def users(market):
    for month in [*YEAR, "2025-01"]:
        market.user("STEADY", 100, 100, month)
    market.add("user_years", participant_id="STEADY", year=2024, previous_year_mwh=1500)
    market.user("GREEN", 1000, 0, high_energy="true")
    market.contract("GREEN", 100, kind="green", environmental_price=0)
    market.contract("GREEN", 17, fuel="hydro")
    market.contract("GREEN", 684, 500, fuel="coal", name="HIGH_ENERGY")
    stated = {"previous_year_mwh": 1000, "other_non_hydro_mwh": 100, "max_load_mw": "0.1"}
    market.add("user_years", participant_id="GREEN", year=2024, **stated)
    market.user("COAL", 4, 0, market="tianjin")
    for price in ("319.999", "320", "480", "480.001"):
        market.contract("COAL", 1, price, fuel="coal", name=price)


def retailers(market):
    for name, city in [("BONDED", "beijing"), ("UNBONDED", "beijing"), ("FULL", "tianjin"), ("OVER", "tianjin")]:
        market.party(name, "retailer", city)
        market.contract(name, 100)
    market.contract("OVER", 40, seller="FULL", kind="transfer")
    for name, bond, limit in [("BONDED", "A", ""), ("FULL", "B", 60), ("FULL", "C", 40), ("OVER", "D", 139)]:
        market.add("bonds", retailer_id=name, year=2024, bond_id=bond, limit_mwh=limit)
    market.customer("X", "UNBONDED", None, 0, "fixed_fee")


def agency(market):
    market.party("AGENT", "grid_agent")
    market.contract("AGENT", 56000001)
    periods = {
        "LOW": ("0.4", "", ""),
        "HIGH": (10, "", ""),
        "IN_TIME": (10, "2024-02", "2024-02-15"),
        "LATE": (10, "2024-02", "2024-02-16"),
        "ODD": (10, "2024-03", "2024-03-01"),
    }
    for name, (voltage, valid_to, registered_on) in periods.items():
        market.party(name, "direct_user", "external", voltage_kv=voltage)
        ending = {"valid_to": valid_to, "registered_on": registered_on}
        market.add("agency_purchases", participant_id=name, valid_from="2024-01", **ending)


@pytest.fixture(scope="module")
def settled(tmp_path_factory):
    market = Market()
    for build in (users, retailers, agency):
        build(market)
    return market.settle(tmp_path_factory.mktemp("compliance"))


def checks(settled, code, by="participant_id", year=2024):
    query = f"select {by}, limit_value, actual_value, passed from compliance where check_code = ?"
    return {key: tuple(rest) for key, *rest in settled.rows(f"{query} and year(period_start) = ?", code, year)}


def verdicts(settled, code, by="participant_id"):
    return {key: passed for key, (_, _, passed) in checks(settled, code, by).items()}


def test_contracts_must_be_above_the_share_of_last_year(settled):
    assert checks(settled, "contract_cover") == {"STEADY": (1200, 1200, False), "GREEN": (800, 801, True)}


def test_a_year_under_way_is_not_failed_and_takes_last_year_from_the_meters(settled):
    assert checks(settled, "contract_cover", year=2025) == {"STEADY": (960, 100, None)}
    assert checks(settled, "renewable_share", year=2025)["STEADY"][2] is None


def test_hydro_counts_only_toward_the_whole_share(settled):
    assert checks(settled, "renewable_share")["GREEN"] == (*figures("0.217", "0.217"), True)
    assert checks(settled, "non_hydro_share")["GREEN"] == (*figures("0.217", "0.2"), False)


def test_coal_prices_include_their_limits_and_high_energy_users_have_no_ceiling(settled):
    floors = {"319.999": False, "320": True, "480": True, "480.001": True, "HIGH_ENERGY": True}
    assert verdicts(settled, "coal_price_floor", "reference") == floors
    ceilings = {"319.999": True, "320": True, "480": True, "480.001": False}
    assert verdicts(settled, "coal_price_ceiling", "reference") == ceilings


def test_green_volume_against_what_the_buyer_can_draw(settled):
    assert checks(settled, "green_volume_usable") == {"GREEN": (*figures("74.4", 100), False)}


def test_transfers_taken_use_a_bond_and_those_given_do_not_free_it(settled):
    assert checks(settled, "bond_use") == {"FULL": (100, 100, True), "OVER": (139, 140, False)}


def test_a_beijing_retailer_needs_a_bond_and_may_not_act_for_a_generator(settled):
    assert verdicts(settled, "bond_held") == {"BONDED": True, "UNBONDED": False}
    assert verdicts(settled, "no_generator_customers") == {"UNBONDED": False}


def test_agency_purchase(settled):
    assert verdicts(settled, "agency_voltage") == {"LOW": True, "HIGH": False}
    assert verdicts(settled, "agency_exit") == {"IN_TIME": True, "LATE": False, "ODD": False}


def test_the_market_against_its_plan(settled):
    direct = 1200 + 801 + 200
    assert checks(settled, "planned_direct_volume") == {None: (28000000, direct, True)}
    assert checks(settled, "planned_agency_volume") == {None: (56000000, 56000001, False)}
    assert checks(settled, "planned_total_volume") == {None: (84000000, 56000001 + direct, True)}


def test_a_check_without_its_input_is_skipped_with_one_warning(three_markets):
    skipped = three_markets.rows("select message from findings where code = 'wholesale_check_skipped'")
    for code in ("bond_use", "contract_cover", "coal_price_floor", "agency_voltage"):
        assert sum(code in message for (message,) in skipped) == 1
        assert checks(three_markets, code) == {}
