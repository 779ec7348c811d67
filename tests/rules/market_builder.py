"""Beijing and Tianjin workspaces built a participant at a time, for the wholesale, retail and certificate tests."""

import csv
import io
from collections import defaultdict
from decimal import Decimal

from tests.support.scenario import settle_tables

JANUARY = "2024-01"


class Market:
    """Starts with one external generator, X, and a benchmark of 400 in both cities."""

    def __init__(self):
        self.tables = defaultdict(list)
        self.party("X", "generator", "external")
        for region in ("beijing", "tianjin"):
            self.add("benchmark_prices", region=region, valid_from="2020-01", price=400)

    def add(self, table, **row):
        self.tables[table].append(row)

    def party(self, name, role, market="beijing", **more):
        if all(row["participant_id"] != name for row in self.tables["participants"]):
            region = "" if market == "external" else market
            self.add("participants", participant_id=name, name=name, role=role, market=market, region=region, **more)

    def read(self, name, mwh, month=JANUARY):
        """The participant's one meter is valid from its first reading to its last; None leaves a month unread."""
        meter = next((row for row in self.tables["meters"] if row["meter_id"] == name), None)
        if meter is None:
            self.tables["meters"].append(meter := {"meter_id": name, "participant_id": name})
            meter["valid_from"] = f"{month}-01"
        meter["valid_to"] = f"{month}-28"
        if mwh is not None:
            self.add("monthly_readings", meter_id=name, month=month, kwh=Decimal(mwh) * 1000)

    def contract(self, buyer, mwh, price=400, month=JANUARY, *, seller="X", kind="bilateral", name=None, **more):
        name = name or f"K{len(self.tables['contracts'])}"
        terms = {"kind": kind, "seller_id": seller, "buyer_id": buyer, "mwh": mwh, "price": price}
        self.add("contracts", contract_id=name, month=month, signed_at="2021-12-01 10:00", **terms, **more)

    def user(self, name, used, bought, month=JANUARY, market="beijing", **more):
        """A direct user with one contract at 400, or none."""
        self.party(name, "direct_user", market, **more)
        self.read(name, used, month)
        if bought:
            self.contract(name, bought, month=month)

    def customer(self, name, retailer, used, agreed, package, month=JANUARY, **terms):
        market = "tianjin" if package in ("fixed_price", "fixed_spread") else "beijing"
        self.party(retailer, "retailer", market)
        self.party(name, "retail_user", market)
        self.read(name, used, month)
        binding = {"participant_id": name, "month": month, "retailer_id": retailer}
        self.add("retail_contracts", **binding, contract_mwh=agreed, package=package, **terms)

    def auction(self, *months, price=400, market="beijing"):
        for month in months or [JANUARY]:
            self.add("auction_results", market=market, month=month, zone="inside", mwh=1000, price=price)

    def exempt(self, name, mwh, kind="approved", month=JANUARY, **more):
        self.add("exemptions", participant_id=name, month=month, kind=kind, mwh=mwh, **more)

    def settle(self, folder, settings=None):
        return settle_tables(folder, settings, **{name: as_csv(rows) for name, rows in self.tables.items() if rows})


def as_csv(rows):
    text = io.StringIO()
    writer = csv.DictWriter(text, list(dict.fromkeys(column for row in rows for column in row)), lineterminator="\n")
    writer.writeheader()
    writer.writerows(rows)
    return text.getvalue()


def figures(*numbers):
    """A row as DuckDB returns it, from integers, decimal text and None."""
    return tuple(None if number is None else Decimal(number) for number in numbers)


def row_of(settled, mart, columns, key, month=JANUARY, by="participant_id"):
    [row] = settled.rows(f"select {columns} from {mart} where {by} = ? and month = ?", key, f"{month}-01")
    return row


def lines_of(settled, participant, month=JANUARY):
    """A participant's market lines, summed by type; the time-of-use bill is another rulebook's."""
    query = """
        select line_type, sum(amount_yuan) from statement_lines
        where participant_id = ? and month = ? and not starts_with(rule, 'Beijing 四') group by line_type
    """
    return dict(settled.rows(query, participant, f"{month}-01"))


def found(settled, code):
    """Whom and when each finding with this code concerns."""
    query = "select participant_id, strftime(month, '%Y-%m') from findings where code = ? order by all"
    return settled.rows(query, code)
