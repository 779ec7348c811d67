"""From all the values that the files give to at most one for each quarter of an hour."""

import re
from dataclasses import dataclass

import numpy as np

from dagster_project.ingest.curves.quantity import POWER_PLACES
from dagster_project.ingest.curves.rows import ABSENT, IN_BAD_ROW, UNREADABLE
from dagster_project.ingest.meter.interval_lengths import settle_spans
from dagster_project.ingest.meter.overlaps import forgive_corrected, settle_collisions
from dagster_project.ingest.meter.readings import Readings, Status
from dagster_project.ingest.meter.scope import Scope
from dagster_project.ingest.meter.secondary import apply_multipliers
from dagster_project.ingest.meter.short_intervals import merge_short_intervals
from dagster_project.ingest.tou import DAY_QUARTERS
from dagster_project.tabular.values.numbers import divide, shown
from dagster_project.tabular.values.words import POSSIBLE_TOTAL


@dataclass
class Profile:
    """By meter and quarter of an hour. `steps`, by meter and day, is the quarters in an interval.

    `power` is in millionths of a kW: four times the quarter's energy, and so exact for every length of interval.
    """

    power: np.ndarray
    measured: np.ndarray
    steps: np.ndarray


@dataclass(frozen=True)
class KnownGap:
    """Quarters that have no measured value, and the energy that they share."""

    meter: int
    quarters: np.ndarray
    energy: int


def validate_intervals(readings: Readings, scope: Scope) -> Profile:
    negative = _screen_energy(readings, scope)
    steps = settle_spans(readings, scope, merge_short_intervals(readings, scope))
    _power_to_energy(readings)
    profile = _lay(readings, scope, steps)
    if np.count_nonzero(profile.measured) < readings.span[readings.accepted()].sum(dtype=np.int64):
        settle_collisions(readings)
        profile = _lay(readings, scope, steps)
    forgive_corrected(readings)
    if len(negative):
        np.maximum(profile.power, 0, out=profile.power)
        _report_negative(readings, scope, negative)
    return profile


def validate_daily(readings: Readings, scope: Scope) -> None:
    if readings.blocks:
        negative = _screen_energy(readings, scope)
        settle_collisions(readings)
        forgive_corrected(readings)
        _report_negative(readings, scope, negative)


def validate_registers(readings: Readings, scope: Scope) -> None:
    if not readings.blocks:
        return
    # The reading at midnight after a meter's last day closes that day.
    outside = np.flatnonzero(~scope.touches_validity(*np.divmod(readings.position, readings.stride)))
    readings.decide(_screen(readings, scope, outside), Status.NEGATIVE)
    readings.span[:] = 1
    _keep_nearest(readings)
    settle_collisions(readings)
    forgive_corrected(readings)
    # A row with both midnights is meant to repeat one.
    has_both = readings.of_blocks([block.form.width % 24 == 1 < block.form.width for block in readings.blocks], bool)
    readings.status[has_both & (readings.status == Status.REPEATED)] = Status.MERGED


def _keep_nearest(readings: Readings) -> None:
    """Of a file's registers around one quarter of an hour, only the nearest is needed, or one of a replacement."""
    distance = np.abs((readings.minutes() + readings.rounding) % 15 - readings.rounding)
    if not distance.any():
        return
    at = np.flatnonzero(readings.status == Status.ACCEPTED)
    distance = np.where(readings.joined("extra", np.int64)[::2][readings.row_of(at)] == ABSENT, distance[at], -1)
    _, files = np.unique([block.file for block in readings.blocks], return_inverse=True)
    _, group = np.unique(readings.position[at] * len(files) + files[readings.block_of(at)], return_inverse=True)
    # Of two that are as near, the earlier.
    rank = 2 * distance + (readings.minutes()[at] % 15 <= readings.rounding)
    nearest = np.full(len(at), rank.max(initial=0))
    np.minimum.at(nearest, group, rank)
    readings.decide(at[rank > nearest[group]], Status.MERGED)


def _screen_energy(readings: Readings, scope: Scope) -> np.ndarray:
    """Returns the negative values, of which only a generator's still count."""
    outside = np.empty(0, np.int64)
    if not scope.is_valid.all():
        outside = np.flatnonzero(~scope.is_valid.ravel()[readings.position // DAY_QUARTERS])
    negative = _screen(readings, scope, outside)
    if len(negative):
        is_users = scope.by_day("is_user", False).ravel()[readings.position[negative] // DAY_QUARTERS]
        readings.decide(negative[is_users], Status.NEGATIVE)
    apply_multipliers(readings, scope)
    return negative


def _screen(readings: Readings, scope: Scope, outside: np.ndarray) -> np.ndarray:
    """Set aside what cannot count whatever the other readings are. Returns the negative values."""
    readings.decide(outside, Status.OUTSIDE_VALIDITY)
    below_zero = np.flatnonzero(readings.value < 0)
    values = readings.value[below_zero]
    readings.decide(below_zero[(values == UNREADABLE) | (values == IN_BAD_ROW)], Status.UNREADABLE)
    if not (is_known := np.array([meter.is_known for meter in scope.meters])).all():
        readings.decide(np.flatnonzero(~is_known[readings.position // readings.stride]), Status.UNKNOWN_METER)
        is_total = ~is_known & [bool(re.fullmatch(POSSIBLE_TOTAL, meter.meter_id)) for meter in scope.meters]
        readings.status[is_total[readings.position // readings.stride]] = Status.TOTAL
    readings.decide(below_zero[values == ABSENT], Status.ABSENT)
    if scope.month > scope.today:
        readings.decide(np.arange(len(readings.value)), Status.FUTURE)
    return below_zero[values > UNREADABLE]


def _report_negative(readings: Readings, scope: Scope, negative: np.ndarray) -> None:
    for meter, first, count in readings.by_meter(negative[readings.status[negative] <= Status.MERGED]):
        message = (
            f"{count:,} negative reading(s) of a generator count as 0, the first {shown(readings.value[first])} kWh "
            f"at {scope.moment(readings.position[first] % readings.stride)}."
        )
        scope.report("warning", "negative_generation", meter, message, readings.place(first))


def _power_to_energy(readings: Readings) -> None:
    if readings.is_power.any():
        at = np.flatnonzero(readings.is_power & (readings.value > UNREADABLE))
        readings.value[at] = divide(readings.value[at] * readings.span[at], 4 * 10 ** (POWER_PLACES - 6))


def _lay(readings: Readings, scope: Scope, steps: np.ndarray) -> Profile:
    shape = (len(scope.meters), scope.quarters)
    power, measured = np.zeros(shape, np.int64), np.zeros(shape, bool)
    accepted = readings.accepted()
    positions, values, spans = readings.position[accepted], readings.value[accepted], readings.span[accepted]
    for span in (1, 2, 4):
        if (has_span := spans == span).any():
            at = slice(None) if has_span.all() else has_span
            firsts = positions[at] // span * span if span > 1 else positions[at]
            powers = values[at] * (4 // span)
            for quarter in range(span):
                power.ravel()[quarter:][firsts], measured.ravel()[quarter:][firsts] = powers, True
    return Profile(power, measured, steps)
