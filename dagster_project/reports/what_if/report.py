"""Who gains and who loses under a scenario, for the terminal."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from decimal import Decimal

from dagster_project.core.catalogue import translate
from dagster_project.reports.explain.terminal import TranslatedPage, figure
from dagster_project.reports.what_if.effects import Effect, Outcome

_PARTICIPANTS_SHOWN = 40
_BLOCKERS_SHOWN = 10


def print_outcome(outcome: Outcome, title: str = "What if") -> None:
    page = TranslatedPage()
    page.say(title, "bold")
    for change in outcome.changes:
        page.say(change, indent=2)
    known = [effect for effect in outcome.effects if effect.gain_yuan is not None]
    if not outcome.effects:
        page.heading("No amount changes.")
    if known:
        _by_participant(page, known)
        _by_line_type(page, known)
    _caveats(page, outcome)


def _by_participant(page: TranslatedPage, effects: list[Effect]) -> None:
    groups = sorted(_grouped(effects, lambda effect: effect.participant_id), key=lambda group: -_net(group))
    gains, losses = ([net for net in map(_net, groups) if net * sign > 0] for sign in (1, -1))
    first, last = min(effect.month for effect in effects), max(effect.month for effect in effects)
    page.heading(f"Who gains and who loses, {first:%Y-%m}" + (f" to {last:%Y-%m}" if last != first else ""))
    page.say("A gain (+) is more received, or less paid. Before and after are of the months that change.", "dim")
    left_out = len(groups) - _PARTICIPANTS_SHOWN
    if left_out > 0:
        groups = sorted(groups, key=lambda group: -abs(_net(group)))[:_PARTICIPANTS_SHOWN]
    page.table(
        ["Participant and line", "Before (yuan)", "After (yuan)", "Gain (yuan)"],
        [row for group in sorted(groups, key=lambda group: -_net(group)) for row in _participant_rows(group)],
        numbers=range(1, 4),
        totals=[
            [f"{translate(title)}: {len(nets):,}", "", "", figure(_total(nets), signed=True)]
            for title, nets in (("Better off", gains), ("Worse off", losses))
        ],
    )
    if left_out > 0:
        page.say(f"{left_out:,} more with smaller changes are in the totals. --format csv lists them all.", "dim")


def _participant_rows(effects: list[Effect]) -> Iterator[list[str]]:
    yield [f"{effects[0].participant_id} {effects[0].name}", "", "", figure(_net(effects), signed=True)]
    for lines in _grouped(effects, lambda effect: effect.line_type):
        before, after = _total(each.before_yuan for each in lines), _total(each.after_yuan for each in lines)
        yield [f"  {translate(lines[0].line)}", figure(before), figure(after), figure(_net(lines), signed=True)]


def _by_line_type(page: TranslatedPage, effects: list[Effect]) -> None:
    rows = []
    for lines in _grouped(effects, lambda effect: effect.line_type):
        nets = [_net(group) for group in _grouped(lines, lambda effect: effect.participant_id)]
        sums = [_total(net for net in nets if net > 0), _total(net for net in nets if net < 0), _total(nets)]
        rows.append([translate(lines[0].line), f"{len(nets):,}", *(figure(each, signed=True) for each in sums)])
    page.heading("By line type")
    page.table(
        [translate("Line"), translate("Participants"), "Gains (yuan)", "Losses (yuan)", "Net (yuan)"],
        rows,
        numbers=range(1, 5),
    )


def _caveats(page: TranslatedPage, outcome: Outcome) -> None:
    page.say()
    for side, count in (
        ("withheld in the scenario", sum(effect.after_yuan is None for effect in outcome.effects)),
        ("withheld today", sum(effect.before_yuan is None for effect in outcome.effects)),
    ):
        if count:
            page.say(f"Amounts {side}, and so not compared: {count:,}. --format csv lists them.", "yellow")
    if outcome.new_blockers:
        page.say(f"New blockers in the scenario: {len(outcome.new_blockers):,}.", "yellow")
    for blocker in outcome.new_blockers[:_BLOCKERS_SHOWN]:
        page.say(blocker, indent=2)
    closed = outcome.last_closed_month
    if closed and any(effect.month <= closed for effect in outcome.effects):
        page.say(f"Months up to {closed:%Y-%m} are closed: their changes would be booked as adjustments.")
    page.say("The workspace is as it was.", "dim")


def _grouped(effects: list[Effect], key: Callable[[Effect], str]) -> list[list[Effect]]:
    groups = defaultdict(list)
    for effect in effects:
        groups[key(effect)].append(effect)
    return [groups[name] for name in sorted(groups)]


def _net(effects: list[Effect]) -> Decimal:
    return _total(effect.gain_yuan for effect in effects)


def _total(amounts: Iterable[Decimal | None]) -> Decimal:
    return sum(filter(None, amounts), Decimal("0.00"))
