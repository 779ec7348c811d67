"""Why a line may differ: another interpretation, a later restatement, a sign, the bill's own arithmetic."""

from collections import defaultdict
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

from duckdb import DuckDBPyConnection

from dagster_project.core.notes import Note
from dagster_project.ingest.received.model import BilledRow, billed_yuan
from dagster_project.reports.explain import Statement
from dagster_project.reports.reconcile.compare import ZERO, Pair, rounded
from dagster_project.reports.reconcile.wording import note

_INTERPRETATIONS = ("deviation_bands", "deviation_price", "fund_sign")
Settings = tuple[tuple[str, str], ...]
Amounts = dict[str, Decimal | None]


@dataclass(frozen=True)
class OtherInterpretation:
    """Settings, by dotted name, under which the `mended` pairs would agree, and the `upset` ones no longer."""

    settings: Settings
    mended: list[Pair]
    upset: list[Pair]

    def __str__(self) -> str:
        return " and ".join(f'{name} = "{value}"' for name, value in self.settings)


def other_interpretation(
    db: DuckDBPyConnection, statement: Statement, pairs: list[Pair], tolerance_yuan: Decimal
) -> OtherInterpretation | None:
    """The settings that make the most differences vanish; of those, the ones that upset and change the least."""
    groups: dict[frozenset[str], list[Pair]] = defaultdict(list)
    for pair in (pair for pair in pairs if not pair.is_remainder):
        groups[pair.line_types].append(pair)

    def agreeing(amounts: Amounts) -> set[frozenset[str]]:
        differences = {types: _difference(group, amounts) for types, group in groups.items()}
        return {types for types, yuan in differences.items() if yuan is not None and abs(yuan) <= tolerance_yuan}

    now = agreeing({})
    if len(now) == len(groups):
        return None
    outcomes = {settings: agreeing(amounts) for settings, amounts in _alternatives(db, statement).items()}
    ranked = sorted(outcomes, key=lambda each: (-len(outcomes[each] - now), len(now - outcomes[each]), len(each), each))
    if not ranked or outcomes[ranked[0]] <= now:
        return None
    then = outcomes[ranked[0]]
    mended, upset = ([pair for pair in pairs if pair.line_types in types] for types in (then - now, now - then))
    return OtherInterpretation(ranked[0], mended, upset)


def plain_causes(pair: Pair, statement: Statement) -> list[Note]:
    """What the figures themselves say about a pair that differs."""
    causes = [cause for row in pair.billed_rows if (cause := _bad_arithmetic(row))]
    later = [each for each in statement.later_adjustments if each.line_type.code in pair.line_types]
    if later and sum(each.amount_yuan or 0 for each in later) * pair.sign == pair.difference_yuan:
        booked = ", ".join(dict.fromkeys(f"{each.booked_month:%Y-%m}" for each in later))
        causes.append(note("restated", months=booked))
    if pair.computed.amount_yuan and billed_yuan(pair.billed_rows) == -pair.computed.amount_yuan:
        causes.append(note("sign"))
    if pair.rests_on_a_bill and pair.billed_rows:
        causes.append(note("other_statement"))
    return causes


def _bad_arithmetic(row: BilledRow) -> Note | None:
    if row.mwh is None or row.price_yuan_per_mwh is None or row.amount_yuan is None:
        return None
    product = rounded(Fraction(row.mwh) * Fraction(row.price_yuan_per_mwh), 2)
    # A printed price is often an average, rounded to the fen.
    if abs(product - row.amount_yuan) <= abs(row.mwh) * Decimal("0.005") + Decimal("0.01"):
        return None
    return note("arithmetic", line=row.line, product=product, printed=row.amount_yuan)


def _difference(group: list[Pair], amounts: Amounts) -> Decimal | None:
    """Billed less computed, with these line types' amounts in place of the statement's."""
    kept = [line.amount_yuan for pair in group for line in pair.computed_lines if line.line_type not in amounts]
    own = [amount and amount * group[0].sign for code, amount in amounts.items() if code in group[0].line_types]
    terms = [*kept, *own]
    billed = billed_yuan(row for pair in group for row in pair.billed_rows)
    return None if None in terms else billed - sum(filter(None, terms), ZERO)


def _alternatives(db: DuckDBPyConnection, statement: Statement) -> dict[Settings, Amounts]:
    """The amounts that the models computed under each other combination of settings, by what it would change."""
    current = dict(db.execute("select name, value from settings").fetchall())
    rows = db.execute(
        f"select line_type, amount_yuan, {', '.join(_INTERPRETATIONS)} from reading_alternatives "
        "where participant_id = ? and month = ? and not is_chosen",
        [statement.participant_id, statement.month],
    ).fetchall()
    names = [f"rules.{statement.market.code}.{interpretation}" for interpretation in _INTERPRETATIONS]
    alternatives: dict[Settings, Amounts] = defaultdict(dict)
    for line_type, amount_yuan, *values in rows:
        changed = [
            (name, value) for name, value in zip(names, values, strict=True) if current.get(name, value) != value
        ]
        alternatives[tuple(changed)][line_type] = amount_yuan
    return alternatives
