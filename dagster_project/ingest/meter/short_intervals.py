"""Intervals shorter than a quarter of an hour, summed to quarters, or to half hours where they do not fit quarters."""

import numpy as np

from dagster_project.ingest.curves.quantity import POWER_PLACES
from dagster_project.ingest.curves.rows import UNREADABLE
from dagster_project.ingest.meter.blocks import SHORT_MINUTES
from dagster_project.ingest.meter.overlaps import settle_overlaps
from dagster_project.ingest.meter.readings import Readings, Status
from dagster_project.ingest.meter.scope import Scope
from dagster_project.ingest.tou import DAY_QUARTERS
from dagster_project.tabular.values.numbers import divide
from dagster_project.tabular.values.times import DAY_MINUTES

# A file with this many stamps in a day, all on quarters, means quarters, whatever the meter's other files have.
TELLING_QUARTERS = 3


def merge_short_intervals(readings: Readings, scope: Scope) -> np.ndarray:
    """Returns the values that each stand for a sum. A stamp that fits no step is rejected."""
    if not _has_stamps_between_quarters(readings):
        return np.empty(0, np.int64)
    # In minutes, counted on from one meter's month to the next's.
    month_starts = readings.position // readings.stride * scope.days * DAY_MINUTES
    stamps = month_starts + readings.minutes() + readings.is_end
    declared = readings.of_blocks([block.form.minutes for block in readings.blocks], np.int64)
    lengths = np.where(declared > 0, declared, _inferred(readings, stamps, declared))
    is_short = (lengths > 0) & (lengths < 15)
    readings.decide(np.flatnonzero(stamps % np.where(is_short, lengths, 15)), Status.OFF_STEP)

    starts = stamps - readings.is_end * lengths
    at = np.flatnonzero(is_short & readings.is_power & (readings.value > UNREADABLE))
    readings.value[at] = divide(readings.value[at] * lengths[at], 60 * 10 ** (POWER_PLACES - 6))
    settle_overlaps(readings, np.flatnonzero(is_short & (readings.status == Status.ACCEPTED)), starts, lengths)
    at = np.flatnonzero(is_short & (starts >= month_starts))
    sizes = np.lcm(lengths[at], 15)
    readings.position[at], readings.span[at] = starts[at] // sizes * sizes // 15, sizes // 15
    readings.is_end[at] = readings.is_power[at] = False
    return _merge(readings, at[readings.status[at] == Status.ACCEPTED], lengths)


def _has_stamps_between_quarters(readings: Readings) -> bool:
    by_block = np.split(readings.row_minute, readings.first_rows[1:-1])
    return any(
        0 < block.form.minutes < 15 or (minutes // 15 * 15 + 14 * block.form.are_ends != minutes).any()
        for block, minutes in zip(readings.blocks, by_block, strict=False)
    )


def _inferred(readings: Readings, stamps: np.ndarray, declared: np.ndarray) -> np.ndarray:
    """For each value, the short step that most of its meter's stamps of that day are apart, or 0."""
    days = readings.position // DAY_QUARTERS
    is_telling = (declared < 15) & (readings.status != Status.UNREADABLE)
    distinct = np.unique((stamps - readings.is_end)[is_telling])
    is_same_day = distinct[1:] // DAY_MINUTES == distinct[:-1] // DAY_MINUTES
    apart, day = np.diff(distinct)[is_same_day], distinct[1:][is_same_day] // DAY_MINUTES
    count = days.max() + 1
    votes = np.array([np.bincount(day[apart == step], minlength=count) for step in SHORT_MINUTES])
    is_short = (votes.max(axis=0) >= 2) & (2 * votes.max(axis=0) > np.bincount(day, minlength=count))
    lengths = np.where(is_short, np.array(SHORT_MINUTES)[votes.argmax(axis=0)], 0)[days]

    _, files = np.unique([block.form.label for block in readings.blocks], return_inverse=True)
    _, group, totals = np.unique(
        days * len(files) + readings.of_blocks(files.tolist(), np.int64), return_inverse=True, return_counts=True
    )
    means_quarters = (np.bincount(group, stamps % 15) == 0) & (totals >= TELLING_QUARTERS)
    return np.where(means_quarters[group], 0, lengths)


def _merge(readings: Readings, at: np.ndarray, lengths: np.ndarray) -> np.ndarray:
    """The largest value of each whole sum takes it. The parts of one that is not whole leave a gap."""
    if not len(at):
        return at
    keys = readings.position[at] * 4 + readings.span[at]
    order = np.lexsort((-readings.value[at], keys))
    at, keys = at[order], keys[order]
    firsts = np.flatnonzero(np.diff(keys, prepend=-1))
    is_whole = np.add.reduceat(lengths[at], firsts) == 15 * readings.span[at[firsts]].astype(np.int64)
    sums = np.add.reduceat(np.maximum(readings.value[at], 0), firsts)
    readings.status[at] = np.repeat(
        np.where(is_whole, Status.MERGED, Status.INCOMPLETE), np.diff(firsts, append=len(at))
    )
    merged, sums = at[firsts][is_whole], sums[is_whole]
    readings.status[merged], readings.value[merged] = Status.ACCEPTED, np.where(sums > 0, sums, readings.value[merged])
    return merged
