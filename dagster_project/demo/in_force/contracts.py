"""The wholesale contracts of 2026, and the exemptions from them."""

from collections.abc import Iterator
from datetime import date

from dagster_project.demo.cast import Member
from dagster_project.demo.in_force.periods import period_volumes
from dagster_project.demo.in_force.prices import ANNUAL_PRICES, monthly_price
from dagster_project.demo.scenario import Row, Scenario, Tables, contract, day_before, rows_of
from dagster_project.demo.shapes import dice

# Buyer: a wind or solar farm, the kind of contract, and the part of the farm's forecast output that it takes.
_RENEWABLE_PURCHASES = {
    "BJ-RETAIL-3": ("BJ-SOLAR", "green", 0.42),
    "BJ-DATA": ("BJ-SOLAR", "bilateral", 0.58),
    "JB-STEEL": ("JB-WIND", "bilateral", 0.75),
    "JB-RETAIL": ("JB-WIND", "bilateral", 0.25),
    "TJ-CABLE": ("TJ-WIND", "green", 0.6),
    "TJ-RETAIL-2": ("TJ-WIND", "green", 0.4),
}
_GREEN_TERMS = {"environmental_price": 18, "seller_compensation_price": 5, "buyer_compensation_price": 5}
_ANNUAL_SHARE = 0.9
_TIANJIN_LOSS_RATE = 0.012


def contract_tables(scenario: Scenario) -> Tables:
    contracts = [
        row
        for buyer, month in scenario.member_months(None, "direct_user", "retailer")
        for row in _purchases(scenario, buyer, month)
    ]
    transfer = ("T-BJ-DATA-11", 11, "transfer", "BJ-DATA", "BJ-RETAIL-3", 120, 376.5, date(scenario.year, 11, 18))
    periods = {"flat_mwh": 120, "sharp_mwh": 0, "peak_mwh": 0, "valley_mwh": 0}
    return {
        "contracts": [*contracts, contract(*transfer, scenario.year) | periods],
        "contract_reductions": rows_of(
            "contract_id month mwh price period", ("Y-BJ-BREWERY-BJ-COAL-3", scenario.label(9), 60, 368, "flat")
        ),
        "exemptions": rows_of(
            "participant_id month kind mwh applied_on",
            ("BJ-BREWERY", scenario.label(10), "approved", 40, date(scenario.year, 10, 20)),
            ("JB-STEEL", scenario.label(11), "approved", 150, date(scenario.year, 11, 16)),
        ),
    }


def _purchases(scenario: Scenario, buyer: Member, month: int) -> Iterator[Row]:
    """Wind or solar first, then an annual coal contract for most of the rest, and the month's auction."""
    members = {member.id: member for member in scenario.members}

    def bought(key: str, kind: str, seller: Member, mwh: float, price: float) -> Row:
        day = day_before(month, 22, scenario.year) if kind == "auction" else date(scenario.year - 1, 12, 15)
        row = contract(key, month, kind, seller.id, buyer.id, mwh, price, day, scenario.year)
        row["fuel"] = seller.phases[0].technology if seller.phases else "coal"
        if buyer.market == "tianjin":
            return row | {"loss_rate": _TIANJIN_LOSS_RATE}
        return row | period_volumes(scenario, buyer, month, row["mwh"])

    mwh, annual_price = scenario.forecast_mwh(buyer, month), ANNUAL_PRICES[buyer.market]
    if buyer.id in _RENEWABLE_PURCHASES:
        farm, kind, share = _RENEWABLE_PURCHASES[buyer.id]
        key = f"{'G' if kind == 'green' else 'Y'}-{buyer.id}-{farm}"
        price = annual_price - dice(key).uniform(8, 20)
        row = bought(key, kind, members[farm], scenario.forecast_mwh(members[farm], month) * share, price)
        yield row | (_GREEN_TERMS if kind == "green" else {})
        mwh -= row["mwh"]
    plant = members[buyer.suppliers[0]]
    key = f"Y-{buyer.id}-{plant.id}"
    yield bought(key, "bilateral", plant, mwh * _ANNUAL_SHARE, annual_price + dice(key).uniform(-4, 4))
    key = f"A-{buyer.id}-{month:02}"
    yield bought(key, "auction", plant, mwh * (1 - _ANNUAL_SHARE), monthly_price(buyer.market, month))
