"""The demo's inputs for the Jing-Jin-Ji green power market."""

from collections.abc import Iterator
from datetime import date, datetime, timedelta

from dagster_project.demo.scenario import SIGNED_FOR_THE_YEAR, Row, Scenario, Tables, contract, day_before, label
from dagster_project.demo.shapes import SEASONS, YEAR, dice, swing

HEATING_MONTHS = (1, 2, 3, 4, 10, 11, 12)
_GRID_MONTHLY_MWH = {"wind": 4_300_000, "solar": 1_900_000}
_MEAN_LOAD_MW = {"beijing": 15_500, "tianjin": 11_000, "jibei": 21_000, "jinan": 4_200}


def green_tables(scenario: Scenario) -> Tables:
    return {
        "grid_generation": list(_grid_generation()),
        "green_years": [
            {
                "year": YEAR,
                "wind_hours": 1900,
                "solar_hours": 1400,
                "alpha": 2,
                "excess_price": 255,
                "market_scale_mwh": 420_000,
                "heating_mwh": 62_000,
                "olympic_mwh": 9_000,
            }
        ],
    }


def green_contracts(scenario: Scenario) -> list[Row]:
    rows = [*_annual_contracts(scenario), *_heating_listings(scenario)]
    if scenario.has("WIND-1", "WIND-3", "PORT-1"):
        # With its transformer out, WIND-3 hands part of a contract to a neighbour.
        transfer = contract("T-WIND-3-03", 3, "transfer", "WIND-3", "WIND-1", 500, 281.5, day_before(3, 17))
        rows.append(transfer | {"original_contract_id": "Y-PORT-1-WIND-3"})
    return rows


def regional_load(first: date, last: date) -> Iterator[Row]:
    start = datetime(first.year, first.month, first.day)
    for region, mean_mw in _MEAN_LOAD_MW.items():
        noise = dice("regional load", region).random
        for hour in range(((last - first).days + 1) * 24):
            at = start + timedelta(hours=hour)
            load_mw = round(mean_mw * swing(at.hour, 16, 0.2) * (0.97 + 0.06 * noise()))
            yield {"region": region, "interval_start": f"{at:%Y-%m-%d %H:%M}", "load_mw": load_mw}


def _grid_generation() -> Iterator[Row]:
    for technology, mean_mwh in _GRID_MONTHLY_MWH.items():
        for month, season in enumerate(SEASONS[technology], 1):
            mwh = round(mean_mwh * season * dice("grid", technology, month).uniform(0.95, 1.05))
            yield {
                "month": label(month, YEAR - 1),
                "technology": technology,
                "generation_mwh": mwh,
                "on_grid_mwh": round(mwh * 0.978),
            }


def _annual_contracts(scenario: Scenario) -> Iterator[Row]:
    for buyer, month in scenario.member_months("jjj_green", "direct_user"):
        sellers = scenario.suppliers(buyer)
        kind = "olympic" if buyer.user_class == "olympic" else "bilateral"
        for seller in sellers:
            key = f"Y-{buyer.id}-{seller}"
            mwh = scenario.forecast_mwh(buyer, month) / len(sellers)
            yield contract(key, month, kind, seller, buyer.id, mwh, dice(key).uniform(285, 335), SIGNED_FOR_THE_YEAR)


def _heating_listings(scenario: Scenario) -> Iterator[Row]:
    heated = [user for user in scenario.members if user.user_class == "heating"]
    for agent, month in scenario.member_months("jjj_green", "grid_agent"):
        if month not in HEATING_MONTHS:
            continue
        # Spring and autumn turn out milder than was listed for, so those months are cut.
        listed_mwh = sum(scenario.mwh(user, month) for user in heated) * (1.12 if month in (3, 4, 10) else 0.97)
        sellers = scenario.suppliers(agent)
        for seller in sellers:
            key, mwh = f"H-{seller}-{month:02}", listed_mwh / len(sellers)
            yield contract(key, month, "heating_listing", seller, agent.id, mwh, 150, day_before(month, 16))
