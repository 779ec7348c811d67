"""The end user's bill. Prices are made up; expected amounts are worked out beside each case."""

from decimal import Decimal as D

import pytest

from dagster_project.core.findings import Refusal
from tests.support.scenario import settle_tables

# Users who each use exactly their contract, so that their market charges them energy alone.
BEIJING = {
    "FULL": "two_part",
    "CAPACITY": "two_part",
    "SHOP": "single_part_low_voltage",
    "NO-TOU": "plain",
    "NO-CLASS": "",
    "NO-TARIFF": "misspelt",
    "NO-RATIOS": "odd",
    "NO-PERIODS": "single_part_low_voltage",
    "NO-DEMAND": "two_part",
    "NO-TERMS": "two_part",
    "LOW-FACTOR": "plain",
}
UNSPLIT = ("NO-TOU", "NO-PERIODS")
SPLIT_KWH = {"sharp": 10_000, "peak": 20_000, "flat": 30_000, "valley": 40_000}
MONTHLY = [*BEIJING, "RETAIL", "TIANJIN", "GREEN", "HEAT", "IDLE-GREEN"]
BY_HOUR = ("HOURLY", "RESCALED")


def csv(header, *rows):
    return "\n".join([header, *rows])


def monthly_rows(user):
    if user in UNSPLIT:
        return [f"{user},2024-07,100000,"]
    return [f"{user},2024-07,{kwh},{period}" for period, kwh in SPLIT_KWH.items()]


TABLES = {
    "participants": csv(
        "participant_id,name,role,market,region,user_class,tariff_class",
        "G,G,generator,external,,,",
        "R,R,retailer,beijing,beijing,,",
        "AGENT,A,grid_agent,jjj_green,jibei,,",
        *(f"{user},{user},direct_user,beijing,beijing,,{tariff}" for user, tariff in BEIJING.items()),
        *(f"{user},{user},direct_user,beijing,beijing,,two_part" for user in BY_HOUR),
        "RETAIL,U,retail_user,beijing,beijing,,single_part_low_voltage",
        "TIANJIN,U,direct_user,tianjin,tianjin,,industry",
        "GREEN,U,direct_user,jjj_green,beijing,hightech,single_part_low_voltage",
        "IDLE-GREEN,U,direct_user,jjj_green,beijing,hightech,single_part_low_voltage",
        "HEAT,U,direct_user,jjj_green,jibei,heating,heating",
    ),
    "meters": csv("meter_id,participant_id", *(f"{user},{user}" for user in (*MONTHLY, *BY_HOUR))),
    "monthly_readings": csv(
        "meter_id,month,kwh,period",
        *(row for user in MONTHLY for row in monthly_rows(user)),
        "RESCALED,2024-07,100000,",
    ),
    # 100 kWh an hour, and 300 from 16:00: flat for most of the year, but sharp in July.
    "meter_readings": csv(
        "meter_id,interval_start,kwh",
        *(
            f"{user},2024-07-{day:02} {hour:02}:00,{300 if hour == 16 else 100}"
            for user in BY_HOUR
            for day in range(1, 32)
            for hour in range(24)
        ),
    ),
    "contracts": csv(
        "contract_id,month,kind,seller_id,buyer_id,mwh,price,signed_at,environmental_price,"
        "sharp_mwh,peak_mwh,flat_mwh,valley_mwh",
        *(
            f"{user},2024-07,bilateral,G,{user},100,400,2023-12-01,,,,,"
            for user in (*BEIJING, "TIANJIN", "RESCALED")
            if user not in ("FULL", "CAPACITY")
        ),
        "FULL,2024-07,bilateral,G,FULL,100,400,2023-12-01,,5,25,30,40",
        "CAPACITY,2024-07,green,G,CAPACITY,100,400,2023-12-01,30,,,,",
        "HOURLY,2024-07,bilateral,G,HOURLY,80.6,400,2023-12-01,,,,,",
        "R1,2024-07,bilateral,G,R,90,400,2023-12-01,,,30,30,30",
        "R2,2024-07,bilateral,G,R,20,400,2023-12-01,,,,,",
        "R3,2024-07,transfer,R,NO-CLASS,10,400,2024-06-20,,,4,6,",
        "GREEN1,2024-07,bilateral,G,GREEN,75,300,2023-12-01,,,,,",
        "GREEN2,2024-07,bilateral,G,GREEN,25,340,2023-12-01,,,,,",
        "HEAT,2024-07,heating_listing,G,AGENT,100,150,2024-06-16,,,,,",
    ),
    "retail_contracts": """
        participant_id,month,retailer_id,contract_mwh,package,service_fee
        RETAIL,2024-07,R,100,fixed_fee,10
    """,
    "green_years": "year,alpha,excess_price\n2024,2,250",
    "benchmark_prices": "region,valid_from,price\nbeijing,2020-01,360\ntianjin,2020-01,365\njibei,2020-01,372",
    "auction_results": "market,month,zone,mwh,price\nbeijing,2024-07,all,1,400\ntianjin,2024-07,all,1,400",
    # What the Beijing users pay in all, so that the deviation fund is 0: 1,380.6 MWh at 400.
    "grid_payments": "month,amount_yuan\n2024-07,552240",
    "tariffs": csv(
        "region,tariff_class,month,tou_class,regional_fee,regional_loss,line_loss,transmission,system_operation,"
        "government_funds,demand_yuan_per_kw,capacity_yuan_per_kva",
        "beijing,two_part,2024-07,,8,2,12,200,-5,27,50,30",
        "beijing,single_part_low_voltage,2024-07,,,,12,400,-5,27,,",
        "beijing,plain,2024-07,flat_rate,,,12,400,-5,27,,",
        "beijing,odd,2024-07,,,,12,400,-5,27,,",
        "tianjin,industry,2024-07,,,,15,150,90,27,,",
        "jibei,heating,2024-07,,,,0,100,0,20,,",
    ),
    "tou_ratios": """
        region,tou_class,valid_from,sharp_ratio,peak_ratio,valley_ratio,transmission_floats
        tianjin,industry,2023-01,1.8,1.5,0.5,true
        tianjin,industry,2024-07,1.92,1.6,0.4,true
        tianjin,industry,2024-08,3,2,0.1,true
        jibei,heating,2024-01,,1.5,0.5,
    """,
    "supply_terms": """
        participant_id,valid_from,basic_charge,capacity_kva,power_factor_standard
        FULL,2023-01,capacity,1000,
        FULL,2024-07,demand,1000,0.9
        CAPACITY,2024-01,capacity,630,0.9
        HOURLY,2024-01,demand,,
        NO-DEMAND,2024-01,demand,,0.9
        LOW-FACTOR,2024-01,,,0.9
    """,
    "billing_readings": """
        participant_id,month,max_demand_kw,power_factor
        FULL,2024-07,412.5,0.97
        CAPACITY,2024-07,,0.85
        LOW-FACTOR,2024-07,,0.6
    """,
    "power_factor_rates": """
        standard,power_factor,rate
        0.9,0.85,0.025
        0.9,0.86,0.02
        0.9,0.9,0
        0.9,0.95,-0.0075
        0.85,0.5,0.3
    """,
}
TARIFF_TABLES = ("tariffs", "tou_ratios", "supply_terms", "billing_readings", "power_factor_rates")


