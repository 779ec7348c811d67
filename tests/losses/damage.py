"""Ways to lose or spoil a row, a month's file or a whole table."""

import shutil
from dataclasses import dataclass
from decimal import Decimal
from itertools import cycle

from dagster_project.ingest.schema import input_tables
from tests.rules.market_builder import as_csv
from tests.support.scenario import write_tables

# These have no default, so an empty one is missing.
NEEDED_COLUMNS = {
    *("kwh", "contract_mwh", "price", "environmental_price", "spread", "user_share", "penalty_rate", "alpha"),
    *("amount_yuan", "value", "ratio", "transmission", "demand_yuan_per_kw", "max_demand_kw"),
}
ENERGY_PRICES = {"price", "sharp_price", "peak_price", "valley_price", "green_price", "excess_price", "transmission"}
NUMBERS = {"price", "mwh", "kwh", "yuan", "rate", "number"}
SPOILERS = {
    "emptied": lambda _cell: "",
    "an error value": lambda _cell: "#REF!",
    "for each kWh": lambda cell: f"{Decimal(cell) / 1000:.3f}",
}
# The sound row stays, and a later one with a tenth of its energy is used.
CONTRADICTED = "contradicted"


@dataclass(frozen=True)
class Damage:
    """`is_optional`: what is left is a complete market, and the calculation goes without these rows too."""

    how: str
    table: str
    month: str | None
    positions: tuple[int, ...]
    column: str | None = None
    is_optional: bool = False

    @property
    def is_malformed(self):
        """Whether the cell alone must get the run refused. A bad reading is only rejected."""
        if self.how in ("deleted", "for each kWh") or self.column == "kwh":
            return False
        return self.how == "an error value" or not input_tables()[self.table].column(self.column).optional

    @property
    def rows(self):
        return {(self.table, at) for at in self.positions}

    @property
    def file(self):
        return f"{self.table}/spoilt-{self.positions[0]}.csv"

    def is_cause_of(self, error):
        if self.how != "deleted":
            return error.file == self.file
        return self.table in f"{error.message} {error.file}" or str(error.month)[:7] == self.month

    def __str__(self):
        return f"{self.table}{list(self.positions[:3])} of {self.month}: {self.column or 'rows'} {self.how}"


def draw_damages(market, random, months, is_wanted):
    """One for each month, so that few hide each other. The month None stands for undated rows and whole tables."""
    damages, taken = [], set()
    for month in months:
        candidates = (_draw(market, random, month) for _ in range(200))
        for damage in candidates:
            if damage and is_wanted(damage) and not damage.rows & taken:
                damages.append(damage)
                taken |= damage.rows
                break
    return damages


def draw_wrong_figures(market, random):
    """Figures that stay in use under a blocker, so that only a status link can mark what rests on them.

    The months take turns, for a generator's reading, a retail user's, and a price of a retailer's.
    """
    roles = {row["participant_id"]: row["role"] for row in market.tables["participants"]}
    meter_roles = {row["meter_id"]: roles[row["participant_id"]] for row in market.tables["meters"]}
    damages = []
    for month, role in zip(market.months, cycle(["generator", "retail_user", "retailer"])):
        if role == "retailer":
            how, table, column, party, role_of = "for each kWh", "contracts", "price", "buyer_id", roles
        else:
            how, table, column, party, role_of = CONTRADICTED, "monthly_readings", "kwh", "meter_id", meter_roles
        positions = [
            at
            for at, row in enumerate(market.tables[table])
            if row["month"] == month and role_of[row[party]] == role and Decimal(row[column] or 0) >= 100
        ]
        drawn = random.sample(positions, min(2, len(positions)))
        damages += [Damage(how, table, month, (at,), column) for at in drawn]
    return damages


def _draw(market, random, month):
    table = random.choice([*market.tables, *["monthly_readings", "contracts", "retail_contracts"] * 2])
    rows = market.tables[table]
    positions = [at for at, row in enumerate(rows) if month is None or row.get("month") == month]
    if not positions:
        return None
    is_dated = rows[positions[0]].get("month") in market.months
    if random.random() < 0.75 and not (month is None and is_dated):
        positions = [random.choice(positions)]
    how = random.choice(["deleted", "deleted", *SPOILERS])
    column = None
    if how != "deleted":
        columns = [each for each in input_tables()[table].columns if _can_spoil(how, each, rows[positions[0]])]
        if not columns:
            return None
        chosen = random.choice(columns)
        column, positions = chosen.name, [at for at in positions if _can_spoil(how, chosen, rows[at])]
    is_optional = False
    if how == "deleted" or (how == "emptied" and column == "kwh"):
        is_optional = market.is_optional(table, [rows[at] for at in positions])
    return Damage(how, table, month, tuple(positions), column, is_optional)


def _can_spoil(how, column, row):
    if not (cell := row.get(column.name)) or column.type not in NUMBERS or "interval_start" in row:
        return False
    if how == "for each kWh":
        # A fee of 0.1 or more could be meant for each MWh.
        size_shows = Decimal(cell) >= 1 if column.name in ENERGY_PRICES else 1 <= abs(Decimal(cell)) < 99
        return column.type == "price" and size_shows
    return how != "emptied" or column.name in NEEDED_COLUMNS


def _a_tenth(cell):
    return f"{Decimal(cell) / 10:.0f}"


def write_damaged(folder, market, damages):
    """Each damage's spoilt rows are a file of their own."""
    shutil.rmtree(folder / "inputs", ignore_errors=True)
    touched = set().union(*(damage.rows for damage in damages if damage.how != CONTRADICTED))
    files = {
        f"{table}/sound.csv": [row for at, row in enumerate(rows) if (table, at) not in touched]
        for table, rows in market.tables.items()
    }
    for damage in damages:
        if damage.how != "deleted":
            rows = [market.tables[damage.table][at] for at in damage.positions]
            spoil = _a_tenth if damage.how == CONTRADICTED else SPOILERS[damage.how]
            files[damage.file] = [row | {damage.column: spoil(row[damage.column])} for row in rows]
    workspace = write_tables(folder, market.settings)
    for name, rows in files.items():
        if rows:
            (file := workspace.inputs_dir / name).parent.mkdir(exist_ok=True)
            file.write_text(as_csv(rows), encoding="utf-8")
    return workspace
