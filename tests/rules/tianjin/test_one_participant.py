"""Edition 2027 with `whole_market = false`: January and March lack what only the exchange knows; February has it."""

import pytest

from tests.rules.tianjin.statements import codes, lines

MONTHS = ("2027-01", "2027-02", "2027-03")


@pytest.fixture(scope="module")
def settled(settle_in_april):
    metered = ["G", "U", "C", "D"]
    return settle_in_april(
        "tianjin-one-participant",
        roles={"generator": ["G"], "direct_user": ["U"], "retailer": ["R"], "retail_user": ["C", "D"]},
        metered=metered,
        settings="whole_market = false",
        monthly_readings="\n".join(["meter_id,month,kwh", *(f"{who},{m},100000" for who in metered for m in MONTHS)]),
        reference_prices="\n".join(["market,month,kind,price", *(f"tianjin,{month},base,400" for month in MONTHS)]),
        contracts="""
            contract_id,month,kind,seller_id,buyer_id,mwh,price,signed_at,environmental_price,buyer_compensation_price
            SOLD,2027-01,green,G,XU,100,380,2026-11-20,20,4
            SOLD,2027-02,green,G,XU,100,380,2026-11-20,20,4
            SOLD,2027-03,bilateral,G,XU,100,380,2026-11-20,,
            BOUGHT,2027-01,green,X,U,100,380,2026-11-20,20,
            BOUGHT,2027-02,green,X,U,100,380,2026-11-20,20,""",
        green_volumes="""
            contract_id,month,seller_side_mwh,buyer_side_mwh
            SOLD,2027-02,,90.5
            BOUGHT,2027-02,80.9,""",
        tianjin_fund_totals="""
            month,fund,fund_yuan,energy_mwh
            2027-02,generators,1000,30000
            2027-02,users,2000,30000
            2027-03,generators,1000,99""",
        retail_contracts="""
            participant_id,month,retailer_id,contract_mwh,package,price,green_mwh,environmental_price,\
compensation_price,retailer_average,green_supplied_mwh
            C,2027-01,XR,100,price_all_in,370,60,20,5,,
            C,2027-02,XR,100,price_all_in,370,60,20,5,358,50.5
            D,2027-01,R,100,price_all_in,370,,,,,""",
    )


def test_a_share_is_its_proportion_of_the_published_fund(settled):
    assert lines(settled, "G", 2)["generator_fund"] == "3.33"
    assert lines(settled, "U", 2)["user_fund"] == "-6.67"
    assert codes(settled, "blocker", 2) == set()


def test_without_usable_totals_a_share_is_withheld(settled):
    assert lines(settled, "U", 3) == {"deviation conventional": "40800", "user_fund": None}
    assert lines(settled, "G", 3) == {"generator_contract SOLD": "38000", "generator_fund": None}
    assert codes(settled, "blocker", 3) == {"fund_totals_missing", "fund_totals_unusable"}


def test_the_edition_s_first_month_has_no_users_fund(settled):
    assert "user_fund" not in lines(settled, "U", 1)


def test_the_other_side_of_a_green_contract_is_stated_or_withheld(settled):
    assert lines(settled, "U", 1)["environmental_value BOUGHT"] is None
    assert lines(settled, "G", 1)["environmental_value SOLD"] is None
    assert lines(settled, "U", 2)["environmental_value BOUGHT"] == str(80 * 20)
    assert lines(settled, "G", 2)["environmental_value SOLD"] == str(90 * 20)
    assert lines(settled, "G", 2)["buyer_shortfall SOLD"] == "38"  # 9.5 × 4


def test_a_retailer_whose_contracts_are_elsewhere_is_not_one_that_bought_nothing(settled):
    assert lines(settled, "C", 1) == dict.fromkeys(
        ["retail_energy XR", "environmental_value XR", "seller_shortfall XR"]
    )
    assert lines(settled, "D", 1) == {"retail_energy R": None}
    # 370 − (370 − 358 − 2) × 50%; 50 whole MWh at 20; 9.5 MWh not supplied at 5.
    assert lines(settled, "C", 2) == {
        "retail_energy XR": "36500",
        "environmental_value XR": "1000",
        "seller_shortfall XR": "-47.50",
    }
