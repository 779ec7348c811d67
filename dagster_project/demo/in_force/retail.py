"""The retail packages of 2026: each kind that the three texts have."""

from dagster_project.demo.in_force.periods import period_volumes
from dagster_project.demo.scenario import Row, Scenario, Tables

_TOLERANCES = {"over_tolerance": 0.05, "under_tolerance": 0.05}
_BEIJING = _TOLERANCES | {"deviation_price": 12}
_JIBEI = _TOLERANCES | {"u1": 1.03, "u2": 0.97}
_PACKAGES: dict[str, Row] = {
    "BJ-CLINIC": {"package": "fixed_price", "price": 381, "green_price": 376, **_BEIJING},
    "BJ-CAMPUS": {"package": "fixed_spread", "spread": 9, **_BEIJING},
    "BJ-ROBOTS": {"package": "price_and_share", "price": 392, "user_share": 0.55, "margin_share": 0.5, **_BEIJING},
    "JB-GLASS": {"package": "fixed_price", "price": 371, **_JIBEI},
    "JB-RESORT": {"package": "fixed_fee", "service_fee": 11, **_JIBEI},
    "JB-FOODS": {"package": "fixed_spread", "spread": -6, **_JIBEI},
    "TJ-MOTORS": {"package": "price_and_share", "price": 379, "user_share": 0.6, "penalty_rate": 0.02}
    | {"environmental_price": 20, "compensation_price": 5},
    "TJ-MARKET": {"package": "price_all_in", "price": 378.5},
}
# The part of its retailer's green contract that a user takes.
_GREEN_SHARES = {"BJ-CLINIC": 0.25, "BJ-ROBOTS": 0.75, "TJ-MOTORS": 1}


def retail_tables(scenario: Scenario, contracts: list[Row]) -> Tables:
    green = {(row["buyer_id"], row["month"]): row for row in contracts if row["kind"] == "green"}
    packages, allotments = [], []
    for user, month in scenario.member_months(None, "retail_user"):
        key = {"participant_id": user.id, "month": scenario.label(month)}
        retailer, mwh = user.suppliers[0], scenario.forecast_mwh(user, month)
        row = key | {"retailer_id": retailer, "contract_mwh": mwh} | _PACKAGES[user.id]
        if user.market == "jibei":
            row |= period_volumes(scenario, user, month, mwh)
        if user.id in _GREEN_SHARES:
            bought = green[retailer, key["month"]]
            row["green_mwh"] = bought["mwh"] * _GREEN_SHARES[user.id]
            if user.market == "tianjin":
                allotments.append({"contract_id": bought["contract_id"], **key, "mwh": row["green_mwh"]})
        packages.append(row)
    return {"retail_contracts": packages, "green_allocations": allotments}
