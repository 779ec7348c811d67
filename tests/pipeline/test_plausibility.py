"""Every expectation on the inputs fails in a real run, on files that the reader accepts."""

from decimal import Decimal

import pytest

from dagster_project.pipeline.quality.suites import shipped_suites
from tests.pipeline.helpers import edit_rows, last_run
from tests.support.processes import settle
from tests.support.scenario import copy_workspace, write_tables

EXPECTATIONS = [
    (suite.subject, each)
    for suite in shipped_suites()
    if suite.layer == "inputs"
    for each in suite.declared["expectations"]
]


def times(factor):
    return lambda cell: Decimal(cell) * Decimal(factor)


def damage(workspace):
    edit_rows(workspace, "monthly_readings", {"meter_id": "M-BJ-AUTO", "month": "2024-02"}, kwh=times(4))
    edit_rows(workspace, "monthly_readings", {"meter_id": "M-TJ-BIKES", "month": "2024-03"}, kwh=times("0.19"))
    # 99 MW and 29 days make 68,904 MWh.
    edit_rows(workspace, "monthly_readings", {"meter_id": "M-WIND-2", "month": "2024-02"}, kwh=55_123_200)
    edit_rows(workspace, "installed_capacity", {"participant_id": "SOLAR-1"}, capacity_mw=times("0.3"))
    lot = {"contract_id": "Y-TECH-1-WIND-2", "month": "2024-02"}
    edit_rows(workspace, "contracts", lot, mwh=times("0.01"), price=3166.8)
    edit_rows(workspace, "contracts", {"kind": "green", "month": "2024-01"}, environmental_price=400)
    edit_rows(workspace, "auction_results", {"month": "2024-01", "zone": "outside"}, price=4094.3)
    edit_rows(workspace, "benchmark_prices", {"region": "tianjin"}, price=3655)
    edit_rows(workspace, "grid_generation", {"month": "2023-01"}, generation_mwh=times(10), on_grid_mwh=times(10))
    edit_rows(workspace, "green_years", {}, wind_hours=190, solar_hours=140, excess_price=2550)
    edit_rows(workspace, "retail_contracts", {"participant_id": "BJ-CHIPS", "month": "2024-01"}, contract_mwh=times(10))
    edit_rows(workspace, "retail_contracts", {"package": "fixed_fee"}, service_fee=400)
    edit_rows(workspace, "retail_contracts", {"package": "fixed_price"}, price=4000)
    write_tables(workspace.root, **OTHER_TABLES)


OTHER_TABLES = {
    "deviation_bands": "market,valid_from,up_to_rate,u1,u2\nbeijing,2024-06,0.05,1,1\nbeijing,2024-06,,11,9",
    "government_prices": "region,user_class,valid_from,price\nbeijing,heating,2024-01,3000",
    "heating_listings": "listing_id,month,buyer_id,mwh,price\nL1,2024-01,HEAT-1,100,1900",
    "power_factor_rates": "standard,power_factor,rate\n0.9,0.5,5",
    "subsidy_rates": "participant_id,level,valid_from,price\nWIND-2,national,2024-01,0.18",
    "tariffs": """
        region,tariff_class,month,line_loss,transmission,system_operation,government_funds
        beijing,10kV,2024-01,15,2065,20,270
    """,
    "tou_ratios": "region,tou_class,valid_from,peak_ratio,valley_ratio\nbeijing,mine,2024-01,16,0.4",
}


@pytest.fixture(scope="module")
def implausible(built_once, sample_run):
    def build(workspace):
        damage(copy_workspace(sample_run.workspace.root, workspace.root))
        settle("run", "-w", workspace.root)

    return built_once("implausible", build)


@pytest.mark.slow
def test_each_fails_as_a_warning_and_none_does_on_the_sample(implausible, sample_run):
    found = implausible.rows("select severity, message from findings where code = 'expectation_failed'")
    silent = [
        (subject, each["kwargs"]["column"])
        for subject, each in EXPECTATIONS
        if not any(message.startswith(f"{subject}.{each['kwargs']['column']} is ") for _, message in found)
    ]
    assert silent == []
    assert {severity for severity, _ in found} == {"warning"}
    assert "expectation_failed" not in sample_run.codes("warning")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("start", "participant", "meter", "month"),
    [
        ("inputs.meter_days.times_its_neighbours is", "BJ-AUTO", "M-BJ-AUTO", "2024-02"),
        ("inputs.meter_days.share_of_earlier_months is", "TJ-BIKES", "M-TJ-BIKES", "2024-03"),
        ("inputs.meter_days.load_factor is 0.8 ", "WIND-2", "M-WIND-2", "2024-02"),
        ("inputs.contracts.price is 3166.8", "TECH-1", None, "2024-02"),
    ],
)
def test_a_warning_says_who_and_when(implausible, start, participant, meter, month):
    [(message, *place)] = implausible.rows(
        "select message, participant_id, meter_id, strftime(month, '%Y-%m') from findings where message ^@ ?",
        start,
    )
    assert place == [participant, meter, month]
    assert participant in message and month in message


@pytest.mark.slow
def test_dagster_shows_them_as_failed_checks_of_their_inputs(implausible):
    checks = [check for check in last_run(implausible.workspace).checks if check.check_name == "great_expectations"]
    failed = {".".join(check.asset_key.path) for check in checks if not check.passed and check.severity.value == "WARN"}
    assert failed >= {subject for subject, _ in EXPECTATIONS}
