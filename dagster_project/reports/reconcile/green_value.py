"""Exchanges bill green value a month after its energy (京电交市〔2024〕59号 Art. 65); other issuers bill it at once."""

import re
from datetime import date, timedelta
from decimal import Decimal
from typing import NamedTuple

from dagster_project.ingest.received.model import BilledRow
from dagster_project.ingest.received.vocabulary import types_under
from dagster_project.reports.reconcile.compare import Computed, Pair, together
from dagster_project.reports.reconcile.sides import Block


class Due(NamedTuple):
    """The lines that a block's rows are compared with; which of them are the month before's; those left to the next."""

    lines: list[Computed]
    earlier: list[Computed]
    deferred: list[Computed]


def month_before(month: date) -> date:
    return (month - timedelta(days=1)).replace(day=1)


def is_green_value(line_types: frozenset[str]) -> bool:
    return bool(line_types) and line_types <= types_under("green_value")


def lines_due(block: Block, month: date) -> Due:
    """The green value of the month that the rows name or, where they name none, that comes closer to them."""
    green = types_under("green_value")
    own, earlier = ([line for line in lines if line.line_type in green] for lines in (block.lines, block.earlier_lines))
    rest = [line for line in block.lines if line.line_type not in green]
    rows = [row for row in block.rows if is_green_value(row.line_types) and row.amount_yuan]
    at_once, late, both = (
        Due(block.lines, [], []),
        Due(rest + earlier, earlier, own),
        Due(block.lines + earlier, earlier, []),
    )
    if not rows:
        # Coded subjects are an exchange's. Of any other issuer, a second month without green value is the doubtful one.
        is_coded = any(row.code.startswith("0") for row in block.rows)
        is_in_a_broad_row = any(row.line_types & green for row in block.rows if row.amount_yuan)
        return at_once if is_in_a_broad_row or (earlier and not is_coded) else late
    named = {_month_named(row, month) for row in rows}
    if named in ({month}, {month_before(month)}):
        return at_once if month in named else late

    def distance(due: Due) -> tuple[bool, bool, Decimal]:
        lines = [line for line in due.lines if line.line_type in green]
        gap_yuan = Pair(green, rows, lines).difference_yuan
        has_other_volume = together(rows).mwh is None or together(rows).mwh != together(lines).mwh
        return gap_yuan != 0, has_other_volume, Decimal("Infinity") if gap_yuan is None else abs(gap_yuan)

    return min([at_once, late, both] if earlier else [at_once], key=distance)


def _month_named(row: BilledRow, month: date) -> date | None:
    if row.for_month or re.search("上月|上期", row.name):
        return row.for_month or month_before(month)
    number = re.search(r"(?<!\d)(\d\d?)\s*月", row.name)
    return next((each for each in (month, month_before(month)) if number and each.month == int(number[1])), None)
