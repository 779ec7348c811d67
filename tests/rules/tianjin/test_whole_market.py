"""Edition 2027 in a small market: January is complete, February lacks its base price, and March lacks terms.

The base price is 400, so over-use costs 408. April is still running.
"""

from datetime import date, datetime, timedelta
from decimal import Decimal

import pytest

from tests.rules.tianjin.statements import codes, lines

MONTHS = ("2027-01", "2027-02", "2027-03")
KWH = {"G": 100_000, "AGENCY": 50_000, "C": 200_000, "LOOSE": 10_000, "OLD": 10_000, "GREEN": 10_000, "IDLE": 0}


def each_month(header, *rows):
    return "\n".join([header, *(row.format(month) for month in MONTHS for row in rows)])


@pytest.fixture(scope="module")
def settled(settle_in_april):
    hours = (datetime(2027, 4, 1) + timedelta(hours=hour) for hour in range(48))
    return settle_in_april(
        "tianjin-whole-market",
        roles={
            "generator": ["G", "IDLE"],
            "direct_user": ["U", "AGENCY"],
            "retailer": ["R", "R2"],
            "retail_user": ["C", "LOOSE", "OLD", "GREEN"],
        },
        metered=["U", *KWH],
        billed=["U"],
        monthly_readings=each_month(
            "meter_id,month,kwh,period",
            "U,{},60000,peak",
            "U,{},50000,valley",
            *(f"{who},{{}},{kwh}," for who, kwh in KWH.items()),
        ),
        meter_readings="\n".join(["meter_id,interval_start,kwh", *(f"U,{hour},100" for hour in hours)]),
        tariffs=each_month(
            "region,tariff_class,month,line_loss,transmission,system_operation,government_funds",
            "tianjin,general,{},0,0,0,0",
        ),
        tou_ratios="region,tou_class,valid_from,peak_ratio,valley_ratio\ntianjin,general,2027-01,1.5,0.5",
        agency_purchases="participant_id,valid_from\nAGENCY,2026-01",
        benchmark_prices="region,valid_from,price\ntianjin,2017-07,365.5",
        reference_prices="market,month,kind,price\ntianjin,2027-01,base,400\ntianjin,2027-03,base,400",
        contracts=each_month(
            "contract_id,month,kind,seller_id,buyer_id,mwh,price,signed_at,loss_rate,environmental_price,fuel",
            "GU,{},bilateral,G,U,100,410,2026-11-20,0.2,,",
            "XR,{},bilateral,X,R,210,350,2026-11-20,,,",
        )
        + """
            XG,2027-03,green,X,R2,10,440,2026-11-20,,20,
            COAL,2027-03,green,X,AGENCY,10,350,2026-11-20,,20,coal
            GIVEN,2027-04,transfer,U,R,40,400,2027-03-20,,,
            GU,2027-04,bilateral,G,U,100,410,2026-11-20,,,
            XU,2027-04,green,X,U,80,380,2026-11-20,,20,""",
        retail_contracts="""
            participant_id,month,retailer_id,contract_mwh,package,price,价差分成比例,penalty_rate,spread,green_mwh
            C,2027-01,R,200,固定价格+价差分成,370,50%,0.01,,
            C,2027-02,R,200,price_and_share,370,0.5,0.01,,
            C,2027-03,R,190,price_and_share,340,,,,
            OLD,2027-01,R,10,fixed_spread,,,,5,
            OLD,2027-02,R,10,fixed_spread,,,,5,
            OLD,2027-03,R,10,fixed_spread,,,,5,
            GREEN,2027-01,R2,10,price_all_in,370,,0.02,,
            GREEN,2027-02,R2,10,price_all_in,370,,,,
            GREEN,2027-03,R2,10,price_all_in,370,,,,10""",
    )


def test_a_generator_is_grossed_up_and_gets_its_own_fund_back(settled):
    # 100 ÷ 0.8 = 125 MWh; it is 25 short at its own 410, which is 10 above the base price.
    assert lines(settled, "G", 1) == {
        "generator_contract GU": "51250",
        "generator_deviation": "-10250",
        "generator_fund": "250",
    }


