"""What a random market has before anyone trades: its months, parties, meters, plants and years."""

from datetime import date, timedelta
from itertools import product

from tests.oracle.arithmetic import r3
from tests.oracle.case import months_of
from tests.oracle.random_tables import RandomTables

REGIONS = ("beijing", "tianjin", "jibei", "jinan")
MARKET_SETS = [("jjj_green", "beijing", "tianjin")] * 4 + [("jjj_green",), ("beijing",), ("tianjin",)]
# Ids whose order as text is not their order as numbers, nor in a dictionary.
SUFFIXES = ("9", "10", "a", "B", "01", "甲")
# A year, and a slice of the months from its January on. Beijing comes into force in 2024, Tianjin in April 2022.
SPANS = [(2024, 0, 12)] * 2 + [(2024, 0, 24), (2024, 0, 5), (2024, 7, 12), (2024, 9, 15), (2023, 9, 15), (2022, 0, 6)]


class RandomSetting(RandomTables):
    def __init__(self, seed):
        super().__init__(seed)
        self.markets = MARKET_SETS[seed % len(MARKET_SETS)]
        self.has_twin_generators = seed % 10 == 9
        year, start, stop = self.pick(*SPANS)
        self.months = (months_of(year) + months_of(year + 1))[start:stop]
        # A guarantee makes every month due, so only the other markets can skip one.
        if self.chance(0.2) and "jjj_green" not in self.markets:
            del self.months[2]
        self.add_parties()
        self.add_benchmarks()
        if "jjj_green" in self.markets:
            self.add_capacity()
            for year in sorted({month.year for month in self.months} | {self.pick(2024, 2026)}):
                self.add_green_year(year)

    def parties(self, role, *markets):
        return [row for row in self.tables["participants"] if row.role == role and row.market in markets]

    def add_parties(self):
        self.add("participants", participant_id="X", name="Outside", role="generator", market="external")
        self.add("participants", participant_id="Y", name="Outside user", role="direct_user", market="external")
        heating_class = self.pick("heating", "heating", "heating", "substitution")
        for market in self.markets:
            counts = {"generator": 4, "direct_user": 4, "grid_agent": 1, "retailer": 1, "retail_user": 1}
            if market != "jjj_green":
                counts |= {"generator": 2, "direct_user": self.pick(2, 4), "retailer": 3, "retail_user": 6}
            for role, count in counts.items():
                for index, suffix in enumerate(self.random.sample(SUFFIXES, count)):
                    who, region, user_class = f"{market}-{role}-{suffix}", self.pick(*REGIONS), None
                    if market == "jjj_green" and role.endswith("user"):
                        user_class = (heating_class, heating_class, "olympic", "hightech")[index]
                    cells = {"role": role, "market": market, "region": region, "user_class": user_class}
                    self.add("participants", participant_id=who, name=f"Synthetic {who}", **cells)
                    if role != "retailer" and (role != "grid_agent" or self.chance(0.5)):
                        self.add_meters(who, always=index == 0)

    def add_meters(self, who, always):
        """One meter or two, or one that replaces another, or one that comes late or goes early."""
        day = self.pick(*self.months).replace(day=self.pick(1, 1, 15, 28))
        old, new = {"valid_to": day - timedelta(days=1)}, {"valid_from": day}
        choices = [[{}]] * 5 + [[{}, {}], [{}, new], [old, new]] + ([] if always else [[old], [new]])
        for index, validity in enumerate(self.pick(*choices)):
            self.add("meters", meter_id=f"{who}-{index}", participant_id=who, **validity)

    def add_benchmarks(self):
        for region in REGIONS:
            for valid_from in ["2017-07", *self.pick([], ["2024-12"], [f"{self.pick(*self.months):%Y-%m}"])]:
                self.add("benchmark_prices", region=region, valid_from=valid_from, price=self.number(355, 375))

    def add_capacity(self):
        for generator in self.parties("generator", "jjj_green", "beijing"):
            for phase in range(self.pick(0, 1, 2, 3)):
                day = self.pick(*self.months).replace(day=self.pick(1, 1, 2))
                start, end = self.pick(*[(date(2015, 6, 30), None)] * 2, (day, None), (date(2015, 6, 30), day))
                self.add(
                    "installed_capacity",
                    participant_id=generator.participant_id,
                    phase_id=f"P{phase}",
                    technology=self.pick("wind", "solar"),
                    capacity_mw=r3(self.scale * self.pick(1, self.number(0.5, 2))),
                    commissioned_on=start,
                    retired_on=end,
                )

    def add_green_year(self, year):
        hours = {"wind_hours": self.pick(1900, self.number(900, 2000)), "solar_hours": self.pick(1400, 1000, 0, None)}
        scale = self.pick(
            {"market_scale_mwh": self.number(0, 9000)},
            {"forecast_mwh": r3(self.scale * self.number(0, 40000)), "supply_demand_ratio": self.number(1, 1.5, 2)},
        )
        reserved = {"heating_mwh": self.pick(None, 0, 500), "olympic_mwh": self.pick(None, self.number(0, 90))}
        prices = {
            "alpha": self.pick(0, 2, self.number(1, 3, 6)),
            "excess_price": self.pick(None, 365, self.number(0, 300)),
        }
        is_read = any(month.year == year for month in self.months)
        self.add("green_years", year=year, **hours, **scale, **reserved, **(prices if is_read else {}))
        seller, buyer = self.parties("generator", "jjj_green")[0], self.parties("direct_user", "jjj_green")[-1]
        if (past := date(year - 1, 9, 1)) not in self.months and is_read:
            self.add_contract(past, "bilateral", seller, buyer, 10)
        for technology in ("wind", "solar") if hours["solar_hours"] is not None else ("wind",):
            for month in months_of(year - 1):
                mwh = self.pick(0, *[3_000_000, 3_000_000, self.number(1e6, 6e7)] * 5)
                cells = {"generation_mwh": mwh, "on_grid_mwh": r3(mwh * self.number(0.9, 1))}
                self.add("grid_generation", month=month, technology=technology, **cells)
        days = [f"{year - 2}-11-14", f"{year - 2}-11-15", f"{year - 1}-03-15", f"{year - 1}-03-16"]
        for region in self.random.sample(REGIONS, self.pick(3, 4)):
            flat_mw = self.pick(4000, 4000, None)
            for day, hour in product(days, range(24)):
                load_mw = self.pick(None, -5, *[flat_mw or self.number(0, 9000)] * 10)
                self.add("regional_load", region=region, interval_start=f"{day} {hour:02}:00", load_mw=load_mw)

    def add_contract(self, month, kind, seller, buyer, mwh, **terms):
        taken = sum(row.month == month for row in self.tables["contracts"])
        return self.add(
            "contracts",
            contract_id=f"{self.pick('C', 'c', 'K')}{taken}-{month:%y%m}",
            month=month,
            kind=kind,
            seller_id=seller.participant_id,
            buyer_id=buyer.participant_id,
            mwh=mwh,
            price=self.price() if self.chance(0.97) else self.pick(0, -20, 1500),
            signed_at=self.pick("2022-10-01 10:00", "2022-10-01 10:00", "2022-10-01 09:59", "2022-10-02 10:00"),
            environmental_price=self.number(0, 40) if kind == "green" else None,
            **terms,
        )
