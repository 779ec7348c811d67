"""The random market of each rulebook in one form: rows of text, and what the calculation makes of some of them."""

import csv
import re
import tempfile
from collections import Counter
from datetime import date
from fractions import Fraction
from pathlib import Path

from tests.oracle import random_beijing_2026, random_market, statements, tianjin
from tests.oracle.arithmetic import as_text
from tests.oracle.case import Case
from tests.oracle.jibei.random_market import RandomMarket
from tests.oracle.jibei.statements import Statements
from tests.oracle.random_tables import RandomTables
from tests.oracle.tianjin.market import Market
from tests.rules.market_builder import as_csv
from tests.support.scenario import write_tables

# A market is complete without any one of these rows.
OPTIONAL_TABLES = {
    *("contracts", "retail_contracts", "exemptions", "green_allocations", "green_years", "user_years"),
    *("installed_capacity", "mechanism_terms", "supply_terms"),
}


class DrawnMarket:
    """A row is named by its table and its position in it."""

    settings = ""
    tables: dict[str, list[dict[str, str]]]

    @property
    def months(self):
        return sorted({row["month"] for row in self.tables["monthly_readings"]})

    @property
    def today(self):
        return date(int(self.months[-1][:4]) + 1, 1, 10)

    def rows(self, table, **equal):
        return [row for row in self.tables.get(table, []) if all(row.get(name) == equal[name] for name in equal)]

    def expected(self, without):
        """{(participant, YYYY-MM, group of lines): yuan}, from all rows but those named."""
        amounts = Counter()
        for (who, month, line_type), yuan in self._calculate(without).items():
            key = who, str(month)[:7], self.group(who, line_type)
            amounts[key] = None if yuan is None or amounts[key] is None else amounts[key] + yuan
        return amounts

    def group(self, _who, line_type):
        """The line types that are compared together, or None for one that the calculation lacks."""
        return "contracts" if re.search("^(wholesale|generator|agency)_(contract|transfer)$", line_type) else line_type

    def is_optional(self, table, lost):
        """Whether nothing shows that these rows are missing, so that the others are the facts. None: not tried."""
        row = lost[0]
        match table:
            case "auction_results":
                zones = self.rows(table, market=row["market"], month=row["month"])
                return len(lost) == 1 < len(zones)
            case "benchmark_prices":
                earlier = [
                    each for each in self.rows(table, region=row["region"]) if each["valid_from"] < row["valid_from"]
                ]
                return bool(earlier) if len(lost) == 1 else False
            case "monthly_readings" if len(lost) == 1:
                return self._has_other_reading(row)
            case "monthly_readings":
                # The books open with their first readings, and intervals would stand in for some of the others.
                is_first = self.months[0] in {each["month"] for each in lost}
                return None if is_first or any(self._has_intervals(each) for each in lost) else False
            case "meter_readings" | "meters":
                # A lost interval is estimated, and the readings of a lost meter are nobody's.
                return None
            case "contracts" | "retail_contracts" if len(lost) > 1 or row["month"] not in self.months:
                return None
        return table in OPTIONAL_TABLES

    def _has_intervals(self, row):
        intervals = self.rows("meter_readings", meter_id=row["meter_id"], interval_start=f"{row['month']}-01 00:00")
        return bool(intervals)

    def _has_other_reading(self, row):
        if not row.get("period"):
            return self._has_intervals(row)
        registers = self.rows("monthly_readings", meter_id=row["meter_id"], period=row["period"])
        return not any(Fraction(other["kwh"]) for other in registers if other is not row)

    def _calculate(self, without):
        raise NotImplementedError


def _kept(tables, without):
    return {name: [row for at, row in enumerate(rows) if (name, at) not in without] for name, rows in tables.items()}


def _as_text(row):
    cells = {name: as_text(value) for name, value in row.items()}
    return cells | ({"month": cells["month"][:7]} if "month" in cells else {})


class _MarketInFiles(DrawnMarket):
    def _read(self, write_market, seed):
        with tempfile.TemporaryDirectory() as scratch:
            write_market(folder := Path(scratch), seed)
            self.settings = (folder / "settle.toml").read_text(encoding="utf-8")
            self.tables = {
                file.stem: list(csv.DictReader(file.read_text(encoding="utf-8").splitlines()))
                for file in sorted(folder.glob("inputs/*.csv"))
            }
        self.parties = {row["participant_id"]: row for row in self.tables["participants"]}

    def _case(self, without):
        files = {name: as_csv(rows) for name, rows in _kept(self.tables, without).items() if rows}
        with tempfile.TemporaryDirectory() as scratch:
            return Case(write_tables(Path(scratch), self.settings, **files).root)

    def group(self, who, line_type):
        is_passed_on = line_type == "environmental_value" and self.parties[who]["role"] == "retail_user"
        if is_passed_on or line_type == "environmental_value_income":
            return None
        return super().group(who, line_type.replace("retail_green_energy", "retail_energy"))


