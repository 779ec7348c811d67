"""A cast over some months, and the energy that each of them made or used."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta
from functools import cache
from typing import Any

from dagster_project.demo.cast import Member
from dagster_project.demo.shapes import YEAR, capacity_factors, dice, hours_of, load_kwh

Row = dict[str, Any]
Tables = dict[str, list[Row]]

BENCHMARK_PRICES = {"beijing": 359.8, "tianjin": 365.5, "jibei": 372.0, "jinan": 364.4}
SIGNED_FOR_THE_YEAR = date(YEAR - 1, 12, 12)

# What is left of a farm's output: a failed transformer in spring rolls over, and December's icing lapses.
_OUTAGES = {("WIND-3", 2): 0.55, ("WIND-3", 3): 0.7, ("WIND-4", 12): 0.5, ("WIND-2", 11): 0.75, ("WIND-2", 12): 0.8}


@dataclass(frozen=True)
class Scenario:
    members: tuple[Member, ...]
    months: range
    year: int = YEAR

    def label(self, month: int) -> str:
        return label(month, self.year)

    def select(self, market: str | None = None, *roles: str) -> list[Member]:
        return [m for m in self.members if market in (None, m.market) and (not roles or m.role in roles)]

    def member_months(self, market: str | None = None, *roles: str) -> Iterator[tuple[Member, int]]:
        return ((member, month) for month in self.months for member in self.select(market, *roles))

    def has(self, *ids: str) -> bool:
        return set(ids) <= {member.id for member in self.members}

    def suppliers(self, member: Member) -> list[str]:
        return [supplier for supplier in member.suppliers if self.has(supplier)]

    def customers(self, retailer: Member) -> list[Member]:
        return [user for user in self.select(retailer.market, "retail_user") if retailer.id in user.suppliers]

    def mwh(self, member: Member, month: int) -> float:
        if member.role == "retailer":
            return sum(self.mwh(user, month) for user in self.customers(member))
        return _monthly_kwh(member)[month] / 1000

    def forecast_mwh(self, member: Member, month: int) -> int:
        """The volume that it contracts for: its use, missed by up to its forecast error."""
        rate = member.forecast_error * dice("forecast", member.id, month).uniform(-1, 1)
        return round(self.mwh(member, month) / (1 + rate))

    def master_tables(self) -> Tables:
        described = ("name", "role", "market", "region", "user_class", "tariff_class")
        return {
            "participants": [
                {"participant_id": member.id} | {column: getattr(member, column) for column in described}
                for member in self.members
            ],
            "meters": [{"meter_id": m.meter_id, "participant_id": m.id} for m in self.members if m.is_metered],
            "installed_capacity": [
                {"participant_id": farm.id, "phase_id": f"{farm.id}-P{number}", **vars(phase)}
                for farm in self.members
                for number, phase in enumerate(farm.phases, 1)
            ],
        }


@cache
def hourly_kwh(member: Member) -> list[int]:
    if not member.phases:
        return [round(kwh) for kwh in load_kwh(str(member.shape), member.yearly_mwh, member.id, member.year)]
    hours = hours_of(member.year)
    output = [0.0] * len(hours)
    for phase in member.phases:
        start = max(0, (phase.commissioned_on - date(member.year, 1, 1)).days * 24)
        for index, factor in enumerate(capacity_factors(phase.technology, member.id, member.year)[start:], start):
            output[index] += factor * phase.capacity_mw * 1000
    return [round(kwh * _OUTAGES.get((member.id, at.month), 1)) for at, kwh in zip(hours, output, strict=True)]


@cache
def _monthly_kwh(member: Member) -> dict[int, int]:
    totals = dict.fromkeys(range(1, 13), 0)
    for at, kwh in zip(hours_of(member.year), hourly_kwh(member), strict=True):
        totals[at.month] += kwh
    return totals


def label(month: int, year: int = YEAR) -> str:
    return f"{year}-{month:02}"


def rows_of(header: str, *rows: tuple[object, ...]) -> list[Row]:
    return [dict(zip(header.split(), row, strict=True)) for row in rows]


def day_before(month: int, day: int, year: int = YEAR) -> date:
    """That day of the month before, when a month's volume is traded."""
    return (date(year, month, 1) - timedelta(days=1)).replace(day=day)


def contract(
    key: str, month: int, kind: str, seller: str, buyer: str, mwh: float, price: float, day: date, year: int = YEAR
) -> Row:
    minute = int(dice("signed", key).random() * 120)
    return {
        "contract_id": key,
        "month": label(month, year),
        "kind": kind,
        "seller_id": seller,
        "buyer_id": buyer,
        "mwh": round(mwh),
        "price": round(price, 2),
        "signed_at": f"{day} {9 + minute // 60:02}:{minute % 60:02}",
    }
