"""The tree of subjects in one table: which rows stand under which."""

import re
from dataclasses import dataclass, field
from decimal import Decimal
from itertools import takewhile

from dagster_project.ingest.received.layouts import PATH_SEPARATOR
from dagster_project.ingest.received.model import BilledRow
from dagster_project.ingest.received.titles import NUMERALS, mark_of
from dagster_project.ingest.received.vocabulary import Vocabulary

# The order of official documents: 一、 (一) 1. (1)
_RANKS = [re.compile(pattern) for pattern in (rf"{NUMERALS}\W?", rf"\({NUMERALS}\)", r"[\d.]+\W?", r"\(\d+\)")]


@dataclass
class Node:
    row: BilledRow
    children: list["Node"] = field(default_factory=list)

    @property
    def yuan(self) -> Decimal:
        printed = self.row.amount_yuan
        return sum((child.yuan for child in self.children), Decimal(0)) if printed is None else printed


def subject_tree(rows: list[BilledRow], vocabulary: Vocabulary) -> list[Node]:
    roots: list[Node] = []
    # From the bottom, so that a heading finds the rows below it already gathered under their own headings.
    for row in reversed(rows):
        count = _numbered_under(row, roots) or _adding_up(row, roots, vocabulary)
        roots[:count] = [Node(row, roots[:count])]
    return roots


def _mark(row: BilledRow) -> str:
    return row.code if row.code.endswith(PATH_SEPARATOR) else mark_of(row.code, row.name)


def _numbered_under(heading: BilledRow, below: list[Node]) -> int:
    """How many of the rows below are the heading's by their codes or numbers, whatever their amounts."""
    mark = _mark(heading)
    if not mark:
        return 0
    marks = (_mark(node.row) for node in below)
    own = list(takewhile(lambda other: not other or _is_under(other, mark), marks))
    # Rows without a number after the last that has one may be the heading's neighbours.
    while own and not own[-1] and heading.amount_yuan is not None:
        own.pop()
    return len(own)


def _is_under(mark: str, heading: str) -> bool:
    ranks = [next((rank for rank, form in enumerate(_RANKS) if form.fullmatch(each)), None) for each in (mark, heading)]
    if ranks[0] is not None and ranks[1] is not None and ranks[0] != ranks[1]:
        return ranks[0] > ranks[1]
    if re.search(r"\d[.-]\d", mark):
        return bool(re.match(rf"{re.escape(heading.rstrip('.、'))}[.-]\d", mark))
    # Codes of one width end in zeros where they are not divided: 010000, 010100.
    stem = re.sub(r"(?<=\d\d)(00)+$", "", heading) if len(mark) == len(heading) else heading
    return mark != heading and mark.startswith(stem) and not re.fullmatch(NUMERALS, heading)


def _adding_up(heading: BilledRow, below: list[Node], vocabulary: Vocabulary) -> int:
    """How many of the rows below add up to the heading, if they are set out differently or are kinds of it."""
    total = Decimal(0)
    for count, node in enumerate(below, start=1):
        if _shape(node.row) == _shape(heading) and not vocabulary.is_kind_of(node.row.name, heading.name):
            break
        total += node.yuan
        if total and total == heading.amount_yuan:
            return count
    return 0


def _shape(row: BilledRow) -> tuple[str, int]:
    """The form of its number (一、 (一) 1. 1.1 01 0101), and its indent. Only a code's length counts."""
    mark = _mark(row)
    if mark.endswith(PATH_SEPARATOR):
        return PATH_SEPARATOR, 0
    shape = re.sub(NUMERALS, "一", re.sub(r"\d+", "1", mark))
    is_code = mark.isdecimal() and (mark.startswith("0") or len(mark) > 3)
    return f"{shape}{len(mark)}" if is_code else shape, row.indent
