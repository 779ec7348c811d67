"""The to-do list as lines of text."""

from collections import Counter
from collections.abc import Iterator

from dagster_project.reports.todo.model import Item, MonthToDo, ToDoList

LISTED = 3
_STATES = {
    "closed": "closed",
    "complete": "nothing is missing",
    "held_up": "held up",
    "not_settled": "not settled",
}


def to_do_lines(to_do: ToDoList, language: str, *, show_all: bool) -> Iterator[str]:
    limit = None if show_all else LISTED
    if to_do.general:
        yield "\nEvery month"
    for item in to_do.general:
        yield from _item_lines(item, language, limit)
    first_listed: dict[tuple[str, ...], MonthToDo] = {}
    for month in to_do.months:
        yield f"\n{month.month:%Y-%m}: {_STATES[month.state]}"
        for label, files in month.present.items() if month.state != "closed" else ():
            yield f"  ✓ {label.text(language)}: {_some(files, limit)}"
        if month.as_billed:
            yield f"  ✓ Taken as billed, and not checked: {', '.join(line.text(language) for line in month.as_billed)}"
        for item in month.items:
            first = first_listed.setdefault(tuple(map(str, item.findings)), month)
            if first is month:
                yield from _item_lines(item, language, limit)
            else:
                yield f"  It waits for the same as {first.month:%Y-%m}: {item.title.text(language)}."
        if month.state == "held_up" and not month.items and not to_do.general:
            yield "  It waits for another month."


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
    yield f"  ✗ {item.title.text(language)} ({item.code})"
    texts = list(dict.fromkeys(map(str, item.findings)))
    yield from (f"      {text}" for text in texts[:limit])
    if limit and texts[limit:]:
        yield f"      and {len(texts) - limit:,} more; --all lists them."
    yield f"      Where to get it: {item.where.text(language)}"
    if item.holds_up:
        lines = _some([line.text(language) for line in item.holds_up], limit and 2 * limit)
        yield f"      It holds up closing, and these lines of {item.participant_count:,} participant(s): {lines}."
    else:
        yield "      It holds up closing."


def _some(texts: list[str], limit: int | None) -> str:
    more = f" and {len(texts) - limit:,} more" if limit and texts[limit:] else ""
    return ", ".join(texts[:limit]) + more
