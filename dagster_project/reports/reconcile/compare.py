"""Billed against computed, line by line, each difference split into its causes."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from dagster_project.reports.explain import Statement
from dagster_project.reports.reconcile.outline import BilledRow, billed_yuan
from dagster_project.reports.reconcile.vocabulary import ADJUSTMENT, LineNames

ZERO = Decimal("0.00")


class Computed(NamedTuple):
    line_type: str
    reference: str
    mwh: Decimal | None
    price_yuan_per_mwh: Decimal | None
    amount_yuan: Decimal | None


class Side(NamedTuple):
    """Lines taken together. The price of several is their average; the amount is None where one is withheld."""

    mwh: Decimal | None
    price_yuan_per_mwh: Decimal | None
    amount_yuan: Decimal | None


class Split(NamedTuple):
    """The parts add up to the difference exactly. `other_yuan` is that of a line without a volume on both sides."""

    volume_yuan: Decimal
    price_yuan: Decimal
    other_yuan: Decimal


@dataclass
class Pair:
    """The billed rows and the computed lines that stand for the same charge. No types: the name is not known."""

    line_types: frozenset[str]
    billed_rows: list[BilledRow]
    computed_lines: list[Computed]
    reference: str = ""
    notes: list[str] = field(default_factory=list)

    @property
    def billed(self) -> Side:
        return _together(self.billed_rows)

    @property
    def computed(self) -> Side:
        return _together(self.computed_lines)

    @property
    def difference_yuan(self) -> Decimal | None:
        """Billed less computed."""
        computed = self.computed.amount_yuan
        return None if computed is None else billed_yuan(self.billed_rows) - computed

    def result(self, tolerance_yuan: Decimal = ZERO) -> str:
        if not self.line_types:
            return "unknown_name"
        if self.difference_yuan is None:
            return "withheld"
        if abs(self.difference_yuan) <= tolerance_yuan:
            return "agrees"
        return "not_billed" if not self.billed_rows else "not_computed" if not self.computed_lines else "differs"

    def split(self) -> Split | None:
        """The extra volume at the computed price; the rest is the billed volume at the extra price."""
        billed, computed, difference = self.billed, self.computed, self.difference_yuan
        if difference is None or computed.amount_yuan is None:
            return None
        if not self.line_types or billed.mwh is None or computed.mwh is None or not (billed.mwh or computed.mwh):
            return Split(ZERO, ZERO, difference)
        if not computed.mwh or self._has_same_price():
            return Split(difference, ZERO, ZERO)
        price = Fraction(self._computed_price or Fraction(computed.amount_yuan) / Fraction(computed.mwh))
        volume_yuan = rounded(Fraction(billed.mwh - computed.mwh) * price, 2) if billed.mwh else -computed.amount_yuan
        return Split(volume_yuan, difference - volume_yuan, ZERO)

    @property
    def _computed_price(self) -> Decimal | None:
        return self.computed_lines[0].price_yuan_per_mwh if len(self.computed_lines) == 1 else None

    def _has_same_price(self) -> bool:
        """Then the fen by which two roundings differ is no difference in price."""
        billed, price = self.billed, self._computed_price
        return price is not None and rounded(Fraction(billed.mwh or 0) * Fraction(price), 2) == billed.amount_yuan


def rounded(value: Fraction, places: int) -> Decimal:
    """Half away from zero, as the models round."""
    units = int(abs(value) * 10**places + Fraction(1, 2))
    return Decimal(units if value >= 0 else -units).scaleb(-places)


def pair_up(rows: list[BilledRow], statement: Statement, names: LineNames) -> tuple[list[Pair], list[str]]:
    """Every billed row and every computed line in exactly one pair, and notes on rows that turn out to be sums."""
    computed = [
        *(
            Computed(line.line_type.code, line.reference, line.mwh, line.price_yuan_per_mwh, line.amount_yuan)
            for line in statement.lines
        ),
        *(Computed(ADJUSTMENT.code, "", None, None, each.amount_yuan) for each in statement.adjustments),
    ]
    present = frozenset(line.line_type for line in computed)
    by_types: dict[frozenset[str], list[BilledRow]] = defaultdict(list)
    unmatched = []
    for row in rows:
        types = names.types_of(row.name)
        if types & present:
            by_types[types & present].append(row)
        else:
            unmatched.append(Pair(types, [row], [], row.reference))
    groups, notes = _claim(by_types)
    groups |= {frozenset([code]): [] for code in sorted(present.difference(*groups))}
    pairs = [
        pair
        for types, billed in groups.items()
        for pair in _by_reference(types, billed, [line for line in computed if line.line_type in types])
    ]
    position = {row: index for index, row in enumerate(rows)}
    ordered = sorted(
        [*pairs, *unmatched], key=lambda pair: min(map(position.__getitem__, pair.billed_rows), default=len(rows))
    )
    return ordered, notes


def _claim(
    by_types: dict[frozenset[str], list[BilledRow]],
) -> tuple[dict[frozenset[str], list[BilledRow]], list[str]]:
    """A narrow name takes its types first, and a broad one, such as 电能量电费, those that are left."""
    groups: dict[frozenset[str], list[BilledRow]] = {}
    notes = []
    for types in sorted(by_types, key=len):
        rows, taken = by_types[types], [other for other in groups if other & types]
        parts = [row for other in taken for row in groups[other]]
        left = types.difference(*taken)
        if parts and billed_yuan(rows) == billed_yuan(parts) and (len(taken) > 1 or not left):
            notes += [f"{row.place}: {row.name} is the sum of other rows, and is not counted again." for row in rows]
        elif left:
            groups[left] = rows
        else:
            groups = {other: kept for other, kept in groups.items() if other not in taken}
            groups[types.union(*taken)] = [*parts, *rows]
    return groups, notes


def _by_reference(types: frozenset[str], rows: list[BilledRow], lines: list[Computed]) -> Iterator[Pair]:
    """Contract by contract where the file names them as we do, and whatever is left together."""
    shared = {row.reference for row in rows} & {line.reference for line in lines} - {""}
    pairs: dict[str, Pair] = {}
    for row in rows:
        key = row.reference if row.reference in shared else ""
        pairs.setdefault(key, Pair(types, [], [], key)).billed_rows.append(row)
    for line in lines:
        key = line.reference if line.reference in shared else ""
        pairs.setdefault(key, Pair(types, [], [], key)).computed_lines.append(line)
    yield from pairs.values()


def _together(lines: Sequence[BilledRow] | Sequence[Computed]) -> Side:
    amount = _strict_sum((line.amount_yuan for line in lines), ZERO)
    mwh = _strict_sum(map(_volume, lines), Decimal("0.000"))
    if len(lines) == 1 and lines[0].price_yuan_per_mwh is not None:
        return Side(mwh, lines[0].price_yuan_per_mwh, amount)
    return Side(mwh, rounded(Fraction(amount) / Fraction(mwh), 3) if mwh and amount is not None else None, amount)


def _volume(line: BilledRow | Computed) -> Decimal | None:
    if line.mwh is None and line.price_yuan_per_mwh and line.amount_yuan is not None:
        return rounded(Fraction(line.amount_yuan) / Fraction(line.price_yuan_per_mwh), 3)
    return line.mwh


def _strict_sum(values: Iterable[Decimal | None], zero: Decimal) -> Decimal | None:
    listed = list(values)
    return None if None in listed else sum(filter(None, listed), zero)
