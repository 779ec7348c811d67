"""The demo's optional master data: what the compliance checks, subsidies and later years' parameters need."""

from datetime import date

from dagster_project.demo.readings import REGISTER_MULTIPLIER, by_period
from dagster_project.demo.scenario import Row, Scenario, Tables, rows_of
from dagster_project.demo.shapes import YEAR

VOLTAGES_KV = {"two_part": 35, "single_part": 10, "single_part_low_voltage": 0.4}
_CITIES = {"beijing": "北京", "tianjin": "天津", "jibei": "张家口", "jinan": "雄安"}
_PRIORITIES = {"WIND-1-P2": "concession", "SOLAR-2-P1": "poverty_relief"}
_ASSUMED = "Synthetic: the 2022 figure, assumed for 2024"


def add_details(scenario: Scenario, tables: Tables) -> None:
    """Fill in the optional columns of the main tables."""
    members = {member.id: member for member in scenario.members}
    for row in tables["participants"]:
        row["voltage_kv"] = VOLTAGES_KV.get(row["tariff_class"])
        row["high_energy"] = "true" if row["participant_id"] in ("BJ-CEMENT", "TJ-STEEL") else None
        row["city"] = _CITIES.get(row["region"])
    agency_user = ("BJ-LAUNDRY", "示例·清泉洗衣 Sample Springwater Laundry", "direct_user", "external", "beijing", 0.4)
    tables["participants"] += rows_of("participant_id name role market region voltage_kv", agency_user)
    for row in tables["meters"]:
        row["multiplier"] = REGISTER_MULTIPLIER if members[row["participant_id"]].metering == "register" else None
        # The companies of Beijing and Tianjin are in this year alone, though their markets go on.
        row["valid_to"] = date(YEAR, 12, 31) if members[row["participant_id"]].market != "jjj_green" else None
    for row in tables["installed_capacity"]:
        row["priority"] = _PRIORITIES.get(row["phase_id"])
    for row in tables["contracts"]:
        seller, buyer = members[row["seller_id"]], members[row["buyer_id"]]
        if row["kind"] != "transfer":
            row["fuel"] = seller.phases[0].technology if seller.phases else "coal"
        if row["kind"] == "green":
            row |= {"seller_compensation_price": 10, "buyer_compensation_price": 10}
        if buyer.market == "beijing" and buyer.role != "grid_agent":
            volumes = by_period(row["mwh"], buyer.shape or "commerce", int(row["month"][5:]))
            row |= {f"{period}_mwh": mwh for period, mwh in ({"sharp": 0} | volumes).items()}


def standing_tables(scenario: Scenario) -> Tables:
    first, last = f"{YEAR}-01", f"{YEAR}-12"
    return {
        "subsidy_rates": rows_of(
            "participant_id level valid_from price",
            ("WIND-1", "national", "2020-01", 128),
            ("WIND-3", "national", "2020-01", 98),
            ("SOLAR-2", "national", "2020-01", 278),
            ("SOLAR-2", "provincial", "2020-01", 100),
        ),
        "government_prices": rows_of("region user_class valid_from price", ("jibei", "heating", first, 140)),
        "green_agents": rows_of("participant_id agent_id", ("HEAT-2", "JB-GRID")),
        "market_exits": rows_of("participant_id exited_on", ("KILN-1", "2020-06-30")),
        "bonds": rows_of(
            "retailer_id year bond_id limit_mwh",
            ("BJ-RETAIL-1", YEAR, "B-001", None),
            ("BJ-RETAIL-2", YEAR, "B-002", None),
            ("TJ-RETAIL-1", YEAR, "B-003", 32_000),
        ),
        "agency_purchases": rows_of("participant_id valid_from", ("BJ-LAUNDRY", first)),
        "user_years": _user_years(scenario),
        "deviation_bands": rows_of(
            "market valid_from valid_to up_to_rate u1 u2 article",
            ("tianjin", first, last, 0.05, 1, 1, _ASSUMED),
            ("tianjin", first, last, None, 1.05, 0.95, _ASSUMED),
        ),
        "rule_parameters": [
            {
                "market": "tianjin",
                "name": name,
                "valid_from": first,
                "valid_to": last,
                "value": value,
                "article": _ASSUMED,
            }
            for name, value in {
                "price_band": 0.2,
                "retail_u1_max": 1.2,
                "retail_u2_min": 0.8,
                "exemption_day": 25,
            }.items()
        ],
    }


def _user_years(scenario: Scenario) -> list[Row]:
    rows = []
    for user in scenario.select("beijing", "direct_user", "retailer"):
        mwh = sum(scenario.mwh(user, month) for month in scenario.months)
        # All but one buy enough certificates on their own to meet the renewable share.
        bought_share = 0.1 if user.id == "BJ-CEMENT" else 0.23
        rows.append((user.id, YEAR, round(mwh * 0.96), round(mwh * bought_share), round(mwh / 4000, 1)))
    return rows_of("participant_id year previous_year_mwh other_non_hydro_mwh max_load_mw", *rows)
