"""Every participant's statement, by line type. Positive is received by a generator, and paid by anyone else."""

from collections import Counter

from tests.oracle.jibei import retail, wholesale
from tests.oracle.jibei.books import MONTHS, Books


class Statements:
    """`lines` is keyed by participant, month and line type; contracts and transfers are together as `contracts`."""

    def __init__(self, tables, whole_market=True):
        self.books = books = Books(tables)
        keys = [(name, month) for name in books.with_role(*wholesale.WHOLESALE_ROLES) for month in MONTHS]
        self.settlements = {key: wholesale.settle(books, *key) for key in keys}
        covers = {key: wholesale.cover_yuan(books, *key) for key in keys}
        self.pools = {month: wholesale.pools(books, month, self.settlements, covers) for month in MONTHS}
        self.charges = {
            (row["participant_id"], row["month"]): retail.charges(books, row) for row in tables["retail_contracts"]
        }
        self.lines = Counter()
        for key in keys:
            self._add_wholesale(*key, covers[key], whole_market)
        for retailer in books.with_role("retailer"):
            self._add_retail(retailer)

    def _add_wholesale(self, name, month, cover_yuan, whole_market):
        role, settled = self.books.role(name), self.settlements[name, month]
        received = 1 if role == "generator" else -1
        deviation = {"generator": "generator_deviation", "grid_agent": "agency_deviation"}.get(role, "deviation")
        self.lines[name, month, "contracts"] = settled.contract_yuan
        self.lines[name, month, deviation] = settled.deviation_yuan
        self.lines[name, month, "jibei_contract_cover"] = -received * cover_yuan
        for pool, (surplus, energy) in self.pools[month].items():
            refund = wholesale.refunds(surplus, energy, whole_market).get(name, 0)
            self.lines[name, month, "jibei_fund" if pool == "market" else "jibei_assessment_refund"] += (
                received * refund
            )

    def _add_retail(self, retailer):
        for month in MONTHS:
            charges = {user: self.charges[user, month] for user in self.books.customers(retailer, month)}
            paid = {user: charged.deviation_yuan for user, charged in charges.items()}
            refunds = retail.deviation_refunds(self.books, paid, self.settlements[retailer, month].extra_cost_yuan)
            for user, charged in charges.items():
                self._pay(user, retailer, month, "retail_energy", charged.energy_yuan)
                self._pay(user, retailer, month, "retail_deviation", charged.deviation_yuan)
                self._pay(user, retailer, month, "jibei_deviation_refund", -refunds.get(user, 0))
        margin = -sum(amount for (name, _, _), amount in self.lines.items() if name == retailer)
        for user, refund in retail.margin_refunds(self.books, retailer, margin).items():
            self._pay(user, retailer, MONTHS[-1], "jibei_margin_refund", -refund)

    def _pay(self, user, retailer, month, line_type, amount):
        self.lines[user, month, line_type] += amount
        self.lines[retailer, month, f"{line_type}_income"] -= amount
