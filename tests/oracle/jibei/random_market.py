"""A synthetic year of Jibei, drawn so that it lands on the rules' edges."""

from collections import defaultdict
from datetime import datetime, timedelta
from fractions import Fraction as F
from random import Random

from tests.oracle.arithmetic import r3
from tests.oracle.jibei.books import MONTHS, RATIOS, hours_of

PARTIES = {
    "X": {"role": "generator", "market": "external", "region": None},
    "ABROAD": {"role": "direct_user", "market": "external", "region": "beijing"},
    "FAR": {"role": "direct_user", "market": "external", "region": None},
    **{name: {"role": "generator"} for name in ("COAL1", "COAL2", "WIND1", "WIND2")},
    **{name: {"role": "direct_user"} for name in ("MILL", "KILN", "HOURLY")},
    "SMALL": {"role": "direct_user", "voltage_kv": F("0.38")},
    "RAIL": {"role": "direct_user", "time_of_use": "no"},
    "GRID": {"role": "grid_agent"},
    **{name: {"role": "retailer"} for name in ("MIXED", "PLAIN", "LOW")},
    **{name: {"role": "retail_user"} for name in ("C1", "C2", "MOVER")},
    **{name: {"role": "retail_user", "voltage_kv": F("0.38")} for name in ("C3", "C4")},
    **{name: {"role": "retail_user", "time_of_use": "no"} for name in ("C5", "C6")},
}
RETAILERS = {"C1": "MIXED", "C2": "MIXED", "C3": "MIXED", "C5": "MIXED", "C4": "LOW", "C6": "PLAIN"}
SELLERS = ("X", "COAL1", "COAL2", "WIND1", "WIND2")
SETTLED_ON_TOTALS = ("RAIL", "GRID", "PLAIN", "ABROAD", "FAR")
USE_OVER_CONTRACT = [F(percent) / 100 for percent in (0, 50, 80, 85, 95, 100, 100, 105, 115, 120, "120.001", 170)]


