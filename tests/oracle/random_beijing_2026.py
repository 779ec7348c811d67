"""Half a year of Beijing's market under the 2026 plans, from a seed."""

from datetime import date
from fractions import Fraction

from tests.oracle import beijing_2026
from tests.oracle.arithmetic import r2, r3
from tests.oracle.case import Case
from tests.oracle.random_tables import RandomTables

MONTHS = [date(2026, number, 1) for number in range(1, 7)]
RENEWABLES, GENERATORS = ["SUN", "WIND"], ["SUN", "WIND", "COAL"]
DIRECT_USERS, RETAILERS, CUSTOMERS = ["U1", "U2", "U3"], ["R1", "R2"], [f"C{number}" for number in range(6)]
BUYERS = DIRECT_USERS + RETAILERS


class RandomBeijing(RandomTables):
    def fill(self):
        self.add("participants", participant_id="X", name="X", role="generator", market="external")
        roles = {"generator": GENERATORS, "direct_user": DIRECT_USERS, "retailer": RETAILERS, "retail_user": CUSTOMERS}
        for role, names in roles.items():
            for who in names:
                self.add("participants", participant_id=who, name=who, role=role, market="beijing", region="beijing")
        for who in GENERATORS + DIRECT_USERS + CUSTOMERS:
            self.add("meters", meter_id=who, participant_id=who)
        for who, technology in zip(RENEWABLES, ("solar", "wind"), strict=True):
            plant = {"participant_id": who, "technology": technology}
            self.add("installed_capacity", **plant, phase_id="1", capacity_mw=900_000, commissioned_on="2021-06-30")
            cap = self.pick(None, r3(150 * self.scale))
            self.add("mechanism_terms", **plant, year=2026, price=360, ratio=self.number(0, 0.6, 2), annual_mwh=cap)
        self.add("benchmark_prices", region="beijing", valid_from="2026-04", price=Fraction("365.555"))
        spread = self.number(1, 20)
        self.add("rule_parameters", market="beijing", name="average_spread", valid_from="2026-01", value=spread)
        green_pairs = [(self.pick(*RENEWABLES, "X"), self.pick(*BUYERS, "R1", "R1")) for _ in range(6)]
        for month in MONTHS:
            self.publish(month)
            self.trade(month, green_pairs)
            for who in GENERATORS + DIRECT_USERS + CUSTOMERS:
                self.add("monthly_readings", meter_id=who, month=month, kwh=self.volume() * self.pick(1000, 2000))
            for who in CUSTOMERS:
                self.sell(who, month)
            for who in self.random.sample(DIRECT_USERS + CUSTOMERS, 3):
                kind = self.pick("approved", "negotiated")
                self.add("exemptions", participant_id=who, month=month, kind=kind, mwh=r3(self.volume() / 7))
        return self

    def publish(self, month):
        self.add("auction_results", market="beijing", month=month, zone="inside", mwh=1000, price=self.price())
        for kind in ("wind_average", "solar_average"):
            self.add("reference_prices", market="beijing", month=month, kind=kind, price=self.price())

    def trade(self, month, green_pairs):
        deals = [(f"G{number}", "green", *pair) for number, pair in enumerate(green_pairs)]
        deals += [(f"B{who}", "bilateral", self.pick(*GENERATORS, "X"), who) for who in BUYERS]
        deals += [("T1", "transfer", *self.random.sample(BUYERS, 2))]
        deals += [("T2", "transfer", *self.random.sample(GENERATORS, 2))]
        for name, kind, seller, buyer in deals:
            if self.chance(0.8):
                terms = {"mwh": self.volume(), "price": self.price(), "signed_at": "2025-12-01 10:00"}
                terms["environmental_price"] = self.number(0, 40) if kind == "green" else None
                self.add(
                    "contracts", contract_id=name, month=month, kind=kind, seller_id=seller, buyer_id=buyer, **terms
                )

    def sell(self, who, month):
        package, terms = self.pick(
            ("fixed_price", {"price": self.price()}),
            ("fixed_spread", {"spread": self.number(-120, 120)}),
            ("price_and_share", {"price": self.price(), "user_share": self.number(0, 1, 6)}),
            ("fee_and_share", {"service_fee": self.number(0, 9), "share_ratio": self.number(0, 1, 2)}),
        )
        if package == "fee_and_share":
            terms["deviation_share"] = self.number(0, 1, 2)
        else:
            terms["green_price"] = self.pick(None, self.price())
            terms["deviation_price"] = self.pick(None, self.number(0, 30))
            terms["over_tolerance"] = self.pick(None, self.number(0, 0.2))
            terms["under_tolerance"] = self.pick(None, self.number(-0.2, 0.2))
        terms |= {"green_mwh": self.pick(None, self.volume()), "margin_share": self.pick(None, self.number(0, 1, 2))}
        bound = {"participant_id": who, "month": month, "retailer_id": self.pick(*RETAILERS)}
        self.add("retail_contracts", **bound, contract_mwh=self.volume(), package=package, **terms)

    def pay_the_grid(self, case):
        """Near what the users pay, as a fund far from it is withheld."""
        for month in MONTHS:
            buyers = [who for who in BUYERS if (who, month) in case.metered]
            paid_yuan = beijing_2026.paid_yuan([beijing_2026.settlement(case, who, month) for who in buyers])
            ratio = self.pick(1, self.number(0.95, 1.05), self.number(0.95, 1.05))
            self.add("grid_payments", month=month, amount_yuan=r2(paid_yuan * ratio))


def write_market(folder, seed):
    """The settings that the 2026 plans decide are set the other way, and must not count."""
    (folder / "inputs").mkdir(parents=True)
    bands = "marginal" if seed % 2 else "whole"
    settings = f'[rules.beijing]\ndeviation_bands = "{bands}"\ndeviation_price = "extreme"\nfund_sign = "formula"\n'
    (folder / "settle.toml").write_text(settings, encoding="utf-8")
    market = RandomBeijing(seed).fill()
    market.write(folder)
    market.pay_the_grid(Case(folder))
    market.write(folder)
