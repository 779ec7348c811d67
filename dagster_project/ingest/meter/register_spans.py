"""One meter's register readings as spans of known energy, across wraps, replacements and falls."""

from dataclasses import dataclass, field

import numpy as np

from dagster_project.core.findings import Severity
from dagster_project.ingest.curves.rows import ABSENT
from dagster_project.ingest.meter.master import Meter
from dagster_project.tabular.values.numbers import shown

ONE = 10**6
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
    """`events` are the severity, code, message, time and reading of what is worth reporting."""

    start: np.ndarray
    end: np.ndarray
    energy: np.ndarray
    dropped: np.ndarray
    events: list[tuple[Severity, str, str, int, int]] = field(default_factory=list)


def spans_of(series: RegisterSeries, meter: Meter) -> Spans:
    is_glitch = _glitches(series, meter)
    dropped, series = series.reading[is_glitch], series[~is_glitch]
    before, after = series.register[:-1], _closing(series)
    spans = Spans(series.time[:-1], series.time[1:], after - before, dropped[dropped >= 0])

    def report(severity: Severity, code: str, message: str, span: int) -> None:
        spans.events.append((severity, code, message, int(spans.end[span]), int(series.reading[span + 1])))

    for span in np.flatnonzero(series.old_register[1:] != ABSENT).tolist():
        change = f"it was replaced, ending at {shown(after[span])} and starting at {shown(series.register[span + 1])}"
        report("warning", "register_replaced", change, span)
    for span in np.flatnonzero(spans.energy < 0).tolist():
        change = f"from {shown(before[span])} to {shown(after[span])}"
        if (wrapped := _wrapped(series, span, meter)) is not None:
            spans.energy[span] = wrapped
            report("warning", "register_wrapped", f"its register wrapped {change}", span)
        else:
            advice = "the energy in between is unknown (if the meter was replaced, give old_register)"
            report("blocker", "register_backwards", f"its register ran backwards {change}, and {advice}", span)

    stated = series.multiplier[1:]
    if meter.multiplier and (differs := (stated != ABSENT) & (stated != meter.multiplier)).any():
        both = f"{shown(stated[differs][0])} in its readings, but {shown(meter.multiplier)} in meters, which is used"
        report("blocker", "multiplier_differs", f"its multiplier is {both}", int(differs.argmax()))
    if not meter.multiplier and (stated == ABSENT).any():
        report("warning", "multiplier_assumed", "it has no multiplier, so 1 is used", int((stated == ABSENT).argmax()))
    multipliers = meter.multiplier or np.where(stated == ABSENT, ONE, stated).astype(object)
    energy = (spans.energy.astype(object) * multipliers + ONE // 2) // ONE
    is_known = (spans.energy >= 0) & (energy < LARGEST_ENERGY).astype(bool)
    spans.start, spans.end, spans.energy = spans.start[is_known], spans.end[is_known], energy[is_known].astype(np.int64)
    return spans


def _closing(series: RegisterSeries) -> np.ndarray:
    """The register at the end of each span: the old meter's, where one was replaced."""
    return np.where(series.old_register[1:] == ABSENT, series.register[1:], series.old_register[1:])


def _glitches(series: RegisterSeries, meter: Meter) -> np.ndarray:
    """Readings that break the rise of the register, which then goes on where it left off."""
    register, size = series.register, len(series.time)
    is_glitch = np.zeros(size, bool)
    is_new = series.old_register != ABSENT
    for span in np.flatnonzero((np.diff(register) < 0) & ~is_new[1:]).tolist():
        if is_glitch[span] or _wrapped(series, span, meter) is not None:
            continue
        ahead = np.arange(span + 2, min(span + 5, size))
        recovered = ahead[(register[ahead] >= register[span]) & (np.cumsum(is_new[ahead]) == 0)]
        if span and not is_new[span] and register[span + 1] >= register[span - 1] and span + 2 not in recovered:
            is_glitch[span] = True
        elif len(recovered):
            is_glitch[span + 1 : recovered[0]] = True
    return is_glitch


def _wrapped(series: RegisterSeries, span: int, meter: Meter) -> int | None:
    """The rise over a span, if the register fell from near its top to near 0 at a believable rate."""
    closing = _closing(series)
    before, after = int(series.register[span]), int(closing[span])
    top = 10 ** (meter.register_digits or max(FEWEST_DIGITS, len(str(before // ONE)))) * ONE
    rise = after + top - before
    rates = (closing - series.register[:-1]) / np.diff(series.time)
    # One stray reading, low or high, looks like a wrap too, but the register then goes on where it left off.
    is_stray = (span + 1 < len(closing) and closing[span + 1] >= before) or (
        span and series.register[span - 1] <= after
    )
    if is_stray or before >= top or rise > top // (2 if meter.register_digits else 5):
        return None
    others = rates[rates > 0]
    duration = series.time[span + 1] - series.time[span]
    return rise if not len(others) or rise <= WRAP_RATE_FACTOR * others.max() * duration else None
