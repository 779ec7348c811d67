"""Billed against computed, line by line, each difference split into its causes."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from dagster_project.core.notes import Note
from dagster_project.ingest.received.model import BilledRow, billed_yuan
from dagster_project.ingest.received.vocabulary import ADJUSTMENT
from dagster_project.reports.explain import Adjustment, Line

ZERO = Decimal("0.00")
AS_BILLED = "as_billed"


class Computed(NamedTuple):
    line_type: str
    reference: str
    mwh: Decimal | None
    price_yuan_per_mwh: Decimal | None
    amount_yuan: Decimal | None
    status: str = ""
    rule: str = ""
    formula: str | None = None

    @classmethod
    def of_line(cls, line: Line) -> "Computed":
        figures = line.mwh, line.price_yuan_per_mwh, line.amount_yuan
        return cls(line.line_type.code, line.reference, *figures, line.status.code, line.rule, line.formula)

    @classmethod
    def of_adjustment(cls, each: Adjustment) -> "Computed":
        formula = f"{each.month:%Y-%m} {each.line_type.text('zh')}: {each.restated_yuan} − {each.billed_yuan}"
        return cls(ADJUSTMENT, "", None, None, each.amount_yuan, each.status.code, each.rule, formula)

    def negated(self) -> "Computed":
        return self._replace(mwh=self.mwh and -self.mwh, amount_yuan=self.amount_yuan and -self.amount_yuan)


class Figures(NamedTuple):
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
    notes: list[Note] = field(default_factory=list)
    side: str | None = None
    sign: int = 1
    """−1 where the file prints as positive what we hold as negative; the computed lines then have the file's sign."""
    is_remainder: bool = False

    @property
    def billed(self) -> Figures:
        return together(self.billed_rows)

    @property
    def computed(self) -> Figures:
        return together(self.computed_lines)

    @property
    def difference_yuan(self) -> Decimal | None:
        """Billed less computed."""
        computed = self.computed.amount_yuan
        return None if computed is None else billed_yuan(self.billed_rows) - computed

    def result(self, tolerance_yuan: Decimal = ZERO) -> str:
        if self.difference_yuan is None:
            return "withheld"
        if abs(self.difference_yuan) <= tolerance_yuan:
            return AS_BILLED if self.rests_on_a_bill else "agrees"
        if self.is_remainder or not self.line_types:
            return "wrong_sum" if self.is_remainder else "unknown_name"
        return "not_billed" if not self.billed_rows else "not_computed" if not self.computed_lines else "differs"

    def is_open(self, tolerance_yuan: Decimal) -> bool:
        return self.result(tolerance_yuan) not in ("agrees", AS_BILLED)

    @property
    def rests_on_a_bill(self) -> bool:
        return any(line.status == AS_BILLED for line in self.computed_lines)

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


def together(lines: Sequence[BilledRow] | Sequence[Computed]) -> Figures:
    amount = _strict_sum((line.amount_yuan for line in lines), ZERO)
    mwh = _strict_sum(map(_volume, lines), Decimal("0.000"))
    if len(lines) == 1 and lines[0].price_yuan_per_mwh is not None:
        return Figures(mwh, lines[0].price_yuan_per_mwh, amount)
    return Figures(mwh, rounded(Fraction(amount) / Fraction(mwh), 3) if mwh and amount is not None else None, amount)


def _volume(line: BilledRow | Computed) -> Decimal | None:
    if line.mwh is None and line.price_yuan_per_mwh and line.amount_yuan is not None:
        return rounded(Fraction(line.amount_yuan) / Fraction(line.price_yuan_per_mwh), 3)
    return line.mwh


def _strict_sum(values: Iterable[Decimal | None], zero: Decimal) -> Decimal | None:
    listed = list(values)
    return None if None in listed else sum(filter(None, listed), zero)
