"""A year of Jibei's inputs, as the plan's 三(三) and 三(四) take them: periods, energy and contract volumes."""

from collections import Counter, defaultdict
from fractions import Fraction as F

from tests.oracle.arithmetic import allocate, r3

MONTHS = [f"2026-{number:02}" for number in range(1, 13)]
RATIOS = {"sharp": F("2.04"), "peak": F("1.7"), "flat": F(1), "valley": F("0.3"), "deep_valley": F("0.24")}
NEIGHBOURS = {"sharp": "peak", "deep_valley": "valley"}
INITIALS = {period[0]: period for period in RATIOS}
# The initial of each hour's period, from midnight.
DAYS = {
    (6, 7, 8): "vvvvvvvfffppffffppssspfv",
    (1, 11, 12): "fvvvvvfppfffdddfpsspppff",
    (2,): "fvvvvvffffffdddfppppppff",
    (3, 4, 5, 9, 10): "fvvvvvffffffvvvfppppppff",
}


def hours_of(month):
    [day] = (day for numbers, day in DAYS.items() if int(month[5:]) in numbers)
    return [INITIALS[initial] for initial in day]


def in_calendar(period, month):
    return period if period in hours_of(month) else NEIGHBOURS[period]


def period_volumes(row):
    return {period: row[f"{period}_mwh"] for period in RATIOS if row.get(f"{period}_mwh")}


def own_average(volumes_and_prices):
    total = sum(mwh for mwh, _ in volumes_and_prices)
    return r3(sum(mwh * price for mwh, price in volumes_and_prices) / total) if total > 0 else None


class Books:
    """Each participant has one meter, named after it. `reached` counts the edges that a calculation met."""

    def __init__(self, tables):
        self.tables = tables
        self.parties = {row["participant_id"]: row for row in tables["participants"]}
        self.reached = Counter()
        self.kwh = defaultdict(Counter)
        for row in tables["monthly_readings"]:
            period = row.get("period") and in_calendar(row["period"], row["month"])
            self.kwh[row["meter_id"], row["month"]][period] += row["kwh"]
        for row in tables["meter_readings"]:
            month, hour = row["interval_start"][:7], int(row["interval_start"][11:13])
            self.kwh[row["meter_id"], month][hours_of(month)[hour]] += row["kwh"]

    def rows(self, table, **wanted):
        return [row for row in self.tables[table] if all(row.get(name) == value for name, value in wanted.items())]

    def with_role(self, *roles):
        return [name for name, row in self.parties.items() if row["role"] in roles and row["market"] == "jibei"]

    def role(self, name):
        return self.parties[name]["role"]

    def customers(self, name, month):
        return [row["participant_id"] for row in self.rows("retail_contracts", retailer_id=name, month=month)]

    def is_by_period(self, name, month):
        if self.role(name) == "retailer":
            return any(self.is_by_period(user, month) for user in self.customers(name, month))
        return self.role(name) in ("direct_user", "retail_user") and self.parties[name].get("time_of_use") != "no"

    def is_low_voltage(self, name, month):
        if self.role(name) == "retailer":
            return all(self.is_low_voltage(user, month) for user in self.customers(name, month))
        return self.parties[name].get("voltage_kv", 10) < 1

    def at_voltage(self, name, month, period):
        return NEIGHBOURS.get(period, period) if self.is_low_voltage(name, month) else period

    def counted(self, name, month, volumes):
        """Volumes by period, gathered into the periods that this participant settles in."""
        gathered = Counter()
        for period, mwh in volumes.items():
            gathered[self.counts_as(name, month, period)] += mwh
        return gathered

    def counts_as(self, name, month, period):
        return self.at_voltage(name, month, in_calendar(period, month)) if self.is_by_period(name, month) else "flat"

    def metered(self, name, month):
        if self.role(name) == "retailer":
            return sum(self.metered(user, month) for user in self.customers(name, month))
        return r3(F(sum(self.kwh[name, month].values()), 1000))

    def use(self, name, month):
        if not self.is_by_period(name, month):
            return Counter(flat=self.metered(name, month) - self.exported(name, month))
        use = Counter()
        for user in self.customers(name, month) or [name]:
            if self.metered(user, month):
                for period, mwh in allocate(self.metered(user, month), self.kwh[user, month]).items():
                    use[self.at_voltage(user, month, period)] += mwh
        return use

    def is_export(self, contract):
        abroad = contract.get("zone") == "outside" or self.parties[contract["buyer_id"]].get("region") == "beijing"
        return abroad and contract["seller_id"] in self.with_role("generator")

    def deliveries(self, name, month):
        """五2(2): what the exchange states and, of the other sales, as much as the rest of the output covers."""
        sales = [row for row in self.rows("contracts", seller_id=name, month=month) if self.is_export(row)]
        stated = {row["contract_id"]: row["delivered_mwh"] for row in sales if "delivered_mwh" in row}
        others = {row["contract_id"]: row["mwh"] for row in sales if "delivered_mwh" not in row}
        left = self.metered(name, month) - sum(stated.values())
        if others and left < sum(others.values()):
            self.reached["export cut"] += 1
            others = allocate(left, others)
        return stated | others

    def exported(self, name, month):
        return sum(self.deliveries(name, month).values())

    def priced_volumes(self, contract, mwh):
        """(period, volume, price) for `mwh` of a contract."""
        if not (declared := period_volumes(contract)):
            return [("flat", mwh, contract["price"])]
        buyer, month = contract["buyer_id"], contract["month"]
        ratios = {period: RATIOS[self.at_voltage(buyer, month, period)] for period in declared}
        return [
            (period, part, contract.get(f"{period}_price", r3(contract["price"] * ratios[period])))
            for period, part in allocate(mwh, declared).items()
        ]

    def held(self, name, month):
        """Its contracts within the province, each with its signed volume."""
        return [
            (row, -row["mwh"] if row["kind"] == "transfer" and row["seller_id"] == name else row["mwh"])
            for row in self.rows("contracts", month=month)
            if name in (row["seller_id"], row["buyer_id"]) and not self.is_export(row)
        ]

    def exemption(self, name, month, kind="approved"):
        return sum(abs(row["mwh"]) for row in self.rows("exemptions", participant_id=name, month=month, kind=kind))

    def is_renewable(self, name):
        return bool(self.rows("installed_capacity", participant_id=name))

    def reference(self, month, kind, period=None):
        rows = self.rows("reference_prices", month=month, kind=kind, period=period)
        return rows[0]["price"] if rows else None
