"""The to-do list as lines of text."""

from collections import Counter
from collections.abc import Iterator
from functools import partial

from dagster_project.core.catalogue import translate
from dagster_project.core.notes import Phrases
from dagster_project.reports.todo.model import Item, MonthToDo, ToDoList

LISTED = 3
_note = Phrases(
    "to-do list",
    {
        "closed": "{month:%Y-%m}: closed",
        "complete": "{month:%Y-%m}: nothing is missing",
        "held_up": "{month:%Y-%m}: held up",
        "not_settled": "{month:%Y-%m}: not settled",
        "general": "Every month",
        "as_billed": "Taken as billed, and not checked: {lines}",
        "same": "It waits for the same as {month:%Y-%m}: {title}.",
        "another_month": "It waits for another month.",
        "unlisted": "and {count:,} more; --all lists them.",
        "where": "Where to get it: {where}",
        "holds_up_lines": "It holds up closing, and these lines of {count:,} participant(s): {lines}.",
        "holds_up": "It holds up closing.",
        "some": "{texts} and {count:,} more",
    },
)


def to_do_lines(to_do: ToDoList, language: str, *, show_all: bool) -> Iterator[str]:
    say, limit = partial(_note.text, language), None if show_all else LISTED
    if to_do.general:
        yield f"\n{say('general')}"
    for item in to_do.general:
        yield from _item_lines(item, language, limit)
    first_listed: dict[tuple[str, ...], MonthToDo] = {}
    for month in to_do.months:
        yield f"\n{say(month.state, month=month.month)}"
        for label, files in month.present.items() if month.state != "closed" else ():
            yield f"  ✓ {label.text(language)}: {_some(files, language, limit)}"
        if month.as_billed:
            yield f"  ✓ {say('as_billed', lines=', '.join(line.text(language) for line in month.as_billed))}"
        for item in month.items:
            first = first_listed.setdefault(tuple(map(str, item.findings)), month)
            if first is month:
                yield from _item_lines(item, language, limit)
            else:
                yield f"  {say('same', month=first.month, title=item.title)}"
        if month.state == "held_up" and not month.items and not to_do.general:
            yield f"  {say('another_month')}"


def verdict(to_do: ToDoList) -> str:
    counts = Counter(finding.severity for finding in to_do.findings)
    tally = f"{counts['error']:,} error(s), {counts['blocker']:,} blocker(s), {counts['warning']:,} warning(s)."
    if to_do.has_errors:
        return f"{tally} `settle run` would stop at the errors."
    if to_do.has_figures is None:
        return f"{tally} The files can be read."
    if not to_do.has_figures:
        return f"{tally} Nothing could be settled yet."
    if any(month.state == "held_up" for month in to_do.months):
        return f"{tally} `settle run` would settle a part; the rest waits for the items above."
    return f"{tally} The inputs can be run."


def _item_lines(item: Item, language: str, limit: int | None) -> Iterator[str]:
    say = partial(_note.text, language)
    yield f"  ✗ {item.title.text(language)} ({item.code})"
    findings = list({str(finding): finding for finding in item.findings}.values())
    yield from (f"      {translate(finding, language)}" for finding in findings[:limit])
    if limit and findings[limit:]:
        yield f"      {say('unlisted', count=len(findings) - limit)}"
    yield f"      {say('where', where=item.where)}"
    if item.holds_up:
        lines = _some([line.text(language) for line in item.holds_up], language, limit and 2 * limit)
        yield f"      {say('holds_up_lines', count=item.participant_count, lines=lines)}"
    else:
        yield f"      {say('holds_up')}"


def _some(texts: list[str], language: str, limit: int | None) -> str:
    listed = ", ".join(texts[:limit])
    return _note.text(language, "some", texts=listed, count=len(texts) - limit) if limit and texts[limit:] else listed
