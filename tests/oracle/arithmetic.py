"""Rounding half away from zero, and splitting a total so that nothing is lost."""

from decimal import Decimal
from fractions import Fraction
from functools import partial
from math import floor


def sign(value):
    return (value > 0) - (value < 0)


def rounded(value, places):
    return Fraction(sign(value) * floor(abs(value) * 10**places + Fraction(1, 2)), 10**places)


r2, r3, r6 = (partial(rounded, places=places) for places in (2, 3, 6))


def allocate(total, weights, places=3, on_tie=lambda: None):
    """Largest remainders first, ties to the smaller key. `on_tie` is called if a tie decided who got a unit."""
    units, whole = abs(total) * 10**places, sum(weights.values())
    exact = {key: Fraction(units * weight, whole) for key, weight in weights.items()}
    parts = {key: floor(share) for key, share in exact.items()}
    queue = sorted(weights, key=lambda key: (-(exact[key] % 1), key))
    left = int(units - sum(parts.values()))
    for key in queue[:left]:
        parts[key] += 1
    if left and exact[queue[left - 1]] % 1 == exact[queue[left]] % 1:
        on_tie()
    return {key: Fraction(sign(total) * part, 10**places) for key, part in parts.items()}


def weighted_price(rows):
    return r3(sum(row.mwh * row.price for row in rows) / sum(row.mwh for row in rows))


def as_text(value):
    """A cell of a CSV file."""
    if isinstance(value, Fraction):
        return f"{Decimal(value.numerator) / value.denominator:f}"
    return "" if value is None else str(value)
