"""The demo's retail packages: each kind that Beijing and Tianjin have."""

from dagster_project.demo.scenario import Row, Scenario, Tables, label

_TOLERANCES = {"over_tolerance": 0.05, "under_tolerance": 0.05, "u1": 1.05, "u2": 0.95}
_PACKAGES: dict[str, Row] = {
    "BJ-MALL": {"package": "fee_and_share", "service_fee": 16, "share_ratio": 0.1, "fee_floor": 5, "fee_cap": 30},
    "BJ-HOTEL": {"package": "fixed_fee", "service_fee": 15},
    "BJ-CHIPS": {"package": "fixed_fee", "service_fee": 9},
    "BJ-DAIRY": {"package": "spread_share", "share_ratio": 0.4, "fee_floor": 8, "fee_cap": 25},
    "BJ-OFFICE": {"package": "fixed_fee", "service_fee": 14, "fee_cap": 20},
    "BJ-BAKERY": {"package": "fixed_fee", "service_fee": 22},
    "TJ-BIKES": {"package": "fixed_price", "price": 421.5, **_TOLERANCES},
    "TJ-COLD": {"package": "fixed_spread", "spread": 12, **_TOLERANCES},
    "TJ-PRINT": {"package": "fixed_price", "price": 429, **_TOLERANCES, "u1": 1.1, "u2": 0.9},
}
_GREEN_SHARES = {"BJ-CHIPS": 0.3, "BJ-MALL": 0.12}


def retail_tables(scenario: Scenario) -> Tables:
    rows = []
    for user, month in scenario.member_months(None, "retail_user"):
        mwh = scenario.forecast_mwh(user, month)
        row = {"participant_id": user.id, "month": label(month), "retailer_id": user.suppliers[0], "contract_mwh": mwh}
        row |= _PACKAGES[user.id]
        if user.market == "beijing":
            row["deviation_share"] = 0.5
        if user.id in _GREEN_SHARES:
            row |= {"green_mwh": round(mwh * _GREEN_SHARES[user.id]), "green_fee": 6}
        rows.append(row)
    return {"retail_contracts": rows}
