"""One meter's register readings as spans of known energy, across wraps, replacements and falls."""

from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import date
from itertools import pairwise

import numpy as np

from dagster_project.core.findings import Severity
from dagster_project.ingest.curves.rows import ABSENT
from dagster_project.ingest.exports.multipliers import ONE
from dagster_project.ingest.meter.master import Meter, Term
from dagster_project.ingest.meter.secondary import NO_MULTIPLIER, differing
from dagster_project.ingest.tou import DAY_QUARTERS
from dagster_project.tabular.values.numbers import shown

# In place of a multiplier: the register includes it.
INCLUDED = -1
FEWEST_FALLS = 8
# A wrap is believed if it implies at most this many times the meter's highest other rate.
WRAP_RATE_FACTOR = 3
FEWEST_DIGITS = 4
LARGEST_ENERGY = 10**17


@dataclass
class RegisterSeries:
    """In order of time, which is in quarters from the month's start. `reading` is -1 for another month's reading."""

    time: np.ndarray
    register: np.ndarray
    old_register: np.ndarray
    multiplier: np.ndarray
    reading: np.ndarray

    def __getitem__(self, at: np.ndarray) -> "RegisterSeries":
        return RegisterSeries(*(column[at] for column in vars(self).values()))


@dataclass
class Spans:
    """`reading` is each span's closing one, or else its opening one.

    `events` are the severity, code, message, start, end and closing reading of what is worth reporting.
    """

    start: np.ndarray
    end: np.ndarray
    energy: np.ndarray
    reading: np.ndarray
    has_two_owners: np.ndarray
    dropped: np.ndarray
    events: list[tuple[Severity, str, str, int, int, int]] = field(default_factory=list)

    def __getitem__(self, at: np.ndarray) -> "Spans":
        own = (self.start, self.end, self.energy, self.reading, self.has_two_owners)
        start, end, energy, reading, has_two_owners = (column[at] for column in own)
        return Spans(start, end, energy, reading, has_two_owners, self.dropped, self.events)

    def report(self, severity: Severity, code: str, message: str, span: int) -> None:
        self.events.append(
            (severity, code, message, int(self.start[span]), int(self.end[span]), int(self.reading[span]))
        )


class Terms:
    """A meter's terms, by time in quarters from a month's start."""

    def __init__(self, meter: Meter, month: date) -> None:
        self.terms = meter.terms
        self.starts = np.array([term.first_day - month.toordinal() for term in self.terms]) * DAY_QUARTERS
        self.ends = np.array([term.last_day + 1 - month.toordinal() for term in self.terms]) * DAY_QUARTERS

    def index(self, time: np.ndarray) -> np.ndarray:
        return np.maximum(np.searchsorted(self.starts, time, side="right") - 1, 0)

    def multiplier(self, time: np.ndarray) -> np.ndarray:
        return np.array([term.multiplier or 0 for term in self.terms])[self.index(time)]

    def digits(self, time: np.ndarray) -> int | None:
        return self.terms[int(self.index(time))].register_digits

    def is_idle(self, spans: Spans) -> np.ndarray:
        """Which spans lie wholly between two terms."""
        index = self.index(spans.start)
        return (spans.start >= self.ends[index]) & (index == self.index(spans.end - 1))

    def change_within(self, spans: Spans, differ: Callable[[Term, Term], bool]) -> np.ndarray:
        changes = np.cumsum([0, *(differ(earlier, later) for earlier, later in pairwise(self.terms))])
        return changes[self.index(spans.start)] != changes[self.index(spans.end - 1)]


