"""One January of buyers, agents and government prices, and the grid's account of it."""

import pytest

from tests.rules.green_market import contract, lines, settle_market

JANUARY = "2024-01"


@pytest.fixture(scope="module")
def market(tmp_path_factory):
    metered = {"G": 300, "SHORT": 95, "H1": 60, "H2": 40, "OWN": 25, "TECH": 12, "SHOP": 7, "NAMED": 2, "ALONE": 3}
    return settle_market(
        tmp_path_factory.mktemp("buyers"),
        {"G": 1, "SHORT": 1},
        {name: {JANUARY: mwh} for name, mwh in metered.items()},
        [
            contract("L1", JANUARY, "G", "GA", 60, 50, "heating_listing"),
            contract("L2", JANUARY, "SHORT", "GA", 20, 90, "heating_listing"),
            contract("B1", JANUARY, "G", "OWN", 20, 320),
            contract("B2", JANUARY, "G", "R", 10, 330),
            contract("B3", JANUARY, "FAR", "TECH", 10, 340),
            contract("T", JANUARY, "G", "FAR", 5, 310, "transfer", "B1"),
            contract("NIL", JANUARY, "G", "TECH", 0, 1),
        ],
        [
            "GA,grid_agent,jjj_green,jibei,,",
            "R,retailer,jjj_green,jibei,,",
            "FAR,generator,external,,,",
            *(f"{name},direct_user,jjj_green,jibei,heating," for name in ("H1", "H2")),
            "OWN,direct_user,jjj_green,jibei,substitution,",
            *(f"{name},direct_user,jjj_green,jibei,hightech," for name in ("TECH", "NAMED", "ALONE")),
            "SHOP,retail_user,jjj_green,jibei,hightech,",
        ],
        government_prices="region,user_class,valid_from,price\njibei,heating,2023-11,45\njibei,substitution,2023-11,280",
        retail_contracts="participant_id,month,retailer_id,contract_mwh,package,price\nSHOP,2024-01,R,7,fixed_price,370",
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


def test_users_pay_their_agent_its_price(market):
    assert lines(market, "SHOP", JANUARY) == {"agency_energy": 7 * 330}
    assert lines(market, "R", JANUARY) == {"green_market_purchase": 10 * 330, "agency_recovery": -(7 + 2) * 330}


def test_a_deviation_is_reported_and_not_priced(market):
    assert lines(market, "TECH", JANUARY) == {"green_market_purchase": 10 * 340}
    unpriced = market.rows("select participant_id, unpriced_mwh from green_buyer_settlements where unpriced_mwh <> 0")
    assert dict(unpriced) == {"TECH": 2, "R": -1, "ALONE": 3}
    assert "deviation_unpriced" in market.codes("warning")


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
    [(balance, *causes)] = market.rows(f"select balance_yuan, {', '.join(expected)} from green_clearing_account")
    assert dict(zip(expected, causes, strict=True)) == expected
    signed = "case when participant_id in ('G', 'SHORT') then -amount_yuan else amount_yuan end"
    on_statements = market.value(f"select sum({signed}) from statement_lines where line_type <> 'subsidy'")
    assert balance == on_statements == sum(expected.values())
