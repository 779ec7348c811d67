"""The demo's months under the rules in force: Beijing 2026, Jibei 2026, Tianjin 2027 and the mechanism price."""

from dagster_project.demo.in_force.cast import SCENARIO
from dagster_project.demo.in_force.contracts import contract_tables
from dagster_project.demo.in_force.prices import published_tables
from dagster_project.demo.in_force.readings import interval_files, monthly_readings
from dagster_project.demo.in_force.retail import retail_tables
from dagster_project.demo.in_force.standing import standing_tables
from dagster_project.demo.scenario import Tables
from dagster_project.demo.tariffs import tariff_tables


def in_force_inputs() -> tuple[Tables, dict[str, bytes]]:
    """Rows to add to each table, and meter files by their path below inputs/."""
    tables = contract_tables(SCENARIO)
    contracts = tables["contracts"]
    tables["monthly_readings"] = list(monthly_readings(SCENARIO, contracts))
    tables |= standing_tables(SCENARIO) | tariff_tables(SCENARIO)
    tables |= published_tables(SCENARIO, contracts) | retail_tables(SCENARIO, contracts)
    return tables, interval_files(SCENARIO)
