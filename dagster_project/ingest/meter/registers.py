"""Register differences on the profile: they are the readings where there are no others, and bound the estimates."""

from collections.abc import Callable

import numpy as np

from dagster_project.ingest.meter.month import Month
from dagster_project.ingest.meter.readings import Status
from dagster_project.ingest.meter.register_spans import INCLUDED, RegisterSeries, Spans, spans_of
from dagster_project.ingest.meter.validate import KnownGap, Profile
from dagster_project.ingest.tou import DAY_QUARTERS
from dagster_project.tabular.values.numbers import shown

# A register shows few decimals, so its difference may miss the intervals' sum by a step: 0.01 times the multiplier.
REGISTER_STEPS_PER_UNIT = 100
OF_THE_WHOLE_SERIES = ("multiplier_differs", "multiplier_assumed", "looks_like_energy")


def apply_registers(month: Month, neighbour: Callable[[int, np.ndarray], Month]) -> list[KnownGap]:
    """Lay on the profile the spans that count as measured, and return the gaps whose total is known."""
    readings, scope = month.registers, month.scope
    if not readings.blocks:
        return []
    meters = np.unique(readings.position[readings.accepted()] // readings.stride)
    if not len(meters):
        return []
    before, after = neighbour(-1, meters), neighbour(1, meters)
    months = [_series(before, -before.scope.quarters), _series(month, 0), _series(after, scope.quarters)]
    gaps = []
    for row, meter in enumerate(meters.tolist()):
        parts = [of(index) for of, index in zip(months, (row, meter, row), strict=True)]
        parts[0].reading[:], parts[2].reading[:] = -1, -1
        series = RegisterSeries(*map(np.concatenate, zip(*(vars(part).values() for part in parts), strict=True)))
        # 24:00 of one month is 00:00 of the next.
        spans = spans_of(series[np.r_[np.diff(series.time) > 0, True]], scope.meters[meter], scope.month)
        _report(month, meter, spans)
        profiles = ((before.profile, row), (month.profile, meter), (after.profile, row))
        power = np.concatenate([profile.power[index] for profile, index in profiles])
        measured = np.concatenate([profile.measured[index] for profile, index in profiles])
        gaps += _apply(month, meter, spans, power, measured, before.scope.quarters)
    return gaps


def _series(month: Month, shift: int) -> Callable[[int], RegisterSeries]:
    readings = month.registers
    at = np.flatnonzero(readings.status == Status.ACCEPTED)
    at = at[np.argsort(readings.position[at], kind="stable")]
    meter, quarter = np.divmod(readings.position[at], readings.stride)
    extras = readings.joined("extra", np.int64).reshape(-1, 2)[readings.row_of(at)]
    is_primary = readings.of_blocks([block.form.scale == "primary" for block in readings.blocks], bool)[at]
    multiplier = np.where(is_primary, INCLUDED, extras[:, 1])
    everything = RegisterSeries(quarter + shift, readings.value[at], extras[:, 0], multiplier, at)
    return lambda index: everything[np.arange(*np.searchsorted(meter, [index, index + 1]))]


def _report(month: Month, meter: int, spans: Spans) -> None:
    month.registers.decide(spans.dropped, Status.BACKWARDS)
    reported = set()
    for severity, code, message, since, time, reading in spans.events:
        is_general = code in OF_THE_WHOLE_SERIES
        # A blocker reaches every month that its span touches.
        is_own = time > 0 and (since if severity == "blocker" else time - 1) < month.scope.quarters
        if code not in reported and (is_general or is_own):
            reported.add(code)
            place = month.registers.place(reading) if reading >= 0 else (None, None)
            when = "" if is_general else f"at {month.scope.moment(time)} "
            month.scope.report(severity, code, meter, f"{when}{message}.", place)


def _apply(
    month: Month, meter: int, spans: Spans, power: np.ndarray, measured: np.ndarray, origin: int
) -> list[KnownGap]:
    """`power` and `measured` run over three months, this one starting at `origin`."""
    scope, lengths = month.scope, spans.end - spans.start
    if not len(lengths):
        return []
    # A span counts only if each month that it touches can see both of its readings.
    is_own = (spans.end > 0) & (spans.start < scope.quarters) & ((spans.start >= 0) | (spans.end < scope.quarters))
    is_inside = (spans.start >= 0) & (spans.end <= scope.quarters)
    energy_to, measured_to = (np.r_[0, np.cumsum(values)] for values in (power, measured))
    remainder = spans.energy - (energy_to[origin + spans.end] - energy_to[origin + spans.start]) // 4
    unmeasured = lengths - (measured_to[origin + spans.end] - measured_to[origin + spans.start])

    _account(month, meter, spans[is_own])

    multiplier = max(term.multiplier or 0 for term in scope.terms_of(meter))
    slack = max(multiplier, 10**6) // REGISTER_STEPS_PER_UNIT + spans.energy // 1000
    differs = np.flatnonzero(is_own & ((remainder < -slack) | ((remainder > slack) & (unmeasured == 0))))
    if len(differs):
        span = differs[0]
        message = (
            f"its register gives {shown(spans.energy[span])} kWh from {scope.moment(spans.start[span])} to "
            f"{scope.moment(spans.end[span])}, but its intervals {shown(spans.energy[span] - remainder[span])} kWh. "
            f"The intervals are used ({len(differs):,} such span(s))."
        )
        scope.report("warning", "register_differs", meter, message)

    # Spans of the meter's usual length are its readings, unless it has finer ones. Longer spans hide missed readings.
    is_usual = 2 * lengths < 3 * np.sort(lengths)[(len(lengths) - 1) // 2]
    is_reading = (
        is_inside
        & is_usual
        & ~spans.has_two_owners
        & (unmeasured == lengths)
        & ((lengths <= 4) | ~month.profile.measured[meter].any())
    )
    _lay(month.profile, meter, spans.start[is_reading], lengths[is_reading], spans.energy[is_reading])
    laid, first_quarter = spans[is_reading], meter * scope.quarters
    month.register_readings.append((first_quarter + laid.start, first_quarter + laid.end, laid.reading))
    gaps = []
    for span in np.flatnonzero(is_own & ~is_reading & (unmeasured > 0) & (remainder >= -slack)).tolist():
        quarters = spans.start[span] + np.flatnonzero(~measured[origin + spans.start[span] : origin + spans.end[span]])
        first, last = np.searchsorted(quarters, [0, scope.quarters]).tolist()
        total = max(0, int(remainder[span]))
        if first < last:
            gaps.append(
                KnownGap(meter, quarters[first:last], total * last // len(quarters) - total * first // len(quarters))
            )
    return gaps


def _account(month: Month, meter: int, spans: Spans) -> None:
    """The spans' energy within the month goes to the file of the closing reading, or else of the opening one."""
    within = np.minimum(spans.end, month.scope.quarters) - np.maximum(spans.start, 0)
    energy = spans.energy.astype(object) * within // (spans.end - spans.start)
    blocks = month.registers.block_of(spans.reading)
    for block in np.unique(blocks[spans.reading >= 0]).tolist():
        month.register_energy[month.registers.blocks[block].file, meter] += int(energy[blocks == block].sum())


def _lay(profile: Profile, meter: int, starts: np.ndarray, lengths: np.ndarray, energies: np.ndarray) -> None:
    nth = np.arange(lengths.sum()) - np.repeat(np.cumsum(lengths) - lengths, lengths)
    quarters = np.repeat(starts, lengths) + nth
    share, rest = (np.repeat(part, lengths) for part in np.divmod(energies, lengths))
    if len(quarters) and not profile.measured[meter].any():
        profile.steps[meter] = _step(lengths).min()
    profile.power[meter, quarters], profile.measured[meter, quarters] = 4 * (share + (nth < rest)), True
    np.maximum.at(profile.steps[meter], quarters // DAY_QUARTERS, np.repeat(_step(lengths), lengths))


def _step(lengths: np.ndarray) -> np.ndarray:
    return np.where(np.isin(lengths, (1, 2, 4)), lengths, DAY_QUARTERS).astype(np.uint8)


def keep_differences(profile: Profile, estimated: np.ndarray, gaps: list[KnownGap]) -> None:
    """Scale each gap's estimates so that they sum to its energy exactly; without estimates, spread it evenly."""
    for gap in gaps:
        at = gap.meter, gap.quarters
        has_shape = estimated[at].all() and profile.power[at].any()
        weights = np.cumsum((profile.power[at] if has_shape else np.ones(len(gap.quarters), np.int64)).astype(object))
        profile.power[at] = 4 * np.diff(weights * gap.energy // weights[-1], prepend=0).astype(np.int64)
        estimated[at] = True