class RandomMarket:
    def __init__(self, seed, whole_market=True):
        self.random, self.tables = Random(seed), defaultdict(list)
        for name, facts in PARTIES.items():
            self.add("participants", participant_id=name, name=name, **{"market": "jibei", "region": "jibei"} | facts)
            if facts["role"] != "retailer" and "market" not in facts:
                self.add("meters", meter_id=name, participant_id=name)
            if facts["role"] in ("direct_user", "retail_user") and "market" not in facts:
                self.add("user_years", participant_id=name, year=2026, previous_year_mwh=self.number(2000, 30000))
        for name in ("WIND1", "WIND2"):
            phase = {"phase_id": 1, "technology": "wind", "capacity_mw": 200, "commissioned_on": "2020-01-01"}
            self.add("installed_capacity", participant_id=name, **phase)
        # Its figures are drawn one by one, so they need not balance.
        self.add("rule_parameters", market="jibei", name="whole_market_limit", valid_from="2026-01", value=F(1))
        self.publish("2025-12", "north_china")
        if not whole_market:
            self.publish("2026-01", "annual_average")
            self.publish("2026-01", "coal_annual_average")
        for month in MONTHS:
            self.draw_prices(month)
            self.draw_contracts(month)
            self.draw_retail(month, margin_is_wide=seed % 2)
            self.draw_wholesale_use(month)
        self.draw_hours()

    def add(self, table, **row):
        self.tables[table].append({name: value for name, value in row.items() if value is not None})

    def number(self, low, high):
        return F(self.random.randint(low * 1000, high * 1000), 1000)

    def maybe(self, value, chance=0.5):
        return value if self.random.random() < chance else None

    def publish(self, month, kind, period=None):
        price = r3(self.number(330, 420) * RATIOS[period or "flat"])
        self.add("reference_prices", market="jibei", month=month, kind=kind, period=period, price=price)

    def draw_prices(self, month):
        self.publish(month, "north_china")
        for period in sorted(set(hours_of(month))):
            self.publish(month, "annual", period)
            self.publish(month, "monthly", period)

    def volumes(self, month, high):
        """Now and then a period has none, or one that the month lacks has some."""
        chances = {period: 0.8 if period in hours_of(month) else 0.1 for period in RATIOS} | {"flat": 1}
        return {period: self.number(1, high) for period in RATIOS if self.maybe(True, chances[period])}

    def contract(self, month, seller, buyer, *, high=300, kind="bilateral", **more):
        volumes, price = self.volumes(month, high), self.number(300, 440)
        terms = {f"{period}_mwh": mwh for period, mwh in volumes.items()}
        if self.maybe(True):
            terms |= {
                f"{period}_price": r3(self.number(300, 440) * RATIOS[period]) for period in RATIOS if period != "flat"
            }
        is_total = buyer in (*SETTLED_ON_TOTALS, *SELLERS) and self.maybe(True, 0.7)
        signed_at = self.random.choice(["2025-12-20", "2025-12-20", f"{month}-01"])
        parties = {"contract_id": f"K{len(self.tables['contracts'])}", "seller_id": seller, "buyer_id": buyer}
        terms = {"mwh": sum(volumes.values()), "price": price} | ({} if is_total else terms)
        self.add("contracts", month=month, kind=kind, signed_at=signed_at, **parties, **terms, **more)

    def draw_contracts(self, month):
        for buyer in ("MILL", "KILN", "HOURLY", "SMALL", "RAIL", "GRID", "MIXED", "PLAIN", "LOW"):
            for _ in range(self.random.randint(PARTIES[buyer]["role"] == "retailer", 2)):
                self.contract(month, self.random.choice(SELLERS), buyer, high=60 if buyer in ("PLAIN", "LOW") else 300)
        self.contract(month, "MILL", "KILN", high=60, kind="transfer")
        self.contract(month, "COAL1", "COAL2", high=20, kind="transfer")
        self.contract(month, "WIND1", "ABROAD", high=100)
        self.contract(month, "WIND1", "FAR", high=100, zone="outside")
        self.contract(month, "COAL2", "FAR", high=100, zone="outside", delivered_mwh=self.number(0, 5))

    def read(self, name, month, volumes):
        for period, mwh in (volumes | {period: 0 for period in hours_of(month) if period not in volumes}).items():
            kwh = mwh and r3(mwh * self.random.choice(USE_OVER_CONTRACT)) * 1000 + (self.maybe(F("0.4"), 0.2) or 0)
            self.add("monthly_readings", meter_id=name, month=month, period=period, kwh=kwh)

    def draw_retail(self, month, margin_is_wide):
        for user, retailer in (RETAILERS | {"MOVER": "MIXED" if month < "2026-07" else "LOW"}).items():
            volumes = self.volumes(month, 80)
            package, term, value = self.random.choice([
                ("fixed_price", "price", self.number(330, 420)),
                ("fixed_fee", "service_fee", self.number(0, 20)),
                ("fixed_spread", "spread", self.number(-10, 30)),
            ])  # fmt: skip
            terms = {
                term: value,
                "over_tolerance": self.maybe(F("0.05")),
                "under_tolerance": self.maybe(F("0.1")),
                "u1": self.maybe(F("2.5" if margin_is_wide else "1.05"), 0.8),
                "u2": self.maybe(F("0.1" if margin_is_wide else "0.95"), 0.8),
            } | {f"{period}_mwh": mwh for period, mwh in volumes.items()}
            binding = {"participant_id": user, "month": month, "retailer_id": retailer, "package": package}
            self.add("retail_contracts", **binding, contract_mwh=sum(volumes.values()), **terms)
            self.read(user, month, volumes)
            self.exempt(user, month, "approved", 30)
            self.exempt(user, month, "negotiated", 30)

    def exempt(self, name, month, kind, high):
        if self.maybe(True, 0.3):
            self.add("exemptions", participant_id=name, month=month, kind=kind, mwh=self.number(-high, high))

    def draw_wholesale_use(self, month):
        contracts = [row for row in self.tables["contracts"] if row["month"] == month]
        for name in ("MILL", "KILN", "SMALL"):
            bought = [row for row in contracts if row["buyer_id"] == name]
            self.read(name, month, {p: sum(row.get(f"{p}_mwh", 0) for row in bought) or F(9) for p in RATIOS})
        for name in ("RAIL", "GRID", *SELLERS[1:]):
            held = sum(row["mwh"] for row in contracts if name in (row["buyer_id"], row["seller_id"]))
            kwh = (r3(held * self.random.choice(USE_OVER_CONTRACT)) + 5 * (name == "COAL2")) * 1000
            self.add("monthly_readings", meter_id=name, month=month, kwh=kwh)
        for name in ("MILL", "KILN", "RAIL", "MIXED", "COAL1", "WIND2"):
            self.exempt(name, month, "approved", 300)

    def draw_hours(self):
        for hour in range(365 * 24):
            start = f"{datetime(2026, 1, 1) + timedelta(hours=hour):%Y-%m-%d %H:%M}"
            self.add("meter_readings", meter_id="HOURLY", interval_start=start, kwh=self.number(500, 1500))
