"""What the exchanges publish in 2026. Every price is made up."""

from collections.abc import Iterator

from dagster_project.demo.in_force.periods import PERIODS, day_periods
from dagster_project.demo.scenario import Row, Scenario, Tables, label, rows_of
from dagster_project.demo.shapes import dice
from dagster_project.demo.wholesale import grid_payment

# The flat price of a year's contracts, and how far each month's own trading lies from it.
ANNUAL_PRICES = {"beijing": 372.0, "jibei": 366.0, "tianjin": 368.0}
_SEASON = (14, 6, -7, -15, -18, -6, 12, 16, -2, -9, 7, 15)
_JIBEI_RATIOS = {"sharp": 2.04, "peak": 1.7, "flat": 1, "valley": 0.3, "deep_valley": 0.24}


def monthly_price(market: str, month: int) -> float:
    return round(ANNUAL_PRICES[market] + _SEASON[month - 1] + dice("monthly price", market, month).uniform(-3, 3), 2)


def published_tables(scenario: Scenario, contracts: list[Row]) -> Tables:
    last_december = label(12, scenario.year - 1)
    opening = [
        ("jibei", last_december, "north_china", None, monthly_price("jibei", 12)),
        ("jibei", scenario.label(1), "annual_average", None, ANNUAL_PRICES["jibei"]),
    ]
    prices = [(market, scenario.label(month), *rest) for month in scenario.months for market, *rest in _prices(month)]
    return {
        "reference_prices": rows_of("market month kind period price", *opening, *prices),
        "auction_results": [
            {"market": market, "month": scenario.label(month), "mwh": 90_000, "price": monthly_price(market, month)}
            for month in scenario.months
            for market in ("beijing", "tianjin")
        ],
        "grid_payments": [
            {
                "month": scenario.label(month),
                "amount_yuan": grid_payment(scenario, contracts, month, monthly_price("beijing", month)),
            }
            for month in scenario.months
        ],
    }


def _prices(month: int) -> Iterator[tuple[str, str, str | None, float]]:
    luck = dice("reference prices", month)
    yield "beijing", "solar_average", None, round(monthly_price("beijing", month) - luck.uniform(10, 40), 2)
    yield "jibei", "wind_average", None, round(monthly_price("jibei", month) - luck.uniform(5, 30), 2)
    yield "jibei", "north_china", None, round(monthly_price("jibei", month) + luck.uniform(-8, 8), 2)
    yield "tianjin", "base", None, round(monthly_price("tianjin", month) + luck.uniform(-2, 2), 2)
    for kind, flat in (("annual", ANNUAL_PRICES["jibei"]), ("monthly", monthly_price("jibei", month))):
        for period in PERIODS:
            if period in day_periods("jibei", month).values():
                yield "jibei", kind, period, round(flat * _JIBEI_RATIOS[period], 2)