@pytest.fixture(scope="module")
def july(tmp_path_factory):
    return settle_tables(tmp_path_factory.mktemp("bills"), **TABLES)


def amounts(settled, user):
    query = "select line_type, sum(amount_yuan) from statement_lines where participant_id = ? group by line_type"
    return dict(settled.rows(query, user))


def by_period(settled, user, column, mart="bill_periods"):
    found = dict(settled.rows(f"select period, {column} from {mart} where participant_id = ?", user))
    return [found[period] for period in SPLIT_KWH]


def blockers(settled, user):
    query = "select code from findings where severity = 'blocker' and participant_id = ?"
    return {code for (code,) in settled.rows(query, user)}


def test_a_two_part_bill_line_by_line(july):
    expected = {
        "tou_sharp": 3772,  # 10 × (400 + 8 + 2) × 0.92
        "tou_peak": 4920,  # 20 × 410 × 0.6
        "tou_valley": -9840,  # 40 × 410 × −0.6
        "regional_transmission": 1000,
        "line_loss": 1200,
        "transmission": 20000,
        "system_operation": -500,
        "government_funds": 2700,
        "demand_charge": 20625,  # 412.5 × 50, under the later of its two rows of terms
        "power_factor": D("-608.83"),  # (40000 + all the above but the funds = 81177) × −0.75% = −608.8275
    }
    assert amounts(july, "FULL").items() >= expected.items()
    total = july.value("select total_yuan from bills where participant_id = 'FULL'")
    assert total == 40000 + sum(expected.values()) == sum(amounts(july, "FULL").values())


