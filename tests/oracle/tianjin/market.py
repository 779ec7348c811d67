"""A seeded random market, and the ledger that the calculation writes to."""

from collections import defaultdict
from fractions import Fraction
from itertools import product

from tests.oracle.arithmetic import r3
from tests.oracle.random_tables import RandomTables

ROLES = {
    "generator": ["G1", "G2", "G3", "G4"],
    "direct_user": ["U1", "U2", "U3", "U4", "U5", "U6"],
    "retailer": ["R1", "R2", "R3"],
    "retail_user": [f"C{number:02}" for number in range(14)],
    "grid_agent": ["GRID"],
}
GRID_LOSS = Fraction("0.0345")


class Market(RandomTables):
    def __init__(self, seed, year, month_count=8):
        super().__init__(seed)
        self.year, self.months = year, [f"{year}-{number:02}-01" for number in range(1, month_count + 1)]
        self.lines, self.marts, self.edges = defaultdict(Fraction), defaultdict(list), set()
        self.metered, self.reserved, self.gains = {}, defaultdict(Fraction), defaultdict(Fraction)
        self._add_parties()
        for month in self.months:
            self._add_prices(month)
            self._add_contracts(month)
            self._add_packages(month)
            self._add_energy(month)
        self.add_up_retailers()

    def rows(self, table, **where):
        return [row for row in self.tables.get(table, ()) if all(getattr(row, k) == v for k, v in where.items())]

    def reference(self, kind, month):
        return self.rows("reference_prices", kind=kind, month=month)[0].price

    def charge(self, who, month, line_type, yuan):
        self.lines[who, month, line_type] += yuan

    def note(self, edge, is_reached=True):
        self.edges |= {edge} if is_reached else set()

    def _add_parties(self):
        self.add("participants", participant_id="X", name="X", role="generator", market="external")
        for role, names in ROLES.items():
            for who in names:
                self.add("participants", participant_id=who, name=who, role=role, market="tianjin", region="tianjin")
                if role not in ("retailer", "grid_agent"):
                    self.add("meters", meter_id=who, participant_id=who)
        self.add("benchmark_prices", region="tianjin", valid_from="2017-07", price=Fraction("365.5"))
        start = f"{self.year}-01"
        self.add("rule_editions", market="tianjin", valid_from=start, edition="2027")
        self.add("rule_parameters", market="tianjin", name="grid_loss_rate", valid_from=start, value=GRID_LOSS)
        # Its figures are drawn one by one, so they need not balance.
        self.add("rule_parameters", market="tianjin", name="whole_market_limit", valid_from=start, value=Fraction(1))
        for who, technology, cap in (("G1", "wind", r3(self.scale * 400)), ("G2", "solar", None)):
            terms = {"price": self.price(), "ratio": self.number(0.2, 0.6, 4), "annual_mwh": cap}
            self.add("mechanism_terms", participant_id=who, year=self.year, technology=technology, **terms)

    def _add_prices(self, month):
        for kind in ("base", "wind_average", "solar_average"):
            self.add("reference_prices", market="tianjin", month=month, kind=kind, price=self.price())
        self.add("auction_results", market="tianjin", month=month, zone="all", mwh=1, price=self.price())

    def _add_contract(self, month, kind, seller, buyer, **terms):
        name = f"K{len(self.tables['contracts']):04}"
        terms |= {"mwh": self.volume(), "price": self.price(), "loss_rate": self.pick(None, self.number(0, 0.06, 4))}
        terms |= {"seller_id": seller, "buyer_id": buyer, "signed_at": "2025-11-01 10:00"}
        self.add("contracts", contract_id=name, month=month, kind=kind, **terms)

    def _add_contracts(self, month):
        sellers, buyers = ["G1", "G2", "G3", "X"], ROLES["direct_user"] + ROLES["retailer"]
        for buyer in [*buyers, "GRID"]:
            for _ in range(self.pick(0, 1, 1, 2)):
                self._add_contract(month, "bilateral", self.pick(*sellers), buyer, zone=self.pick(None, "outside"))
        for buyer in buyers:
            for _ in range(self.pick(0, 0, 1, 2, 3)):
                terms = {
                    f"{side}_compensation_price": self.pick(None, self.number(0, 9)) for side in ("seller", "buyer")
                }
                terms |= {
                    "zone": self.pick(None, "inside", "outside", "outside"),
                    "environmental_price": self.number(5, 40),
                }
                self._add_contract(month, "green", self.pick(*sellers), buyer, **terms)
        for parties in (buyers, buyers, buyers, ROLES["generator"]):
            self._add_contract(month, "transfer", *self.random.sample(parties, 2))

    def _add_packages(self, month):
        for who in ROLES["retail_user"][1:]:
            terms = {"price": self.pick(Fraction("379.76"), self.number(330, 379)), "contract_mwh": self.volume()}
            package = self.pick("price_and_share", "price_and_share", "price_and_share", "price_all_in", "fixed_spread")
            if package == "fixed_spread":
                terms |= {"price": None, "spread": self.number(-30, 60), "u1": Fraction("1.1"), "u2": Fraction("0.95")}
            if package == "price_and_share":
                terms |= {"user_share": self.number(0.5, 1, 2), "penalty_rate": self.number(0, 0.02)}
            if package != "fixed_spread" and self.chance(0.6):
                terms |= {"green_mwh": r3(terms["contract_mwh"] * self.pick(1, self.number(0, 1)))}
                terms |= {"environmental_price": self.number(20, 40), "compensation_price": self.number(0, 6)}
            retailer = self.pick("R1", "R1", "R2", "R3")
            self.add(
                "retail_contracts", participant_id=who, month=month, retailer_id=retailer, package=package, **terms
            )
        for retailer in ROLES["retailer"]:
            bought = self.rows("contracts", month=month, kind="green", buyer_id=retailer)
            users = [row for row in self.rows("retail_contracts", month=month, retailer_id=retailer) if row.green_mwh]
            for contract, user in zip(bought, users, strict=False):
                if self.chance(0.5):
                    mwh = r3(min(contract.mwh, user.green_mwh) * self.pick(1, self.number(0, 1)))
                    parties = {"contract_id": contract.contract_id, "participant_id": user.participant_id}
                    self.add("green_allocations", month=month, mwh=mwh, **parties)

    def _add_energy(self, month):
        for role in ("generator", "direct_user", "retail_user"):
            for who in ROLES[role]:
                odd = self.pick(0, 0, Fraction("0.001")) if role == "direct_user" else 0
                self.metered[who, month] = self.volume() * (self.pick(1, 5) if role == "generator" else 1) + odd
                self.add("monthly_readings", meter_id=who, month=month, kwh=Fraction(self.metered[who, month] * 1000))
                for kind in {"generator": (), "direct_user": ("approved",)}.get(role, ("approved", "negotiated")):
                    if self.chance(0.2):
                        self.add("exemptions", participant_id=who, month=month, kind=kind, mwh=r3(self.volume() / 3))

    def add_up_retailers(self):
        for retailer, month in product(ROLES["retailer"], self.months):
            users = self.rows("retail_contracts", month=month, retailer_id=retailer)
            self.metered[retailer, month] = sum(self.metered[user.participant_id, month] for user in users)

    def is_active(self, who, month):
        """Whoever has a meter is; a retailer or the grid only with a contract or a user."""
        named = [("meters", "participant_id", None), ("retail_contracts", "retailer_id", month)]
        named += [("contracts", "buyer_id", month), ("contracts", "seller_id", month)]
        return any(self.rows(table, month=when, **{column: who}) for table, column, when in named)
