"""The demo's inputs for the wholesale markets of Beijing and Tianjin."""

from collections.abc import Iterator
from datetime import date

from dagster_project.demo.cast import Member
from dagster_project.demo.scenario import SIGNED_FOR_THE_YEAR, Row, Scenario, Tables, contract, day_before, label
from dagster_project.demo.shapes import SEASONS, YEAR, dice

MARKETS = ("beijing", "tianjin")
_AUCTION_PRICES = (418, 409, 396, 384, 379, 391, 412, 416, 398, 388, 401, 414)
# Buyer: its green seller, and the part of its volume that is green.
GREEN_PURCHASES = {"BJ-CLOUD": ("WIND-1", 0.1), "BJ-AUTO": ("SOLAR-1", 0.04), "BJ-RETAIL-1": ("WIND-2", 0.22)}
# Month, giver, taker, MWh and price.
_TRANSFERS = (
    (2, "BJ-AUTO", "BJ-RETAIL-1", 300, 402.0),
    (7, "BJ-CEMENT", "BJ-METRO", 200, 415.5),
    (3, "TJ-STEEL", "TJ-RETAIL-1", 150, 398.0),
    (9, "TJ-COAL-2", "TJ-COAL-1", 1200, 372.0),
)
# Participant, month, kind, MWh and the day of the application; the last one is late.
_EXEMPTIONS = (
    ("BJ-CEMENT", 3, "approved", 120, 18),
    ("BJ-MALL", 7, "approved", 25, 22),
    ("TJ-BIKES", 2, "approved", 15, 20),
    ("TJ-BIKES", 2, "negotiated", 10, 26),
    ("TJ-SHIP", 8, "approved", 90, 28),
)


def wholesale_contracts(scenario: Scenario) -> list[Row]:
    rows: list[Row] = []
    for market in MARKETS:
        for buyer, month in scenario.member_months(market, "direct_user", "retailer", "grid_agent"):
            rows += _purchases(scenario, buyer, month)
    for month, giver, taker, mwh, price in _TRANSFERS:
        if month in scenario.months and scenario.has(giver, taker):
            row = contract(f"T-{giver}-{month:02}", month, "transfer", giver, taker, mwh, price, day_before(month, 24))
            rows.append(row | {"original_contract_id": f"Y-TJ-STEEL-{giver}" if "COAL" in giver else None})
    return rows


def wholesale_tables(scenario: Scenario, contracts: list[Row]) -> Tables:
    return {
        "auction_results": [
            {
                "market": market,
                "month": label(month),
                "zone": zone,
                "mwh": round(mwh * dice("auction", market, zone, month).uniform(0.8, 1.2)),
                "price": round(_auction_price(market, month) + premium, 2),
            }
            for month in scenario.months
            for market in MARKETS
            for zone, mwh, premium in (("inside", 70_000, 2.4), ("outside", 30_000, -5.6))
        ],
        "grid_payments": [
            {
                "month": label(month),
                "amount_yuan": grid_payment(scenario, contracts, month, _auction_price("beijing", month)),
            }
            for month in scenario.months
        ],
        "exemptions": [
            {
                "participant_id": key,
                "month": label(month),
                "kind": kind,
                "mwh": mwh,
                "applied_on": date(YEAR, month, day),
            }
            for key, month, kind, mwh, day in _EXEMPTIONS
            if month in scenario.months and scenario.has(key)
        ],
    }


def net_mwh(contracts: list[Row], participant_id: str, month: str) -> int:
    """Bought less sold."""
    return sum(_direction(row, participant_id) * row["mwh"] for row in contracts if row["month"] == month)


def grid_payment(scenario: Scenario, contracts: list[Row], month: int, auction_price: float) -> float:
    """Near what the users pay: above it in some months and below in others, for a fund of each sign."""
    of_month = [row for row in contracts if row["month"] == scenario.label(month)]
    cost_yuan = 0.0
    for user in scenario.select("beijing", "direct_user", "retailer"):
        cost_yuan += sum(_direction(row, user.id) * row["mwh"] * row["price"] for row in of_month)
        deviation_mwh = scenario.mwh(user, month) - net_mwh(of_month, user.id, scenario.label(month))
        cost_yuan += deviation_mwh * auction_price
    return round(cost_yuan * (1.018 if month in (1, 2, 7, 8, 12) else 0.998), 2)


def _direction(row: Row, participant_id: str) -> int:
    return int(row["buyer_id"] == participant_id) - int(row["seller_id"] == participant_id)


def _auction_price(market: str, month: int) -> float:
    return _AUCTION_PRICES[month - 1] + dice("auction", market, month).uniform(-3, 3) + 4 * (market == "tianjin")


def _purchases(scenario: Scenario, buyer: Member, month: int) -> Iterator[Row]:
    """Annual contracts for most of the forecast, and the month's auction for the rest."""
    is_agent = buyer.role == "grid_agent"
    mwh: float = 90_000 * SEASONS["commerce"][month - 1] if is_agent else scenario.forecast_mwh(buyer, month)
    green_seller, green_share = GREEN_PURCHASES.get(buyer.id, ("", 0))
    if scenario.has(green_seller):
        key = f"G-{buyer.id}-{green_seller}"
        price = dice(key).uniform(365, 380)
        row = contract(key, month, "green", green_seller, buyer.id, mwh * green_share, price, SIGNED_FOR_THE_YEAR)
        yield row | {"environmental_price": round(dice(key, "value").uniform(18, 32), 1)}
        mwh -= row["mwh"]
    sellers = scenario.suppliers(buyer)
    for seller in sellers:
        key = f"Y-{buyer.id}-{seller}"
        price = dice(key).uniform(388, 424)
        yield contract(key, month, "bilateral", seller, buyer.id, mwh * 0.9 / len(sellers), price, SIGNED_FOR_THE_YEAR)
    key, price = f"A-{buyer.id}-{month:02}", _auction_price(buyer.market, month)
    yield contract(
        key, month, "auction", sellers[month % len(sellers)], buyer.id, mwh * 0.1, price, day_before(month, 22)
    )