def spans_of(series: RegisterSeries, meter: Meter, month: date) -> Spans:
    terms, is_energy = Terms(meter, month), _rises_and_falls(series)
    is_glitch = np.zeros(len(series.time), bool) if is_energy else _glitches(series, terms)
    dropped, series = series.reading[is_glitch], series[~is_glitch]
    before, after = series.register[:-1], _closing(series)
    reading = np.where(series.reading[1:] >= 0, series.reading[1:], series.reading[:-1])
    spans = Spans(series.time[:-1], series.time[1:], after - before, reading, np.empty(0), dropped[dropped >= 0])
    spans.has_two_owners = terms.change_within(spans, lambda one, other: one.participant_id != other.participant_id)
    if is_energy:
        doubt = "its register falls about as often as it rises, as energy does. If these are each interval's energy"
        spans.report(
            "blocker", "looks_like_energy", f"{doubt}, set cumulative = false in a [[source]]", int(reading.argmax())
        )
        return spans[np.zeros(len(reading), bool)]

    for span in np.flatnonzero(series.old_register[1:] != ABSENT).tolist():
        swap = f"it was replaced, ending at {shown(after[span])} and starting at {shown(series.register[span + 1])}"
        spans.report("warning", "register_replaced", swap, span)
    # Nothing is expected of the days between two terms.
    is_idle = terms.is_idle(spans)
    for span in np.flatnonzero((spans.energy < 0) & ~is_idle).tolist():
        change = f"from {shown(before[span])} to {shown(after[span])}"
        if (wrapped := _wrapped(series, span, terms)) is not None:
            spans.energy[span] = wrapped
            spans.report("warning", "register_wrapped", f"its register wrapped {change}", span)
        else:
            advice = "the energy in between is unknown (if the meter was replaced, give old_register)"
            spans.report("blocker", "register_backwards", f"its register ran backwards {change}, and {advice}", span)
    is_broken = terms.change_within(
        spans, lambda one, other: one.multiplier != other.multiplier or one.last_day + 1 < other.first_day
    )
    for span in np.flatnonzero(is_broken).tolist():
        cause = "its multiplier or its validity has changed since its last reading, so the energy in between is unknown"
        spans.report(
            "blocker", "multiplier_changed", f"{cause} (give the register at the midnight of the change)", span
        )

    energy = (spans.energy.astype(object) * _multipliers(series, spans, terms).astype(object) + ONE // 2) // ONE
    is_known = (spans.energy >= 0) & ~is_broken & ~is_idle & (energy < LARGEST_ENERGY).astype(bool)
    spans.energy = np.where(is_known, energy, 0).astype(np.int64)
    return spans[is_known]


def _multipliers(series: RegisterSeries, spans: Spans, terms: Terms) -> np.ndarray:
    """Each span's: that in `meters`, or else its closing reading's. A replaced meter's is in the opening one."""
    opening, closing = series.multiplier[:-1], series.multiplier[1:]
    stated = np.where((series.old_register[1:] != ABSENT) & (opening != ABSENT), opening, closing)
    listed = terms.multiplier(spans.start)
    # A reading at the very change may show the multiplier that follows it.
    if (differs := (stated > 0) & (listed > 0) & (stated != listed) & (stated != terms.multiplier(spans.end))).any():
        span = int(differs.argmax())
        spans.report("blocker", "multiplier_differs", differing(stated[span], listed[span]), span)
    if (has_none := (stated == ABSENT) & (listed == 0)).any():
        spans.report("warning", "multiplier_assumed", NO_MULTIPLIER, int(has_none.argmax()))
    return np.where((stated == INCLUDED) | has_none, ONE, np.where(listed > 0, listed, stated))


def _rises_and_falls(series: RegisterSeries) -> bool:
    steps = np.diff(series.register[series.register > 0])
    falls = np.count_nonzero(steps < 0)
    return bool(falls >= FEWEST_FALLS and 2 * falls > np.count_nonzero(steps > 0))


def _closing(series: RegisterSeries) -> np.ndarray:
    """The register at the end of each span: the old meter's, where one was replaced."""
    return np.where(series.old_register[1:] == ABSENT, series.register[1:], series.old_register[1:])


def _glitches(series: RegisterSeries, terms: Terms) -> np.ndarray:
    """Readings that break the rise of the register, which then goes on where it left off."""
    register, size = series.register, len(series.time)
    is_glitch = np.zeros(size, bool)
    is_new = series.old_register != ABSENT
    for span in np.flatnonzero((np.diff(register) < 0) & ~is_new[1:]).tolist():
        if is_glitch[span] or _wrapped(series, span, terms) is not None:
            continue
        ahead = np.arange(span + 2, min(span + 5, size))
        recovered = ahead[(register[ahead] >= register[span]) & (np.cumsum(is_new[ahead]) == 0)]
        if span and not is_new[span] and register[span + 1] >= register[span - 1] and span + 2 not in recovered:
            is_glitch[span] = True
        elif len(recovered):
            is_glitch[span + 1 : recovered[0]] = True
    return is_glitch


def _wrapped(series: RegisterSeries, span: int, terms: Terms) -> int | None:
    """The rise over a span, if the register fell from near its top to near 0 at a believable rate."""
    closing, digits = _closing(series), terms.digits(series.time[span])
    before, after = int(series.register[span]), int(closing[span])
    top = 10 ** (digits or max(FEWEST_DIGITS, len(str(before // ONE)))) * ONE
    rise = after + top - before
    rates = (closing - series.register[:-1]) / np.diff(series.time)
    # One stray reading, low or high, looks like a wrap too, but the register then goes on where it left off.
    is_stray = (span + 1 < len(closing) and closing[span + 1] >= before) or (
        span and series.register[span - 1] <= after
    )
    if is_stray or before >= top or rise > top // (2 if digits else 5):
        return None
    others = rates[rates > 0]
    duration = series.time[span + 1] - series.time[span]
    return rise if not len(others) or rise <= WRAP_RATE_FACTOR * others.max() * duration else None
