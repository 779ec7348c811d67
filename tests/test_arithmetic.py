"""The exact-arithmetic macros against fractions.Fraction."""

import random
from decimal import Decimal
from fractions import Fraction
from math import floor
from types import SimpleNamespace

import duckdb
import jinja2
import pytest

from dagster_project.core.resources import DBT_DIR


@pytest.fixture(scope="module")
def macros():
    files = ["engine/floor_quotient.sql", "arithmetic.sql", "allocate.sql"]
    source = "".join((DBT_DIR / "macros" / file).read_text(encoding="utf-8") for file in files)
    adapter = SimpleNamespace(dispatch=lambda name, _package: getattr(module, f"duckdb__{name}"))
    module = jinja2.Environment().from_string(source, {"adapter": adapter}).module
    return module


def half_away(value, scale):
    units = floor(abs(value) * 10**scale + Fraction(1, 2))
    return Fraction(units if value >= 0 else -units, 10**scale)


def number(rng, digits, scale, signed=True):
    bound = 10 ** rng.randint(0, digits + scale) - 1
    return Decimal(rng.randint(-bound if signed else 0, bound)).scaleb(-scale)


def evaluate(expression, pairs):
    rows = ", ".join(
        f"({index}, '{a:f}'::decimal(38, 12), '{b:f}'::decimal(38, 12))" for index, (a, b) in enumerate(pairs)
    )
    query = f"select {expression} from (values {rows}) as t (i, a, b) order by i"
    return [value for (value,) in duckdb.connect().execute(query).fetchall()]


@pytest.mark.parametrize("scale", [0, 2, 3, 6])
def test_divide_rounds_once_half_away_from_zero(macros, scale):
    rng = random.Random(scale)
    pairs = [(number(rng, 15, 12), number(rng, 12, 6)) for _ in range(1500)]
    pairs = [(a, b) for a, b in pairs if b and abs(a / b) < 10**11]
    # Exact ties, and one smallest step to either side of a tie.
    tie, step = Decimal("2.5").scaleb(-scale) * 7, Decimal("1e-12")
    pairs += [(sign * (tie + nudge), Decimal(7)) for sign in (1, -1) for nudge in (0, step, -step)]
    expected = [half_away(Fraction(a) / Fraction(b), scale) for a, b in pairs]
    found = evaluate(macros.divide("a", "b", scale), pairs)
    assert all(isinstance(value, Decimal) for value in found)
    assert list(map(Fraction, found)) == expected


def test_dividing_by_zero_is_withheld(macros):
    assert evaluate(macros.divide("a", "b", 3), [(Decimal(1), Decimal(0))]) == [None]


def test_priced_is_volume_times_price_to_the_fen(macros):
    rng = random.Random(1)
    pairs = [(number(rng, 10, 3), number(rng, 5, 3)) for _ in range(1500)]
    pairs += [(Decimal("0.005"), Decimal(1)), (Decimal("-0.025"), Decimal(1))]
    expected = [half_away(Fraction(a) * Fraction(b), 2) for a, b in pairs]
    assert list(map(Fraction, evaluate(macros.priced("a", "b"), pairs))) == expected


def largest_remainder(total, weights, scale):
    units = int(abs(total) * 10**scale)
    shares = [units * Fraction(weight) / sum(map(Fraction, weights)) for weight in weights]
    parts = [floor(share) for share in shares]
    for index in sorted(range(len(parts)), key=lambda i: (parts[i] - shares[i], i))[: units - sum(parts)]:
        parts[index] += 1
    return [Fraction(part if total >= 0 else -part, 10**scale) for part in parts]


def allocate(macros, groups, scale):
    with duckdb.connect() as db:
        db.execute("create table claims (grp int, member int, total decimal(18, 3), weight decimal(21, 9))")
        rows = [(g, m, total, w) for g, (total, weights) in enumerate(groups) for m, w in enumerate(weights)]
        db.executemany("insert into claims values (?, ?, ?, ?)", rows)
        query = macros.allocate("claims", "total", "weight", "grp", "member", scale, "part")
        found = db.execute(f"select list(part order by member) from ({query}) group by grp order by grp").fetchall()
    return [parts for (parts,) in found]


@pytest.mark.parametrize("scale", [0, 2, 3])
def test_allocate_gives_the_largest_remainders_the_units_left(macros, scale):
    rng = random.Random(scale)
    groups = [
        (number(rng, 11, scale), [number(rng, 10, 9, signed=False) for _ in range(rng.randint(1, 7))])
        for _ in range(120)
    ]
    groups = [group for group in groups if any(group[1])]
    groups += [(Decimal(-100), [Decimal(1)] * 7), (Decimal(2).scaleb(-scale), [Decimal(0), *[Decimal(5)] * 3])]
    found = allocate(macros, groups, scale)
    assert [list(map(Fraction, parts)) for parts in found] == [largest_remainder(*group, scale) for group in groups]


def test_allocate_withholds_what_it_cannot_split(macros):
    groups = [(Decimal(5), [Decimal(0), Decimal(0)]), (Decimal(5), [Decimal(1), None]), (None, [Decimal(1)] * 2)]
    assert allocate(macros, groups, 2) == [[None, None]] * 3