class Before2026(_MarketInFiles):
    """Jing-Jin-Ji green power, Beijing 2024 and Tianjin 2022, trading with each other."""

    def __init__(self, seed):
        # Every seventh seed has all three markets.
        self._read(random_market.write_market, 7 * seed)
        del self.tables["regional_load"]

    def group(self, who, line_type):
        if self.parties[who]["market"] != "jjj_green":
            return super().group(who, line_type)
        if self.parties[who]["role"] != "generator":
            return "green_buyer"
        if line_type.startswith("transfer"):
            return None
        return "tiers" if line_type.startswith(("tier", "year_end")) else line_type

    def _calculate(self, without):
        return statements.before_2026(self._case(without))


class Beijing2026(_MarketInFiles):
    """With the mechanism price, and with bills."""

    def __init__(self, seed):
        self._read(random_beijing_2026.write_market, seed)
        draw = RandomTables(seed)
        users = [who for who, row in self.parties.items() if row["role"].endswith("_user")]
        for who in users:
            self.parties[who]["tariff_class"] = "two_part"
            draw.add("supply_terms", participant_id=who, valid_from=self.months[0], basic_charge="demand")
        for month in self.months:
            prices = {name: draw.number(5, 30) for name in ("line_loss", "system_operation", "government_funds")}
            prices |= {"transmission": draw.number(150, 250), "demand_yuan_per_kw": 51}
            draw.add("tariffs", region="beijing", tariff_class="two_part", month=month, **prices)
        for row in self.tables["monthly_readings"]:
            kwh, periods = int(row["kwh"]), ("peak", "valley", "flat") if row["meter_id"] in users else ("",)
            if row["meter_id"] in users:
                read = {"participant_id": row["meter_id"], "month": row["month"]}
                draw.add("billing_readings", **read, max_demand_kw=kwh and draw.number(1, 900))
            for period in periods:
                part_kwh = kwh if period == periods[-1] else draw.random.randint(0, kwh)
                draw.add("monthly_readings", **row | {"period": period, "kwh": part_kwh})
                kwh -= part_kwh
        self.tables |= {name: [_as_text(vars(row)) for row in rows] for name, rows in draw.tables.items()}

    def is_optional(self, table, lost):
        # The printed benchmark stands in, and bills begin with the first tariff.
        if table == "benchmark_prices" or (table == "tariffs" and lost[0]["month"] == self.months[0]):
            return True
        return super().is_optional(table, lost)

    def _calculate(self, without):
        return statements.beijing_in_2026(self._case(without))


class Tianjin2027(DrawnMarket):
    """With the mechanism price."""

    def __init__(self, seed):
        self.seed = seed
        self.tables = {name: [_as_text(vars(row)) for row in rows] for name, rows in Market(seed, 2027).tables.items()}

    def _calculate(self, without):
        market = Market(self.seed, 2027)
        market.tables = _kept(market.tables, without)
        market.add_up_retailers()
        tianjin.settle(market)
        return market.lines


class Jibei2026(DrawnMarket):
    def __init__(self, seed):
        self.drawn = RandomMarket(seed).tables
        self.tables = {name: [_as_text(row) for row in rows] for name, rows in self.drawn.items()}

    def is_optional(self, table, lost):
        row = lost[0]
        if table == "retail_contracts":
            # Its users stay with their retailers from month to month, so the gap shows.
            return False
        if table == "contracts" and self.rows("retail_contracts", retailer_id=row["buyer_id"]):
            # The calculation needs a retailer to have a contract.
            others = self.rows(table, buyer_id=row["buyer_id"], month=row["month"])
            return True if len(lost) == 1 < len(others) else None
        return super().is_optional(table, lost)

    def _calculate(self, without):
        return Statements(_kept(self.drawn, without)).lines


MARKETS = {"before-2026": Before2026, "beijing-2026": Beijing2026, "tianjin-2027": Tianjin2027, "jibei": Jibei2026}
