"""A workspace's inputs, who is settled when, and their metered energy."""

import csv
import tomllib
from collections import defaultdict
from datetime import date, datetime
from fractions import Fraction
from types import SimpleNamespace

from tests.oracle.arithmetic import allocate, r3

WORDS = {"name", "role", "market", "region", "user_class", "technology", "kind", "zone", "package", "period"}
WORDS |= {"tariff_class", "basic_charge"}
IN_FORCE_FROM = {"beijing": date(2024, 1, 1), "tianjin": date(2022, 4, 1)}
DEFAULT_RULES = {
    "beijing": {"deviation_bands": "whole", "deviation_price": "extreme", "fund_sign": "formula"},
    "tianjin": {"deviation_bands": "marginal", "deviation_price": "extreme"},
}


class Row(SimpleNamespace):
    def __getattr__(self, _absent_column):
        return None


def typed(column, text):
    if column.endswith("_id") or column in WORDS:
        return text
    if column in ("signed_at", "interval_start"):
        return datetime.fromisoformat(text)
    if column == "month" or column.endswith(("_on", "_from", "_to")):
        return date.fromisoformat(f"{text}-01"[:10])
    return int(text) if column == "year" else Fraction(text)


def months_of(year):
    return [date(year, number, 1) for number in range(1, 13)]


def is_valid(meter, month):
    return (meter.valid_from or month).replace(day=1) <= month <= (meter.valid_to or month)


class Case:
    def __init__(self, folder):
        self.tables = defaultdict(list)
        for file in (folder / "inputs").glob("*.csv"):
            for cells in csv.DictReader(file.read_text(encoding="utf-8").splitlines()):
                self.tables[file.stem].append(Row(**{name: typed(name, text) for name, text in cells.items() if text}))
        settings = folder / "settle.toml"
        chosen = tomllib.loads(settings.read_text(encoding="utf-8")).get("rules", {}) if settings.exists() else {}
        self.rules = {market: rules | chosen.get(market, {}) for market, rules in DEFAULT_RULES.items()}
        self.participants = {row.participant_id: row for row in self.rows("participants")}
        self.edges = set()
        self.metered = self._metered_energy()
        self.market_months = {(self.participants[who].market, month) for who, month in self.metered}
        self.metered |= self._retailers_energy()

    def rows(self, table, **equal):
        return [row for row in self.tables[table] if all(getattr(row, name) == value for name, value in equal.items())]

    def note(self, edge, reached=True):
        if reached:
            self.edges.add(edge)

    def allocate(self, what, total, weights, places=3):
        return allocate(total, weights, places, on_tie=lambda: self.note(f"tie in {what}"))

    def limited(self, what, available_mwh, volumes):
        """The volumes as they are, or cut pro rata to what is available."""
        return self.allocate(what, available_mwh, volumes) if available_mwh < sum(volumes.values()) else volumes

    def settled(self, markets, roles):
        """Each participant and month with metered energy, in order."""
        for who, month in sorted(self.metered):
            if self.participants[who].market in markets and self.participants[who].role in roles:
                yield self.participants[who], month

    def benchmark(self, participant, month):
        prices = [row for row in self.rows("benchmark_prices", region=participant.region) if row.valid_from <= month]
        return max(prices, key=lambda row: row.valid_from).price

    def _in_force(self, market, month):
        if market == "jjj_green":
            return bool(self.rows("green_years", year=month.year))
        return month >= IN_FORCE_FROM.get(market, date.max)

    def _metered_energy(self):
        meters = {meter.meter_id: meter for meter in self.rows("meters")}
        by_interval, by_month, kwh = defaultdict(int), defaultdict(int), defaultdict(int)
        for row in self.rows("meter_readings"):
            by_interval[row.meter_id, row.interval_start.date().replace(day=1)] += max(row.kwh, 0)
        for row in self.rows("monthly_readings"):
            by_month[row.meter_id, row.month] += row.kwh
        for (meter_id, month), value in (by_interval | by_month).items():
            owner = self.participants[meters[meter_id].participant_id]
            if not is_valid(meters[meter_id], month):
                self.note("reading outside validity")
            elif self._in_force(owner.market, month):
                kwh[owner.participant_id, month] += value
        return {key: r3(Fraction(value, 1000)) for key, value in kwh.items()}

    def _retailers_energy(self):
        metered = {}
        for market, month in self.market_months:
            for retailer in self.rows("participants", role="retailer", market=market):
                who = retailer.participant_id
                users = self.rows("retail_contracts", retailer_id=who, month=month)
                if users or any(who in (row.seller_id, row.buyer_id) for row in self.rows("contracts", month=month)):
                    metered[who, month] = sum(self.metered[user.participant_id, month] for user in users)
                    self.note("retailer without users", not users)
        return metered
