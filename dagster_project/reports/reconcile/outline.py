"""Which rows of an issued statement are lines, and which only add up or break down other rows."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from dagster_project.core.units import fold
from dagster_project.tabular.values.words import TOTAL

_NUMERALS = "[一二三四五六七八九十]+"
NUMBERING = re.compile(rf"{_NUMERALS}[、.]|\({_NUMERALS}\)|\(\d+\)|\d+(?:\.\d+)+\.?|\d+[.、)]|0\d+")
_TOTAL = re.compile(rf".*(?:{TOTAL})(?:金额|电费|费用)?(?:\(.*\))?:?|total.*|本[月期]应[付收缴].*|应[付收]总.*")
_SUBTOTAL = re.compile("小计|sub-?total")


@dataclass(frozen=True)
class BilledRow:
    file: str
    line: int
    participant: str | None
    month: date | None
    code: str
    name: str
    reference: str
    mwh: Decimal | None
    price_yuan_per_mwh: Decimal | None
    amount_yuan: Decimal | None

    @property
    def place(self) -> str:
        return f"{self.file}, line {self.line}"


def billed_yuan(rows: Iterable[BilledRow]) -> Decimal:
    return sum((row.amount_yuan for row in rows if row.amount_yuan), Decimal("0.00"))


def is_total(name: str) -> bool:
    return bool(_TOTAL.fullmatch(fold(name)))


def lines_of(rows: list[BilledRow]) -> tuple[list[BilledRow], list[str]]:
    """One statement's lines, and a note on each other row that a reader would look for."""
    lines: list[BilledRow] = []
    notes = []
    # From the bottom, so that a heading finds the lines below it already free of their own headings.
    for row, following in reversed(list(zip(rows, [*rows[1:], None], strict=True))):
        if is_total(row.name):
            continue
        if NUMBERING.sub("", fold(row.name), count=1).lstrip("(").startswith(("其中", "ofwhich")):
            notes.append(f"{row.place}: {row.name} is a part of the row above, and is not counted again.")
        elif following and _depth(row) != _depth(following) and _adds_up(row, lines):
            notes.append(f"{row.place}: {row.name} is the sum of the rows below, and is not counted again.")
        else:
            lines.insert(0, row)
    return lines, [*reversed(notes), *_wrong_total(rows, lines)]


def _depth(row: BilledRow) -> str:
    """The shape of a row's number: 一、 (一) 1. 1.1 01 0101. A code's length counts, a running number's does not."""
    number = NUMBERING.match(fold(row.name))
    text = number[0] if number else fold(row.code)
    shape = re.sub(_NUMERALS, "一", re.sub(r"\d+", "1", text))
    return f"{shape}{len(text)}" if text.isdecimal() and (text.startswith("0") or len(text) > 3) else shape


def _adds_up(heading: BilledRow, below: list[BilledRow]) -> bool:
    total = Decimal(0)
    for row in below:
        if _depth(row) == _depth(heading):
            break
        total += row.amount_yuan or 0
        if total == heading.amount_yuan:
            return True
    return False


def _wrong_total(rows: list[BilledRow], lines: list[BilledRow]) -> list[str]:
    totals = [row for row in rows if is_total(row.name) and not _SUBTOTAL.search(fold(row.name))]
    added = billed_yuan(lines)
    # A total may come before the adjustments, and be written without its sign.
    sums = {abs(added), abs(billed_yuan(row for row in lines if "退补" not in row.name))}
    if not totals or any(abs(row.amount_yuan or 0) in sums for row in totals):
        return []
    last = totals[-1]
    return [f"{last.place}: {last.name} is {last.amount_yuan:,f} yuan, but the file's lines add up to {added:,f}."]
