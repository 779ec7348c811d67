"""Small, valid and complete synthetic markets, drawn from a seed and crowded with corner cases.

Use is often exactly on the edge of a band. Now and then a month's buyers are all twins, or none has a contract, or
none deviates.
"""

from calendar import monthrange
from datetime import timedelta
from fractions import Fraction
from itertools import product

from tests.oracle import wholesale
from tests.oracle.arithmetic import r2, r3, r6
from tests.oracle.case import Case, is_valid
from tests.oracle.random_setting import RandomSetting

SETTINGS = {
    "beijing.deviation_bands": ("whole", "marginal"),
    "beijing.deviation_price": ("extreme", "average"),
    "beijing.fund_sign": ("formula", "prose"),
    "tianjin.deviation_bands": ("whole", "marginal"),
    "tianjin.deviation_price": ("extreme", "average"),
}
USE_RATES = ("0", "0.6", "0.85", "0.95", "1", "1", "1.05", "1.15", "1.4", "2", "3")


def write_market(folder, seed):
    """Any 32 seeds in a row cover every combination of the rule settings."""
    market = RandomMarket(seed)
    for month in market.months:
        market.add_month(month)
    (folder / "inputs").mkdir(parents=True)
    chosen = zip(SETTINGS, list(product(*SETTINGS.values()))[seed % 32], strict=True)
    (folder / "settle.toml").write_text("".join(f'rules.{key} = "{value}"\n' for key, value in chosen))
    market.write(folder)
    # The grid's payment must lie near what the users pay, which is known only now.
    for month, settlements in wholesale.beijing_settlements(Case(folder)).items():
        paid_yuan = wholesale.paid_yuan(settlements)
        largest_yuan = Fraction(paid_yuan * 100 // 9, 100)
        any_yuan = r2(paid_yuan * market.number(-0.09, 0.09))
        fund_yuan = market.pick(0, Fraction("0.01"), Fraction("-0.07"), largest_yuan, any_yuan, any_yuan, any_yuan)
        market.add("grid_payments", month=month, amount_yuan=paid_yuan + (fund_yuan if paid_yuan > 1 else 0))
    market.write(folder)


class RandomMarket(RandomSetting):
    def present(self, month, role, *markets):
        """Those who have a meter in the month, or need none."""
        metered = {meter.participant_id for meter in self.tables["meters"] if is_valid(meter, month)}
        return [
            row
            for row in self.parties(role, *markets)
            if row.participant_id in metered or role in ("retailer", "grid_agent") or row.market == "external"
        ]

    def add_month(self, month):
        self.use = {}
        if "jjj_green" in self.markets:
            (self.add_twins_month if self.has_twin_generators else self.add_green_month)(month)
        for market in wholesale.MARKETS:
            if market in self.markets:
                self.add_wholesale_month(month, market, self.pick("twins", "idle", "exact", *["mixed"] * 4))
        if not self.has_twin_generators:
            self.add_generator_transfers(month)
        for party in self.tables["participants"]:
            self.add_readings(month, party)

    def add_twins_month(self, month):
        """Every generator sells the same and delivers it all, so that their claims on the refund are equal."""
        [agent] = self.parties("grid_agent", "jjj_green")
        for generator in self.present(month, "generator", "jjj_green"):
            self.add_contract(month, "bilateral", generator, agent, 100 * self.scale)
            self.use[generator.participant_id] = 5000 * self.scale + self.volume()

    def add_green_month(self, month):
        users = {user.user_class: user for user in self.present(month, "direct_user", "jjj_green")}
        [agent] = self.parties("grid_agent", "jjj_green")
        deals = [("heating_listing", agent), ("olympic", users.get("olympic")), ("auction", users.get("hightech"))]
        [retailer] = self.parties("retailer", "jjj_green")
        deals += [("bilateral", users.get("hightech", agent)), ("bilateral", retailer)]
        for user in self.present(month, "retail_user", "jjj_green"):
            parties = {"participant_id": user.participant_id, "retailer_id": retailer.participant_id}
            package = {"package": "fixed_price", "price": Fraction("350.005") + month.month}
            self.add("retail_contracts", month=month, contract_mwh=self.volume(), **package, **parties)
        generators = self.present(month, "generator", "jjj_green")
        self.add_contract(month, "bilateral", generators[0], users.get("hightech", agent), self.volume() + 1)
        deals += [("green", self.pick(None, users.get("hightech"), *self.parties("direct_user", "external")))]
        for generator, (kind, buyer) in product(generators + self.parties("generator", "external"), deals):
            if buyer and self.chance(0.5):
                self.add_contract(month, kind, generator, buyer, self.volume())
        for generator in generators:
            self.use[generator.participant_id] = (
                self.volume() * self.pick(1, 2, 8) * self.pick(1, 1 + (month.month < 5))
            )

    def add_wholesale_month(self, month, market, mood):
        for zone in ("inside", "outside")[: self.pick(1, 2)]:
            self.add(
                "auction_results", market=market, month=month, zone=zone, mwh=self.volume() + 1, price=self.price()
            )
        sellers = self.present(month, "generator", *self.markets, "external")
        buyers = self.present(month, "direct_user", market) + self.parties("retailer", market)
        hundred = Fraction(100) * self.scale
        for buyer in buyers + self.parties("grid_agent", market):
            kinds = self.pick([], ["green"], ["green"] * 3, ["bilateral"], ["bilateral", "auction", "green", "green"])
            for kind in {"idle": [], "mixed": kinds}.get(mood, ["bilateral"]):
                self.add_contract(
                    month, kind, self.pick(*sellers), buyer, self.volume() if mood == "mixed" else hundred
                )
        for _ in range(self.pick(0, 1, 2) if mood == "mixed" else 0):
            others = self.parties("grid_agent", market) + self.parties("direct_user", "external")
            self.add_contract(month, "transfer", *self.random.sample(buyers + others, 2), self.volume())
        for buyer in buyers:
            contracts = [row for row in self.tables["contracts"] if row.month == month]
            bought = sum(row.mwh for row in contracts if row.buyer_id == buyer.participant_id)
            self.plan_use(month, buyer, bought, mood)
        retailers = self.parties("retailer", market)
        for index, user in enumerate(self.present(month, "retail_user", market)):
            retailer = self.pick(*retailers[:2]) if mood == "mixed" else retailers[index % 3]
            mwh = self.volume() if mood == "mixed" else hundred / 2
            parties = {"participant_id": user.participant_id, "retailer_id": retailer.participant_id}
            terms = self.beijing_terms() if market == "beijing" else self.tianjin_terms()
            self.add("retail_contracts", month=month, contract_mwh=mwh, **parties, **terms)
            self.plan_use(month, user, mwh, mood)

    def plan_use(self, month, party, contract_mwh, mood):
        who = party.participant_id
        if mood in ("twins", "exact"):
            self.use[who] = contract_mwh * Fraction("1.15" if mood == "twins" else "1")
            return
        if self.chance(0.7):
            nudge_mwh = self.pick(0, 0, 0, Fraction("0.001"), Fraction("-0.001"))
            self.use[who] = max(0, r3(contract_mwh * Fraction(self.pick(*USE_RATES))) + nudge_mwh)
        for kind in ("approved", "approved", "negotiated"):
            if self.chance(0.4 if party.role == "retail_user" else 0.2):
                mwh = r3(self.volume() * self.pick(1, -1) / self.pick(1, 10))
                filing = {
                    "applied_on": self.pick(None, month.replace(day=18), month + timedelta(days=40)),
                    "reference": len(self.tables["exemptions"]),
                }
                self.add("exemptions", participant_id=who, month=month, kind=kind, mwh=mwh, **filing)

    def beijing_terms(self):
        package = self.pick("fixed_fee", "spread_share", "fee_and_share")
        return {
            "package": package,
            "service_fee": None if package == "spread_share" else self.pick(None, 4, self.number(-2, 12)),
            "share_ratio": None if package == "fixed_fee" else self.pick(None, 1, self.number(0, 1, 6)),
            "fee_floor": self.pick(None, -2, 0),
            "fee_cap": self.pick(None, 0, 6, 40),
            "deviation_share": self.pick(None, 1, 1, self.number(0, 1)),
            "green_mwh": self.pick(None, self.volume(), 100 * self.scale),
            "green_fee": self.pick(None, self.number(0, 5)),
        }

    def tianjin_terms(self):
        fixed = {"package": "fixed_price", "price": self.price()}
        return self.pick(fixed, {"package": "fixed_spread", "spread": self.number(-90, 90)}) | {
            "over_tolerance": self.pick(0, Fraction("0.05"), self.number(0, 0.1, 6)),
            "under_tolerance": self.pick(0, Fraction("-0.05"), self.number(-0.1, 0.1)),
            "u1": self.pick(1, Fraction("1.2"), self.number(1, 1.2)),
            "u2": self.pick(1, Fraction("0.8"), self.number(0.8, 1)),
        }

    def add_generator_transfers(self, month):
        generators = {row.participant_id: row for row in self.present(month, "generator", *self.markets, "external")}
        for original in [row for row in self.tables["contracts"] if row.month == month and row.kind == "bilateral"]:
            giver, left_mwh = generators[original.seller_id], original.mwh
            while self.chance(0.2):
                taker = self.pick(*(row for row in generators.values() if row is not giver))
                mwh = self.pick(left_mwh, r3(left_mwh * self.number(0, 1)))
                named = original.contract_id if giver.market == "jjj_green" or self.chance(0.5) else None
                self.add_contract(month, "transfer", giver, taker, mwh, original_contract_id=named)
                left_mwh -= mwh

    def add_readings(self, month, party):
        meters = [meter for meter in self.tables["meters"] if meter.participant_id == party.participant_id]
        valid = [meter for meter in meters if is_valid(meter, month)]
        # Less than half a kWh either way, which rounding the sum must take off again.
        dust_kwh = self.pick(0, Fraction("-0.5"), Fraction("0.499999"))
        kwh = max(0, 1000 * self.use.get(party.participant_id, self.volume()) + dust_kwh)
        for meter in meters:
            if meter in valid:
                part_kwh = kwh if meter is valid[-1] else r3(kwh * self.number(0, 0.9))
                self.read_meter(meter, month, part_kwh, party.role == "generator")
                kwh -= part_kwh
            elif self.chance(0.3):
                self.add("monthly_readings", meter_id=meter.meter_id, month=month, kwh=777)

    def read_meter(self, meter, month, kwh, generates):
        """Once, or by period, or hour by hour, or both ways with the monthly figure to settle."""
        if not (meter.valid_from or meter.valid_to) and self.chance(0.03):
            hours = range(monthrange(month.year, month.month)[1] * 24)
            for hour in hours:
                start = f"{month.replace(day=hour // 24 + 1)} {hour % 24:02}:00"
                value = -3 if generates and hour % 24 < 4 else r6(Fraction(kwh, len(hours)))
                self.add("meter_readings", meter_id=meter.meter_id, interval_start=start, kwh=value)
            if self.chance(0.7):
                return
        peak_kwh = r3(Fraction(kwh, 4))
        for period, value in self.pick({None: kwh}, {None: kwh}, {"peak": peak_kwh, "flat": kwh - peak_kwh}).items():
            self.add("monthly_readings", meter_id=meter.meter_id, month=month, kwh=value, period=period)
