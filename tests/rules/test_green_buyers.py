"""Buyers, agents, packages and government prices, and the grid's account: only January is ordinary."""

from decimal import Decimal

import pytest

from tests.rules.green_market import blockers, contract, lines, settle_market, statuses

JANUARY, FEBRUARY, MARCH, APRIL = "2024-01", "2024-02", "2024-03", "2024-04"
LATER_USERS = {
    "SPREAD": ("retail_user", "jibei", "hightech", FEBRUARY, 12),
    "AWAY": ("retail_user", "jibei", "hightech", FEBRUARY, 4),
    "DECREED": ("retail_user", "jibei", "substitution", FEBRUARY, 5),
    "NIL": ("direct_user", "jibei", "hightech", FEBRUARY, 6),
    "FEE": ("retail_user", "jibei", "hightech", MARCH, 1),
    "DEAR": ("retail_user", "jibei", "hightech", MARCH, 1),
    "UNLISTED": ("retail_user", "tianjin", "heating", MARCH, 8),
    "ALONE": ("direct_user", "jibei", "hightech", MARCH, 3),
    "UNREAD": ("direct_user", "beijing", "hightech", MARCH, None),
    "BETWEEN": ("direct_user", "jibei", "heating", APRIL, 9),
}


@pytest.fixture(scope="module")
def market(tmp_path_factory):
    metered = {"G": 300, "SHORT": 95, "H1": 60, "H2": 40, "OWN": 25, "TECH": 12, "SHOP": 7, "NAMED": 2}
    return settle_market(
        tmp_path_factory.mktemp("buyers"),
        {"G": 1, "SHORT": 1},
        {name: {JANUARY: mwh} for name, mwh in metered.items()}
        | {name: {month: mwh} for name, (*_, month, mwh) in LATER_USERS.items()},
        [
            contract("L1", JANUARY, "G", "GA", 60, 50, "heating_listing"),
            contract("L2", JANUARY, "SHORT", "GA", 20, 90, "heating_listing"),
            contract("B1", JANUARY, "G", "OWN", 20, 320),
            contract("B2", JANUARY, "G", "R", 10, 330),
            contract("B3", JANUARY, "FAR", "TECH", 10, 340),
            contract("T", JANUARY, "G", "FAR", 5, 310, "transfer", "B1"),
            contract("NIL", JANUARY, "G", "TECH", 0, 300),
            contract("B4", FEBRUARY, "FAR", "R", 10, 330),
            contract("B5", FEBRUARY, "FAR", "R", 40, 350),
            contract("NIL", FEBRUARY, "FAR", "NIL", 0, 300),
            contract("B6", MARCH, "FAR", "BJ_GRID", 10, 300),
            contract("L3", APRIL, "FAR", "GA", 10, 50, "heating_listing"),
            contract("L4", APRIL, "FAR", "GB", 10, 50, "heating_listing"),
        ],
        [
            "GA,grid_agent,jjj_green,jibei,,",
            "GB,grid_agent,jjj_green,jibei,,",
            "BJ_GRID,grid_agent,jjj_green,beijing,,",
            *(f"{name},retailer,jjj_green,jibei,," for name in ("R", "R_HEAT")),
            "R_FAR,retailer,external,,,",
            *(f"{name},{role},jjj_green,{region},{kind}," for name, (role, region, kind, *_) in LATER_USERS.items()),
            "FAR,generator,external,,,",
            *(f"{name},direct_user,jjj_green,jibei,heating," for name in ("H1", "H2")),
            "OWN,direct_user,jjj_green,jibei,substitution,",
            *(f"{name},direct_user,jjj_green,jibei,hightech," for name in ("TECH", "NAMED")),
            "SHOP,retail_user,jjj_green,jibei,hightech,",
        ],
        government_prices="region,user_class,valid_from,price\njibei,heating,2023-11,45\njibei,substitution,2023-11,280",
        retail_contracts="""
            participant_id,month,retailer_id,contract_mwh,package,price,spread,over_tolerance,u1
            SHOP,2024-01,R,7,fixed_price,370,,,
            SPREAD,2024-02,R,10,fixed_spread,,4,0.05,1.1
            AWAY,2024-02,R_FAR,4,fixed_price,360,,,
            DECREED,2024-02,R,1,fixed_price,400,,0,1.2
            FEE,2024-03,R,1,fixed_fee,,,,
            DEAR,2024-03,R,1,fixed_price,3500,,,
            UNLISTED,2024-03,R_HEAT,8,fixed_price,300,,,
        """,
        contract_reductions="contract_id,month,mwh,price\nB5,2024-02,10,345",
        green_agents="participant_id,agent_id\nNAMED,R",
        subsidy_rates="""
            participant_id,level,valid_from,valid_to,price
            G,national,2020-01,,200
            G,national,2024-01,,168
            G,provincial,2020-01,2023-12,100
        """,
    )


def test_the_grid_pays_for_metered_heating_and_bears_the_government_price(market):
    # 100 MWh were used against 80 listed at a weighted 60.
    assert lines(market, "GA", JANUARY) == {
        "green_market_purchase": 60 * 50 + 20 * 90,
        "heating_above_contract": 20 * 60,
        "agency_recovery": -100 * 45,
    }
    assert lines(market, "H1", JANUARY) == {"government_price_energy": 60 * 45}


