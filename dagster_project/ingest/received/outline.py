"""Which rows of one statement are its lines, and which only add up, break down or repeat others."""

import re
from collections import defaultdict
from dataclasses import dataclass, field, replace
from decimal import Decimal

from dagster_project.core.notes import Note
from dagster_project.core.units import fold
from dagster_project.ingest.received import titles
from dagster_project.ingest.received.layouts import PATH_SEPARATOR
from dagster_project.ingest.received.model import PURCHASE, SALE, BilledRow, billed_yuan
from dagster_project.ingest.received.repeats import without_repeats
from dagster_project.ingest.received.tree import Node, subject_tree
from dagster_project.ingest.received.vocabulary import ADJUSTMENT, UNKNOWN, Meaning, Vocabulary
from dagster_project.ingest.received.wording import note

_SUBTOTAL = re.compile("小计|sub-?total")


@dataclass(frozen=True)
class Remainder:
    """What a parent has beyond the lines `below` it: a subject that is not printed, or a slip in adding up."""

    row: BilledRow
    below: list[BilledRow]


@dataclass
class Outline:
    lines: list[BilledRow] = field(default_factory=list)
    remainders: list[Remainder] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)


def outline(rows: list[BilledRow], vocabulary: Vocabulary) -> Outline:
    found = Outline()
    rows = _sided_by_totals(rows)
    blocks: dict[tuple[int, str | None], list[BilledRow]] = defaultdict(list)
    for row in rows:
        if titles.is_part(row.name):
            found.notes.append(note("part", place=row.place, name=row.name))
        elif not titles.is_total(row.name):
            blocks[row.table, row.side].append(row)
    walk = _Walk(vocabulary, found)
    lines = [walk.lines(subject_tree(block, vocabulary), UNKNOWN, None) for block in blocks.values()]
    found.lines = without_repeats(list(zip(blocks.values(), lines, strict=True)), found.notes)
    totals = [row for row in rows if titles.is_total(row.name) and row.amount_yuan is not None]
    # Of a side that is given only in total, the total is the line.
    lone = {row.side: row for row in totals if titles.side_in(row.name) and all(row.side != key[1] for key in blocks)}
    if all(side for _, side in blocks):
        found.lines += [replace(row, line_types=vocabulary.line_types) for row in lone.values()]
    found.notes += _wrong_totals([row for row in totals if not _SUBTOTAL.search(fold(row.name))], found.lines)
    return found


def _sided_by_totals(rows: list[BilledRow]) -> list[BilledRow]:
    """购电侧合计 ends its side's block, and names it if no heading did. With no rows above it, it opens one."""
    sided: list[BilledRow] = []
    start, ended, opened = 0, None, None
    for row in rows:
        side = titles.side_in(row.name) if titles.is_total(row.name) and not _SUBTOTAL.search(row.name) else None
        if side:
            above = [each for each in sided[start:] if each.side in (None, side) and each.table == row.table]
            if above and not opened:
                sided[start:] = [replace(each, side=side) if each in above else each for each in sided[start:]]
            start, ended, opened = len(sided) + 1, (row.table, side) if above else None, None if above else side
        elif ended == (row.table, row.side) or row.side is None:
            row = replace(row, side=opened)
        sided.append(row)
    return sided


@dataclass
class _Walk:
    vocabulary: Vocabulary
    found: Outline

    def lines(self, nodes: list[Node], parent: Meaning, side: str | None) -> list[BilledRow]:
        return [line for node in nodes for line in self._lines_of(node, parent, side)]

    def _lines_of(self, node: Node, parent: Meaning, side: str | None) -> list[BilledRow]:
        for name in node.row.code.split(PATH_SEPARATOR)[:-2]:
            parent = self.vocabulary.meaning(name, parent)
        meaning = self.vocabulary.meaning(node.row.name, parent)
        side = node.row.side or side or (titles.side_in(node.row.name) if node.children else None)
        row = replace(node.row, side=side, line_types=meaning.line_types, heading_types=meaning.heading_types)
        first_remainder = len(self.found.remainders)
        below = self.lines(node.children, meaning, side)
        if row.amount_yuan is None:
            if not node.children and (row.line_types or row.mwh):
                self.found.notes.append(note("no_amount", place=row.place, name=row.name))
            return below
        if not below:
            return [row]
        explained = billed_yuan([*below, *(each.row for each in self.found.remainders[first_remainder:])])
        if row.amount_yuan in (billed_yuan(below), explained):
            self.found.notes.append(note("sum", place=row.place, name=row.name))
            return below
        self.found.notes.append(
            note("wrong_sum", place=row.place, name=row.name, printed=row.amount_yuan, added=explained)
        )
        rest = replace(row, mwh=None, price_yuan_per_mwh=None, amount_yuan=row.amount_yuan - explained)
        if unlisted_mwh := _unlisted_volume(row, below, row.amount_yuan - explained):
            return [*below, replace(rest, mwh=unlisted_mwh)]
        self.found.remainders.append(Remainder(rest, below))
        return below


def _unlisted_volume(parent: BilledRow, below: list[BilledRow], rest_yuan: Decimal) -> Decimal | None:
    """The children list only a part of the parent if they leave a volume too, at a price not far from the parent's."""
    if not (parent.mwh and parent.amount_yuan) or any(row.mwh is None for row in below):
        return None
    mwh = parent.mwh - sum(row.mwh or 0 for row in below)
    return mwh if mwh and Decimal("0.5") < (rest_yuan / mwh) / (parent.amount_yuan / parent.mwh) < 2 else None


def _wrong_totals(totals: list[BilledRow], lines: list[BilledRow]) -> list[Note]:
    """A total may be one side's or the margin between them, come before the adjustments, and lack its sign."""
    notes = []
    for side in dict.fromkeys(titles.side_in(row.name) for row in totals):
        own = [row for row in lines if side in (None, row.side)]
        sums = set()
        for counted in (own, [row for row in own if ADJUSTMENT not in row.line_types]):
            bought, sold = (billed_yuan(row for row in counted if row.side == each) for each in (PURCHASE, SALE))
            sums |= {abs(yuan) for yuan in (billed_yuan(counted), bought, sold, sold - bought) if yuan}
        printed = [row for row in totals if titles.side_in(row.name) == side]
        if own and not any(abs(row.amount_yuan or 0) in (sums or {Decimal(0)}) for row in printed):
            last = printed[-1]
            notes.append(
                note("wrong_total", place=last.place, name=last.name, printed=last.amount_yuan, added=billed_yuan(own))
            )
    return notes
