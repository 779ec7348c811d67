"""From all the values that the files give to at most one for each quarter of an hour."""

from dataclasses import dataclass

import numpy as np

from dagster_project.ingest.curves.layout import POWER_PLACES
from dagster_project.ingest.curves.rows import ABSENT, IN_BAD_ROW, UNREADABLE
from dagster_project.ingest.meter.blocks import UNDATED
from dagster_project.ingest.meter.interval_lengths import settle_spans
from dagster_project.ingest.meter.readings import Readings, Scope, Status
from dagster_project.ingest.tou import DAY_QUARTERS
from dagster_project.tabular.values.numbers import divide, shown


@dataclass
class Profile:
    """By meter and quarter of an hour. `steps`, by meter and day, is the quarters in an interval.

    `power` is in millionths of a kW: four times the quarter's energy, and so exact for every length of interval.
    """

    power: np.ndarray
    measured: np.ndarray
    steps: np.ndarray


def validate_intervals(readings: Readings, scope: Scope) -> Profile:
    outside = np.empty(0, np.int64)
    if not scope.is_valid.all():
        outside = np.flatnonzero(~scope.is_valid.ravel()[readings.position // DAY_QUARTERS])
    negative = _screen(readings, scope, outside)
    readings.decide(negative[scope.column("is_user")[readings.position[negative] // readings.stride]], Status.NEGATIVE)
    steps = settle_spans(readings, scope)
    _power_to_energy(readings)
    profile = _lay(readings, scope, steps)
    if np.count_nonzero(profile.measured) < readings.span[readings.accepted()].sum(dtype=np.int64):
        _settle_collisions(readings)
        profile = _lay(readings, scope, steps)
    _forgive_corrected(readings)
    if len(negative):
        np.maximum(profile.power, 0, out=profile.power)
        for meter, first, count in readings.by_meter(negative[readings.status[negative] == Status.ACCEPTED]):
            message = (
                f"{count:,} negative reading(s) of a generator count as 0, the first "
                f"{shown(readings.value[first])} kWh at {scope.moment(readings.position[first] % readings.stride)}."
            )
            scope.report("warning", "negative_generation", meter, message, readings.place(first))
    return profile


def validate_registers(readings: Readings, scope: Scope) -> None:
    if not readings.blocks:
        return
    meter, quarter = np.divmod(readings.position, readings.stride)
    # The reading at midnight after a meter's last day closes that day.
    opens, closes = (scope.month.toordinal() + (quarter - back) // DAY_QUARTERS for back in (0, 1))
    is_outside = (opens < scope.column("first_day")[meter]) | (closes > scope.column("last_day")[meter])
    readings.decide(_screen(readings, scope, np.flatnonzero(is_outside & (scope.month != UNDATED))), Status.NEGATIVE)
    readings.span[:] = 1
    _settle_collisions(readings)
    _forgive_corrected(readings)


def _screen(readings: Readings, scope: Scope, outside: np.ndarray) -> np.ndarray:
    """Set aside what cannot count whatever the other readings are. Returns the negative values."""
    readings.decide(outside, Status.OUTSIDE_VALIDITY)
    below_zero = np.flatnonzero(readings.value < 0)
    values = readings.value[below_zero]
    readings.decide(below_zero[(values == UNREADABLE) | (values == IN_BAD_ROW)], Status.UNREADABLE)
    if not (is_known := scope.column("is_known")).all():
        readings.decide(np.flatnonzero(~is_known[readings.position // readings.stride]), Status.UNKNOWN_METER)
    readings.decide(below_zero[values == ABSENT], Status.ABSENT)
    if scope.month > scope.today:
        readings.decide(np.arange(len(readings.value)), Status.FUTURE)
    return below_zero[values > UNREADABLE]


def _power_to_energy(readings: Readings) -> None:
    is_power = [block.form.kind == "power" for block in readings.blocks]
    if any(is_power):
        at = np.flatnonzero(readings.of_blocks(is_power, bool) & (readings.value > UNREADABLE))
        readings.value[at] = divide(readings.value[at] * readings.span[at], 4 * 10 ** (POWER_PLACES - 6))


def _lay(readings: Readings, scope: Scope, steps: np.ndarray) -> Profile:
    shape = (len(scope.meters), scope.quarters)
    power, measured = np.zeros(shape, np.int64), np.zeros(shape, bool)
    accepted = readings.accepted()
    positions, values, spans = readings.position[accepted], readings.value[accepted], readings.span[accepted]
    for span in (1, 2, 4):
        if (has_span := spans == span).any():
            at = slice(None) if has_span.all() else has_span
            intervals = positions[at] // span if span > 1 else positions[at]
            power.reshape(-1, span)[intervals] = values[at, None] * (4 // span)
            measured.reshape(-1, span)[intervals] = True
    return Profile(power, measured, steps)


def _settle_collisions(readings: Readings) -> None:
    """Where values overlap, a correction's wins, or else that of the later path and line."""
    accepted = np.flatnonzero(readings.status == Status.ACCEPTED)
    spans = readings.span[accepted].astype(np.int64)
    owner = np.repeat(accepted, spans)
    quarter = readings.position[owner] + np.arange(len(owner)) - np.repeat(np.cumsum(spans) - spans, spans)
    is_shared = np.bincount(quarter)[quarter] > 1
    owner, quarter = owner[is_shared], quarter[is_shared]
    if not len(owner):
        return
    # Blocks come in their files' order of precedence, and a file's in the order of its sheets.
    labels = {label: rank for rank, label in enumerate(dict.fromkeys(block.form.label for block in readings.blocks))}
    rank = np.array([labels[block.form.label] for block in readings.blocks])[readings.block_of(owner)]
    order = np.lexsort((readings.line[readings.row_of(owner)], rank, quarter))
    owner, quarter = owner[order], quarter[order]
    winner = owner[np.searchsorted(quarter, quarter, side="right") - 1]
    lost = owner != winner
    losers, firsts = np.unique(owner[lost], return_index=True)
    winners = winner[lost][firsts]

    is_correction = np.array([block.is_correction for block in readings.blocks])
    is_same = (readings.value[losers] == readings.value[winners]) & (readings.span[losers] == readings.span[winners])
    is_corrected = is_correction[readings.block_of(winners)] & ~is_correction[readings.block_of(losers)]
    readings.status[losers] = np.where(
        is_same, Status.REPEATED, np.where(is_corrected, Status.CORRECTED, Status.OVERRULED)
    )
    readings.winner[losers] = winners


def _forgive_corrected(readings: Readings) -> None:
    """A bad value that a correction replaces is no longer rejected, and blocks nothing."""
    is_correction = [block.is_correction for block in readings.blocks]
    if not any(is_correction):
        return
    of_correction = readings.of_blocks(is_correction, bool)
    is_bad = (readings.status == Status.NEGATIVE) | (
        (readings.status == Status.UNREADABLE) & (readings.value == UNREADABLE)
    )
    bad, good = (
        np.flatnonzero(is_bad & ~of_correction),
        np.flatnonzero(of_correction & (readings.status == Status.ACCEPTED)),
    )
    if len(bad) and len(good):
        good = good[np.argsort(readings.position[good])]
        nearest = good[np.searchsorted(readings.position[good], readings.position[bad], side="right") - 1]
        offset = readings.position[bad] - readings.position[nearest]
        is_covered = (offset >= 0) & (offset < readings.span[nearest])
        readings.status[bad[is_covered]], readings.winner[bad[is_covered]] = Status.CORRECTED, nearest[is_covered]
