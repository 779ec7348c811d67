"""The master data of 2026, and the terms that hold all year."""

from datetime import date

from dagster_project.demo.scenario import Row, Scenario, Tables, rows_of
from dagster_project.demo.standing import VOLTAGES_KV

_SOURCE = "Synthetic"


def standing_tables(scenario: Scenario) -> Tables:
    year, first, last = scenario.year, scenario.label(1), scenario.label(12)
    tables = scenario.master_tables()
    for row in tables["participants"]:
        row["voltage_kv"] = VOLTAGES_KV.get(row["tariff_class"])
    for row in tables["meters"]:
        row["valid_from"] = date(year, 1, 1)
    return tables | {
        # Tianjin's text for this year was not found, so the demo settles it by the next year's method.
        "rule_editions": rows_of("market valid_from edition", ("tianjin", first, "2027")),
        "rule_parameters": rows_of(
            "market name valid_from valid_to value article",
            ("beijing", "average_spread", first, last, 6, _SOURCE),
            ("tianjin", "grid_loss_rate", first, last, 0.015, _SOURCE),
            # The demo's markets are whole, though far smaller than the real ones.
            *((market, "planned_direct_mwh", first, last, 100_000, _SOURCE) for market in ("jibei", "tianjin")),
        ),
        "mechanism_terms": rows_of(
            "participant_id year technology price ratio annual_mwh",
            ("BJ-SOLAR", year, "solar", 359.8, 0.5, 25_000),
            ("JB-WIND", year, "wind", 350, 0.3, None),
        ),
        "participant_changes": rows_of("participant_id valid_from voltage_kv", ("JB-STEEL", scenario.label(7), 110)),
        "bonds": [
            {"retailer_id": retailer.id, "year": year, "bond_id": f"B-{retailer.id}", "limit_mwh": 100_000}
            for retailer in scenario.select(None, "retailer")
        ],
        "user_years": _user_years(scenario),
    }


def _user_years(scenario: Scenario) -> list[Row]:
    rows = []
    for user in scenario.select(None, "direct_user", "retailer"):
        mwh = sum(scenario.mwh(user, month) for month in range(1, 13))
        # Jibei's retailer has signed too little for the year, and is charged for it in January.
        annual_mwh = round(mwh * (0.715 if user.role == "retailer" else 0.9)) if user.market == "jibei" else None
        rows.append((user.id, scenario.year, round(mwh * 0.96), round(mwh / 4000, 1), annual_mwh))
    return rows_of("participant_id year previous_year_mwh max_load_mw annual_contract_mwh", *rows)