def test_a_complete_month(settled):
    assert codes(settled, "blocker", 1) == set()
    assert lines(settled, "U", 1) == {"wholesale_contract GU": "41000", "deviation conventional": "4080"}
    # 370 − (370 − 350) × 50%, the share being in the column that the package's own form names.
    assert lines(settled, "C", 1) == {"retail_energy R": "72000"}
    assert lines(settled, "LOOSE", 1) == {"unpackaged_energy": "4080"}
    assert lines(settled, "OLD", 1) == {"retail_energy R": "3550"}
    assert lines(settled, "AGENCY", 1) == {}
    assert {"user_without_package", "package_of_2022", "retail_term_outside_package"} <= codes(settled, "warning", 1)


def test_a_direct_user_s_bill_floats_each_price(settled):
    # Both 100 MWh at 410 and 10 MWh at 408 are split 60 : 50, and float by half.
    peak = Decimal("11181.73") + Decimal("1112.82")  # 54.545 × 205 and 5.455 × 204
    valley = -Decimal("9318.28") - Decimal("927.18")  # 45.455 × 205 and 4.545 × 204
    assert settled.rows("""
        select line_type, sum(amount_yuan) from statement_lines
        where participant_id = 'U' and month = '2027-01-01' and line_type like 'tou%' group by all order by all
    """) == [("tou_peak", peak), ("tou_valley", valley)]


def test_a_missing_base_price_withholds_just_what_rests_on_it(settled):
    assert codes(settled, "blocker", 2) >= {"base_price_missing", "fund_waits_for_users"}
    # January gained 8 yuan on each of 30 MWh, and February's use is 110 + 210 + 10 + 10 MWh: 240 × 110 / 340.
    assert lines(settled, "G", 2)["generator_contract GU"] == "51250"
    assert lines(settled, "U", 2, "provisional") == {
        "wholesale_contract GU": "41000",
        "deviation conventional": None,
        "user_fund": "-77.65",
    }
    assert lines(settled, "C", 2) == {"retail_energy R": "72000"}
    assert lines(settled, "GREEN", 2) == {"retail_energy R2": None}
    assert lines(settled, "LOOSE", 2, "provisional")["unpackaged_energy"] is None
    assert lines(settled, "U", 3)["user_fund"] is None


def test_a_missing_term_withholds_just_what_rests_on_it(settled):
    assert codes(settled, "blocker", 3) >= {
        "package_term_missing",
        "grid_loss_rate_missing",
        "environmental_price_missing",
        "green_source_not_renewable",
    }
    # At 340 the price is below the average, so it needs no share; the 10 MWh of deviation need their rate.
    assert lines(settled, "C", 3, "provisional") == {"retail_energy R": "68000", "retail_deviation R": None}
    assert lines(settled, "GREEN", 3) == {"retail_energy R2": "3700", "environmental_value R2": None}
    assert lines(settled, "R2", 3)["deviation inside_green"] is None
    assert lines(settled, "AGENCY", 3, "provisional")["environmental_value COAL"] is None


def test_the_running_month_is_projected_by_books_at_the_latest_base_price(settled):
    # 0.1 MWh an hour makes 72: 8 short of the green book at r3(380 × 0.98), and all 60 of the other at 400 × 0.98.
    assert settled.rows("""
        select day, projected_mwh, projected_deviation_mwh, projected_deviation_yuan, price_basis
        from month_to_date_positions where is_latest and participant_id = 'U'
    """) == [(date(2027, 4, 2), 72, -68, -8 * Decimal("372.4") - 60 * 392, "earlier_base")]


def test_a_price_outside_the_band_fails_its_check(settled):
    failed = settled.rows("select check_code, reference, limit_value from compliance where not passed")
    assert failed == [("contract_price_ceiling", "XG", Decimal("438.6"))]
