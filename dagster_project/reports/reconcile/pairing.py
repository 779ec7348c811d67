"""Which billed rows and which computed lines are the same charge, at the finest level that both have."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal
from itertools import combinations

from dagster_project.core.notes import Note
from dagster_project.ingest.received.model import BilledRow, billed_yuan
from dagster_project.ingest.received.outline import Remainder
from dagster_project.reports.reconcile.compare import Computed, Pair, together
from dagster_project.reports.reconcile.wording import note

Groups = dict[frozenset[str], list[BilledRow]]

# Every selection of this many computed lines is tried against a row; of more, only those that share a word.
MOST_LINES_COMBINED = 10


def pair_up(
    rows: list[BilledRow], remainders: list[Remainder], computed: list[Computed], tolerance_yuan: Decimal
) -> tuple[list[Pair], list[Note]]:
    """Every billed row and every computed line in exactly one pair, and notes on rows that turn out to be sums."""
    present = frozenset(line.line_type for line in computed)
    groups, notes = _claim([row for row in rows if row.line_types & present], present)
    unmatched = [row for row in rows if not row.line_types & present]
    by_heading = _take_what_is_left(groups, present, [(row.heading_types, row) for row in unmatched if row.amount_yuan])
    unlisted = _take_what_is_left(groups, present, [(each.row.line_types, each.row) for each in remainders])
    groups |= {frozenset([code]): [] for code in sorted(present.difference(*groups))}
    pairs = [
        narrowed
        for types, billed in groups.items()
        for pair in _by_reference(types, billed, [line for line in computed if line.line_type in types])
        for narrowed in _narrowed(pair, tolerance_yuan)
    ]
    for pair in pairs:
        pair.notes += [note("under_heading")] if not by_heading.isdisjoint(pair.billed_rows) else []
    pairs += [Pair(row.line_types, [row], [], row.reference) for row in unmatched if row not in by_heading]
    pairs += _wrong_sums([each for each in remainders if each.row not in unlisted], pairs, tolerance_yuan)
    return sorted(pairs, key=_place_in_file), notes


def _place_in_file(pair: Pair) -> tuple[bool, tuple[int, int]]:
    return not pair.billed_rows, min(((row.table, row.line) for row in pair.billed_rows), default=(0, 0))


def _claim(rows: list[BilledRow], present: frozenset[str]) -> tuple[Groups, list[Note]]:
    """A narrow name takes its types first, and a broad one, such as 电能量电费, those that are left."""
    by_types: Groups = defaultdict(list)
    for row in rows:
        by_types[row.line_types & present].append(row)
    groups: Groups = {}
    notes = []
    for types in sorted(by_types, key=len):
        own, taken = by_types[types], [other for other in groups if other & types]
        parts = [row for other in taken for row in groups[other]]
        left = types.difference(*taken)
        if parts and billed_yuan(own) == billed_yuan(parts) and (len(taken) > 1 or not left):
            notes += [note("sum", place=row.place, name=row.name) for row in own]
        elif left:
            groups[left] = own
        else:
            groups = {other: kept for other, kept in groups.items() if other not in taken}
            groups[types.union(*taken)] = [*parts, *own]
    return groups, notes


def _take_what_is_left(
    groups: Groups, present: frozenset[str], candidates: list[tuple[frozenset[str], BilledRow]]
) -> set[BilledRow]:
    """Adds each row to the groups with those of its types that no named row has taken. Returns the rows added."""
    by_types: Groups = defaultdict(list)
    for types, row in candidates:
        by_types[types & present].append(row)
    added = set()
    for types in sorted(by_types, key=len):
        if left := types.difference(*groups):
            groups[left] = by_types[types]
            added.update(by_types[types])
    return added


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


def _narrowed(pair: Pair, tolerance_yuan: Decimal) -> Iterator[Pair]:
    """Of a pair that differs, set apart each row that has the amount, or else the volume, of some of its lines."""
    rows, lines = list(pair.billed_rows), list(pair.computed_lines)
    if pair.result(tolerance_yuan) in ("differs", "withheld", "as_billed"):
        for figure in ("amount_yuan", "mwh"):
            for row in [row for row in rows if getattr(row, figure)]:
                same = (some for some in _selections(lines) if getattr(together(some), figure) == getattr(row, figure))
                # Lines without a volume would always be left over from the last row.
                if (figure == "amount_yuan" or len(rows) > 1) and (own := next(same, None)):
                    yield replace(pair, billed_rows=[row], computed_lines=own, notes=[])
                    rows.remove(row)
                    for line in own:
                        lines.remove(line)
    if rows or lines:
        yield replace(pair, billed_rows=rows, computed_lines=lines, notes=[])


def _selections(lines: list[Computed]) -> Iterator[list[Computed]]:
    if len(lines) <= MOST_LINES_COMBINED:
        yield from (list(some) for count in range(len(lines)) for some in combinations(lines, count + 1))
        return
    by_word = defaultdict(list)
    for line in lines:
        yield [line]
        for word in {line.line_type, *line.reference.split()}:
            by_word[word].append(line)
    yield from by_word.values()


def _wrong_sums(remainders: list[Remainder], pairs: list[Pair], tolerance_yuan: Decimal) -> list[Pair]:
    """A parent that is not the sum of its children is the wrong line, unless one of them is."""
    differing = {row for pair in pairs if pair.is_open(tolerance_yuan) for row in pair.billed_rows}
    return [
        Pair(each.row.line_types, [each.row], [], is_remainder=True)
        for each in remainders
        if differing.isdisjoint(each.below)
    ]
