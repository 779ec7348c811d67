"""Every file of the demo and of the small sample, by its path in the workspace."""

from dataclasses import replace
from datetime import date

from dagster_project.demo.cast import CAST
from dagster_project.demo.green import green_contracts, green_tables, regional_load
from dagster_project.demo.in_force import in_force_inputs
from dagster_project.demo.readings import SOURCES, interval_files, monthly_readings
from dagster_project.demo.retail import retail_tables
from dagster_project.demo.scenario import BENCHMARK_PRICES, Scenario, Tables
from dagster_project.demo.shapes import YEAR
from dagster_project.demo.standing import add_details, standing_tables
from dagster_project.demo.tariffs import tariff_tables, time_of_use_tables
from dagster_project.demo.trading import trading_tables
from dagster_project.demo.wholesale import wholesale_contracts, wholesale_tables
from dagster_project.demo.writing import table_csv

_SETTINGS = """\
# Synthetic data: every name, reading and contract here is made up.
whole_market = true
"""
_FUND_SIGN = """
[rules.beijing]
# The plan of 2026 prints the fund this way round, which makes it the better interpretation of 2024 too.
fund_sign = "prose"
"""

_SAMPLE_BY_HOUR = ("WIND-3", "BJ-PHARMA")
_SAMPLE_BY_MONTH = (
    *("WIND-2", "SOLAR-1", "JB-GRID", "HEAT-1", "TECH-1"),
    *("BJ-COAL-1", "BJ-AUTO", "BJ-RETAIL-1", "BJ-MALL", "BJ-CHIPS"),
    *("TJ-COAL-1", "TJ-STEEL", "TJ-RETAIL-1", "TJ-BIKES"),
)


def demo_files() -> dict[str, bytes]:
    scenario = Scenario(CAST, range(1, 13))
    tables = _core_tables(scenario, heating_season=(date(YEAR - 2, 11, 15), date(YEAR - 1, 3, 15)))
    add_details(scenario, tables)
    tables |= tariff_tables(scenario) | time_of_use_tables(scenario)
    tables |= trading_tables(tables["contracts"]) | standing_tables(scenario)
    later_tables, later_files = in_force_inputs()
    for table, rows in later_tables.items():
        tables.setdefault(table, []).extend(rows)
    return _files(tables, interval_files(scenario) | later_files, _SETTINGS + _FUND_SIGN + SOURCES)


def sample_files() -> dict[str, bytes]:
    """A quarter of a smaller cast, with the main tables only and a fortnight of regional load."""
    members = tuple(
        replace(member, metering="hours" if member.id in _SAMPLE_BY_HOUR else "monthly")
        for member in CAST
        if member.id in _SAMPLE_BY_HOUR + _SAMPLE_BY_MONTH
    )
    scenario = Scenario(members, range(1, 4))
    tables = _core_tables(scenario, heating_season=(date(YEAR - 1, 1, 2), date(YEAR - 1, 1, 15)))
    # Their guarantees would otherwise make the rest of the year due, with no readings.
    end = date(YEAR, 4, 1)
    phases = tables["installed_capacity"]
    tables["installed_capacity"] = [phase | {"retired_on": end} for phase in phases if phase["commissioned_on"] < end]
    return _files(tables, interval_files(scenario), _SETTINGS)


def _core_tables(scenario: Scenario, heating_season: tuple[date, date]) -> Tables:
    contracts = green_contracts(scenario) + wholesale_contracts(scenario)
    return {
        **scenario.master_tables(),
        "monthly_readings": list(monthly_readings(scenario, contracts)),
        "contracts": contracts,
        "benchmark_prices": [
            {"region": region, "valid_from": "2020-01", "price": price} for region, price in BENCHMARK_PRICES.items()
        ],
        "regional_load": list(regional_load(*heating_season)),
        **green_tables(scenario),
        **wholesale_tables(scenario, contracts),
        **retail_tables(scenario),
    }


def _files(tables: Tables, meter_files: dict[str, bytes], settings: str) -> dict[str, bytes]:
    inputs = {f"{table}.csv": table_csv(rows) for table, rows in tables.items()} | meter_files
    return {"settle.toml": settings.encode()} | {f"inputs/{name}": content for name, content in inputs.items()}