@pytest.mark.parametrize(
    ("user", "prices"),
    [
        ("SHOP", [1118, 1118, 834, 578]),  # 400 × (1.71, 1.71, 1, 0.36) + 434
        ("RETAIL", [D("1135.1"), D("1135.1"), 844, D("581.6")]),  # (400 + its fee of 10) × the same + 434
        ("GREEN", [D("964.1"), D("964.1"), 744, D("545.6")]),  # (75 × 300 + 25 × 340) / 100 = 310 × the same + 434
        ("TIANJIN", [1188, 1012, 682, 352]),  # (400 + 150) × (1.92, 1.6, 1, 0.4) + 132
        ("HEAT", [345, 345, 270, 195]),  # the listing's 150 × (1.5, 1.5, 1, 0.5) + 120
    ],
)
def test_energy_is_charged_exactly_once_at_each_periods_all_in_price(july, user, prices):
    assert by_period(july, user, "all_in_price_yuan_per_mwh") == prices
    once = sum(kwh // 1000 * price for kwh, price in zip(SPLIT_KWH.values(), prices, strict=True))
    assert sum(amounts(july, user).values()) == once


def test_environmental_value_neither_floats_nor_enters_the_power_factor_base(july):
    found = amounts(july, "CAPACITY")
    assert (found["tou_peak"], found["capacity_charge"]) == (4920, 630 * 30)
    assert found["power_factor"] == D("1986.30")  # (40000 − 1148 + 21700 + 18900) × 2.5%
    assert july.value("select market_yuan from bills where participant_id = 'CAPACITY'") == 40000 + 100 * 30


def test_interval_readings_give_periods_and_demand(july):
    # A July day has 3 sharp hours (one of them 16:00), 6 peak, 7 flat and 8 valley.
    assert by_period(july, "HOURLY", "mwh") == [D("15.5"), D("18.6"), D("21.7"), D("24.8")]
    assert amounts(july, "HOURLY")["demand_charge"] == 300 * 50


def test_a_monthly_total_takes_its_shape_from_the_intervals_and_loses_nothing(july):
    # 100 MWh as 5 : 6 : 7 : 8 is 19.2307…, 23.0769…, 26.9230…, 30.7692…; the two largest remainders round up.
    assert by_period(july, "RESCALED", "mwh") == [D("19.231"), D("23.077"), D("26.923"), D("30.769")]


def test_a_tariff_without_time_of_use_needs_no_periods(july):
    assert sum(amounts(july, "NO-TOU").values()) == 100 * 834
    assert not blockers(july, "NO-TOU")


@pytest.mark.parametrize(
    ("user", "codes", "withheld", "still_computed"),
    [
        ("NO-TARIFF", {"tariff_missing"}, "transmission", None),
        ("NO-RATIOS", {"tou_ratios_missing"}, "tou_peak", "transmission"),
        ("NO-PERIODS", {"periods_missing"}, "tou_valley", "transmission"),
        ("NO-DEMAND", {"basic_charge_incomplete", "power_factor_missing"}, "demand_charge", "tou_peak"),
        ("LOW-FACTOR", {"power_factor_missing"}, "power_factor", "transmission"),
        ("IDLE-GREEN", {"energy_unpriced", "flat_price_missing"}, "tou_peak", "transmission"),
    ],
)
def test_a_missing_figure_withholds_only_what_needs_it(july, user, codes, withheld, still_computed):
    found = amounts(july, user)
    assert blockers(july, user) == codes
    assert found[withheld] is None
    assert still_computed is None or found[still_computed] > 0
    assert july.value("select total_yuan from bills where participant_id = ?", user) is None


def test_what_was_never_asked_for_is_skipped_with_a_warning(july):
    assert july.rows("select * from bills where participant_id = 'NO-CLASS'") == []
    assert july.value("select basic_yuan from bills where participant_id = 'NO-TERMS'") == 0
    assert {"bills_skipped", "basic_charge_skipped"} <= july.codes("warning")


def test_declared_volumes_are_set_against_use(july):
    assert by_period(july, "FULL", "difference_mwh", "contract_periods") == [5, -5, 0, 0]
    # The retailer gave 4 peak and 6 flat MWh away, and left one contract undeclared.
    assert by_period(july, "R", "declared_mwh", "contract_periods") == [0, 26, 24, 30]
    assert by_period(july, "R", "metered_mwh", "contract_periods") == [10, 20, 30, 40]
    assert july.rows("select distinct participant_id from contract_periods where is_fully_declared") == [("FULL",)]


def test_without_tariffs_there_is_no_bill_and_one_warning(tmp_path):
    settled = settle_tables(tmp_path, **TABLES | dict.fromkeys(TARIFF_TABLES))
    assert settled.rows("select * from bills") == []
    assert settled.value("select count(*) from findings where code = 'bills_skipped'") == 1
    assert not blockers(settled, "FULL")
    assert sum(amounts(settled, "FULL").values()) == 40000


def test_own_ratios_replace_beijings_and_no_rate_table_skips_the_adjustment(tmp_path):
    ratios = "region,tou_class,valid_from,peak_ratio,valley_ratio\nbeijing,two_part,2024-01,1.5,0.5"
    settled = settle_tables(tmp_path, **TABLES | {"tou_ratios": ratios, "power_factor_rates": None})
    assert by_period(settled, "FULL", "ratio") == [D("1.5"), D("1.5"), 1, D("0.5")]
    assert by_period(settled, "SHOP", "ratio") == [D("1.71"), D("1.71"), 1, D("0.36")]
    assert "power_factor" not in amounts(settled, "FULL")
    assert "power_factor_skipped" in settled.codes("warning")


def test_a_valley_dearer_than_flat_is_refused_with_its_line(tmp_path):
    ratios = "region,tou_class,valid_from,peak_ratio,valley_ratio\nbeijing,two_part,2024-01,1.6,40"
    with pytest.raises(Refusal, match=r"tou_ratios.csv, line 2.*valley_ratio"):
        settle_tables(tmp_path, **TABLES | {"tou_ratios": ratios})