def test_a_government_price_replaces_a_users_own_contracts(market):
    assert lines(market, "OWN", JANUARY) == {
        "green_market_purchase": 20 * 320,
        "government_price_offset": -20 * 320,
        "government_price_energy": 25 * 280,
    }


def test_users_pay_their_package_or_their_agents_price(market):
    assert lines(market, "SHOP", JANUARY) == {"retail_energy": 7 * 370}
    assert lines(market, "NAMED", JANUARY) == {"agency_energy": 2 * 330}
    assert lines(market, "R", JANUARY) == {
        "green_market_purchase": 10 * 330,
        "agency_recovery": -2 * 330,
        "retail_energy_income": -7 * 370,
    }


def test_a_spread_follows_the_retailers_average_and_a_deviation_pays_its_surcharge(market):
    # After the buy-back the average is (10 × 330 + 30 × 350) ÷ 40 = 345. Of 2 MWh over, 0.5 is tolerated.
    assert lines(market, "SPREAD", FEBRUARY) == {"retail_energy": 12 * 349, "retail_deviation": Decimal("52.35")}


def test_a_government_price_replaces_a_package(market):
    assert lines(market, "DECREED", FEBRUARY) == {"retail_energy": 5 * 280}
    assert lines(market, "R", FEBRUARY)["retail_energy_income"] == -(12 * 349 + 5 * 280)


def test_a_deviation_is_reported_and_not_priced(market):
    assert lines(market, "TECH", JANUARY) == {"green_market_purchase": 10 * 340}
    query = "select participant_id, unpriced_mwh from green_buyer_settlements where unpriced_mwh <> 0 and month = ?"
    assert dict(market.rows(query, f"{JANUARY}-01")) == {"TECH": 2, "R": -1}
    assert "deviation_unpriced" in market.codes("warning")


def test_a_contract_of_no_volume_makes_all_energy_a_deviation(market):
    assert lines(market, "NIL", FEBRUARY) == {"green_market_purchase": 0}
    assert statuses(market, "NIL") == {2: "computed"}


@pytest.mark.parametrize(
    ("name", "month", "status", "code"),
    [
        ("ALONE", 3, "withheld", "energy_unpriced"),
        ("FEE", 3, "withheld", "green_package_unusable"),
        ("DEAR", 3, "provisional", "green_package_unusable"),
        ("R_HEAT", 3, "withheld", "heating_price_missing"),
        ("BETWEEN", 4, "provisional", "agent_in_doubt"),
    ],
)
def test_energy_without_a_sure_price_or_buyer_is_not_computed(market, name, month, status, code):
    assert statuses(market, name)[month] == status
    assert (name, month, code) in blockers(market, 2024)


def test_doubt_about_a_user_reaches_those_who_may_buy_for_it(market):
    purchases = """
        select participant_id, month(month) from statement_lines
        where line_type in ('green_market_purchase', 'heating_above_contract') and status = 'provisional'
    """
    assert set(market.rows(purchases)) == {("BJ_GRID", 3), ("GA", 4), ("GB", 4)}
    assert statuses(market, "UNLISTED") == {3: "computed"}


def test_a_giver_keeps_its_terms_and_its_subsidy(market):
    assert lines(market, "G", JANUARY) == {
        "tier_guaranteed": 90 * 370,
        "tier_heating": 60 * 50,
        "tier_bilateral": 15 * 320 + 10 * 330,
        "tier_excess": 125 * 300,
        "transferred_contract": 5 * 320,
        "transfer_payment": -5 * 310,
        "subsidy": 300 * 168,
    }


def test_only_contract_volume_is_exempt_from_peak_regulation_costs(market):
    exempt = "select participant_id, exempt_mwh, liable_mwh from peak_regulation_exemptions order by 1"
    assert market.rows(exempt) == [("G", 85, 215), ("SHORT", 5, 90)]


def test_the_clearing_account_keeps_each_cause_apart(market):
    expected = {
        "guaranteed_yuan": -180 * 370,
        "excess_yuan": -125 * 300,
        "undelivered_yuan": 15 * 90,
        "heating_above_contract_yuan": 20 * 60,
        "government_price_yuan": 25 * 280 - 20 * 320,
        "other_markets_yuan": 10 * 340 + 5 * 310,
    }
    query = f"select balance_yuan, {', '.join(expected)} from green_clearing_account where month = '{JANUARY}-01'"
    [(balance, *causes)] = market.rows(query)
    assert dict(zip(expected, causes, strict=True)) == expected
    assert balance == on_statements(market, JANUARY) == sum(expected.values())


def test_what_is_owed_outside_includes_buy_backs_and_outside_retailers(market):
    query = f"select balance_yuan, other_markets_yuan from green_clearing_account where month = '{FEBRUARY}-01'"
    owed = 10 * 330 + 30 * 350 + 10 * (350 - 345) + 4 * 360
    assert market.rows(query) == [(owed, owed)]
    assert on_statements(market, FEBRUARY) == owed


def on_statements(market, month):
    signed = "case when participant_id in ('G', 'SHORT') then -amount_yuan else amount_yuan end"
    query = f"select sum({signed}) from statement_lines where line_type <> 'subsidy' and month = ?"
    return market.value(query, f"{month}-01")
