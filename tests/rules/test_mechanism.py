"""The mechanism price in awkward years. Each generator makes 100 MWh a month from March, half of it at 400."""

from decimal import Decimal

import pytest

from dagster_project.core.findings import Refusal
from tests.support.quick import quick_run
from tests.support.scenario import settle_tables, write_tables

MONTHS = ("2025-03", "2025-04", "2025-05", "2025-06")
TERMS = """
    participant_id,year,technology,price,ratio,annual_mwh,opening_mwh
    CAPPED,2025,wind,400,0.5,120,0
    GAP,2025,wind,400,0.5,1000,0
    FULL,2025,wind,400,0.5,40,0
    UNCAPPED,2025,wind,400,0.5,,
    LATE,2025,wind,400,0.5,1000,
    OPENED,2025,wind,400,0.5,120,100
    NEW,2025,wind,400,0.5,1000,
    SOLAR,2025,solar,400,0.5,,
    PER_KWH,2025,wind,0.4,0.5,,
    LAPSED,2024,wind,400,0.5,,
    EXPORTER,2025,wind,400,0.5,,
"""
GENERATORS = [row.split(",")[0] for row in TERMS.split()[1:]]
MARKETS = {"EXPORTER": "jibei"}
WITHOUT_APRIL = ("GAP", "FULL", "UNCAPPED")


def rows(header, lines):
    return "\n".join([header, *lines])


@pytest.fixture(scope="module")
def settled(built_once):
    def build(workspace):
        readings = [(who, month) for who in GENERATORS for month in MONTHS]
        write_tables(
            workspace.root,
            participants=rows(
                "participant_id,name,role,market,region",
                [
                    "X,X,direct_user,external,",
                    *(f"{who},{who},generator,{MARKETS.get(who, 'tianjin')},tianjin" for who in GENERATORS),
                ],
            ),
            rule_editions="market,valid_from,edition\njibei,2025-01,2026",
            meters=rows("meter_id,participant_id", (f"{who},{who}" for who in GENERATORS)),
            monthly_readings=rows(
                "meter_id,month,kwh",
                (f"{who},{month},100000" for who, month in readings if month != "2025-04" or who not in WITHOUT_APRIL),
            ),
            installed_capacity="""
                participant_id,phase_id,technology,capacity_mw,commissioned_on
                NEW,1,wind,10,2025-03-01""",
            contracts="""
                contract_id,month,kind,seller_id,buyer_id,mwh,price,signed_at,environmental_price,zone
                FITS,2025-03,green,CAPPED,X,50,350,2025-01-01,10,
                AWAY,2025-03,bilateral,EXPORTER,X,30,350,2025-01-01,,outside
                OVER,2025-04,green,CAPPED,X,50.001,350,2025-01-01,10,""",
            auction_results=rows("market,month,zone,mwh,price", (f"tianjin,{month},all,1,350" for month in MONTHS)),
            reference_prices=rows(
                "market,month,kind,price",
                [
                    "tianjin,2025-03,solar_average,410.5",
                    *(f"{market},{month},wind_average,380" for month in MONTHS for market in ("tianjin", "jibei")),
                ],
            ),
            mechanism_terms=TERMS,
        )
        quick_run(workspace)

    return built_once("mechanism", build)


def column(settled, name, who):
    query = f"select {name} from mechanism_settlements where participant_id = ? order by month"
    return [value for (value,) in settled.rows(query, who)]


def statuses(settled, who, line_type="mechanism_difference"):
    query = "select status from statement_lines where participant_id = ? and line_type = ? order by month"
    return [status for (status,) in settled.rows(query, who, line_type)]


@pytest.mark.parametrize(
    ("who", "mwh"),
    [
        ("CAPPED", [50, 50, 20, 0]),
        ("OPENED", [20, 0, 0, 0]),
        ("GAP", [50, None, None, None]),
        ("FULL", [40, 0, 0, 0]),
        ("UNCAPPED", [50, None, 50, 50]),
        ("LAPSED", []),
    ],
)
def test_a_missing_month_withholds_only_what_the_cap_makes_rest_on_it(settled, who, mwh):
    assert column(settled, "mechanism_mwh", who) == mwh
    assert column(settled, "amount_yuan", who) == [each and each * (400 - 380) for each in mwh]


def test_energy_sold_to_other_provinces_is_left_out(settled):
    assert column(settled, "mechanism_mwh", "EXPORTER") == [(100 - 30) / 2, 50, 50, 50]


def test_a_year_that_opens_late_is_provisional_unless_the_plant_is_new(settled):
    assert statuses(settled, "LATE") == ["provisional"] * 4
    assert statuses(settled, "NEW") == ["computed"] * 4
    assert statuses(settled, "UNCAPPED") == ["computed", "withheld", "computed", "computed"]


def test_a_missing_average_withholds_the_difference_alone(settled):
    assert column(settled, "amount_yuan", "SOLAR") == [50 * Decimal("-10.5"), None, None, None]
    assert statuses(settled, "SOLAR", "generator_deviation") == ["computed"] * 4


def test_a_price_per_kwh_is_not_computed(settled):
    assert statuses(settled, "PER_KWH") == ["provisional"] * 4


def test_each_doubt_has_its_finding(settled):
    found = settled.rows("""
        select severity, code, participant_id, list(month(month) order by month)
        from findings where code like 'mechanism%' group by all order by all
    """)
    assert found == [
        ("blocker", "mechanism_average_missing", None, [4, 5, 6]),
        ("blocker", "mechanism_month_missing", "GAP", [5, 6]),
        ("blocker", "mechanism_opening_missing", "LATE", [3, 4, 5, 6]),
        ("warning", "mechanism_overlaps_green", "CAPPED", [4]),
        ("warning", "mechanism_terms_lapsed", "LAPSED", [3]),
    ]


def test_terms_that_cannot_hold_are_refused(tmp_path):
    with pytest.raises(Refusal) as refusal:
        settle_tables(
            tmp_path,
            participants="""
                participant_id,name,role,market,region
                U,U,direct_user,tianjin,tianjin
                G,G,generator,tianjin,tianjin""",
            mechanism_terms="""
                participant_id,year,technology,price,ratio,annual_mwh,opening_mwh
                U,2026,wind,400,0.5,,
                G,2026,wind,400,0.5,100,100.001""",
            reference_prices="""
                market,month,kind,period,price
                tianjin,2026-01,wind_average,flat,380
                tianjin,2026-02,wind_average,peak,380""",
        )
    assert sorted((finding.code, finding.line) for finding in refusal.value.findings) == [
        ("invalid_mechanism_terms", 2),
        ("invalid_mechanism_terms", 3),
        ("price_has_no_period", 3),
    ]
