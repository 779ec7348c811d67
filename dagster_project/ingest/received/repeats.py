"""A summary and its details (结算明细) state the same yuan twice, in two tables."""

from collections import defaultdict
from dataclasses import replace

from dagster_project.core.notes import Note
from dagster_project.ingest.received.model import BilledRow, billed_yuan
from dagster_project.ingest.received.vocabulary import subject_key
from dagster_project.ingest.received.wording import note

# The printed rows of one side of one table, and its lines.
Block = tuple[list[BilledRow], list[BilledRow]]


def without_repeats(blocks: list[Block], notes: list[Note]) -> list[BilledRow]:
    """The lines of all blocks, each charge from the table that states it most finely."""
    kept: list[Block] = []
    for rows, lines in sorted((block for block in blocks if block[1]), key=lambda block: block[0][0].is_detail):
        others = [block for block in kept if _may_repeat(rows[0], block[0][0])]
        same = next((block for block in others if billed_yuan(block[1]) == billed_yuan(lines)), None)
        summaries = [block for block in others if rows[0].is_detail and not block[0][0].is_detail]
        subjects = {subject for printed, _ in summaries for row in printed for subject in _subjects(row)}
        if same:
            finer = max(same[1], lines, key=lambda each: (all(line.line_types for line in each), len(each)))
            notes.append(note("restated", place=(same[1] if finer is lines else lines)[0].place))
            same[1][:] = [replace(line, side=line.side or same[0][0].side) for line in finer]
        elif any(subjects & _subjects(line) for line in lines):
            _refine([summary for _, summary in summaries], lines, notes)
        else:
            kept.append((rows, list(lines)))
    return [line for _, lines in kept for line in lines]


def _may_repeat(one: BilledRow, other: BilledRow) -> bool:
    return one.table != other.table and (one.side == other.side or None in (one.side, other.side))


def _subjects(row: BilledRow) -> set[str]:
    """A running number names no subject."""
    return {subject_key(row.name), *([row.code] if len(row.code) > 3 else [])}


def _refine(summaries: list[list[BilledRow]], details: list[BilledRow], notes: list[Note]) -> None:
    """Put a subject's details in the place of the summary's line, where they add up to it."""
    by_subject = defaultdict(list)
    for row in details:
        by_subject[subject_key(row.name)].append(row)
    for rows in by_subject.values():
        places = [
            (lines, index)
            for lines in summaries
            for index, line in enumerate(lines)
            if _subjects(line) & _subjects(rows[0]) and line.amount_yuan == billed_yuan(rows)
        ]
        if not places:
            notes.append(note("wrong_details", place=rows[0].place, name=rows[0].name, added=billed_yuan(rows)))
        elif len(rows) > 1:
            lines, index = places[0]
            lines[index : index + 1] = [
                replace(row, side=lines[index].side, line_types=lines[index].line_types) for row in rows
            ]
