"""How long each meter's intervals are, where its file does not say."""

import numpy as np

from dagster_project.ingest.meter.readings import Readings, Status
from dagster_project.ingest.meter.scope import Scope
from dagster_project.ingest.tou import DAY_QUARTERS

# With fewer stamps than this, a day could be a finer meter's leftovers, and takes its neighbours' interval.
TELLING_STAMPS = 12


def settle_spans(readings: Readings, scope: Scope, merged: np.ndarray) -> np.ndarray:
    """Give each value its span and its start. Returns the quarters in an interval, by meter and day.

    `merged` are the values that stand for several short intervals.
    """
    is_end, is_open = readings.is_end, readings.span == 0
    counts = _stamp_counts(readings, scope, is_open, is_end)
    steps = np.where(counts.sum(axis=2) >= TELLING_STAMPS, _step_of(counts), 0).astype(np.uint8)
    steps.ravel()[readings.position[merged] // DAY_QUARTERS] = readings.span[merged]
    _mark_declared(readings, steps)
    steps = _from_neighbours(steps, _step_of(counts.sum(axis=1)))
    if is_open.any():
        inferred = steps.flat[0] if (steps == steps.flat[0]).all() else steps.ravel()[readings.position // DAY_QUARTERS]
        np.copyto(readings.span, inferred, where=is_open)
        _respect_coarser_files(readings, is_open, is_end)
    if readings.span.max(initial=1) > 1:
        off_step = (readings.position + is_end) & (readings.span - 1) > 0
        readings.decide(np.flatnonzero(off_step), Status.OFF_STEP)
        readings.position -= (is_end & ~off_step) * (readings.span - 1)
    return steps


def _stamp_counts(readings: Readings, scope: Scope, is_open: np.ndarray, is_end: np.ndarray) -> np.ndarray:
    """By meter and day, the distinct stamps at :00, :15, :30 and :45. An empty cell's stamp counts too."""
    shape = (len(scope.meters), scope.days)
    if not is_open.any():
        return np.zeros((*shape, 4), np.int64)
    positions = readings.position
    if is_end.any():
        positions = np.where(is_end, positions - positions % DAY_QUARTERS + (positions + 1) % DAY_QUARTERS, positions)
    telling = is_open & (readings.status != Status.UNREADABLE)
    seen = np.zeros(shape[0] * scope.quarters, np.uint8)
    seen[positions if telling.all() else positions[telling]] = 1
    # An hour's four flags are added as one 32-bit word: no byte of the sum passes 24.
    words = seen.view(np.uint32).reshape(*shape, 24).sum(axis=2, dtype=np.uint32)
    return words.view(np.uint8).reshape(*shape, 4).astype(np.int64)


def _step_of(counts: np.ndarray) -> np.ndarray:
    """A stray stamp or two off the hour do not make an hourly meter finer; they are rejected."""
    hours, halves, quarters = counts[..., 0], counts[..., 2], counts[..., 1] + counts[..., 3]
    return np.where(4 * quarters > hours + halves, 1, np.where(4 * halves > hours, 2, 4)).astype(np.uint8)


def _mark_declared(readings: Readings, steps: np.ndarray) -> None:
    is_unknown = steps.ravel() == 0
    for index in sorted(range(len(readings.blocks)), key=lambda index: -readings.blocks[index].form.minutes):
        if (minutes := readings.blocks[index].form.minutes) >= 15:
            days = readings.row_position[readings.first_rows[index] : readings.first_rows[index + 1]] // DAY_QUARTERS
            steps.ravel()[days[is_unknown[days]]] = minutes // 15


def _from_neighbours(steps: np.ndarray, of_month: np.ndarray) -> np.ndarray:
    """A day without a step takes the latest before it, or else the first after it, or else the whole month's."""
    is_known = steps > 0
    source = np.where(is_known, np.arange(steps.shape[1]), is_known.argmax(axis=1)[:, None])
    filled = np.take_along_axis(steps, np.maximum.accumulate(source, axis=1), axis=1)
    return np.where(filled > 0, filled, of_month[:, None])


def _respect_coarser_files(readings: Readings, is_open: np.ndarray, is_end: np.ndarray) -> None:
    """A file with a whole day of hours, where another has the same stamps among finer ones, means hours."""
    files = list(dict.fromkeys(block.form.label for block in readings.blocks))
    if len(files) < 2:
        return
    crowd = np.bincount(readings.position)
    if crowd.max() < 2:
        return
    is_shared, days = crowd[readings.position] > 1, readings.position // DAY_QUARTERS
    at = np.flatnonzero(is_open & (np.bincount(days, is_shared) >= 24)[days])
    file = np.array([files.index(block.form.label) for block in readings.blocks])[readings.block_of(at)]
    _, group, totals = np.unique(days[at] * len(files) + file, return_inverse=True, return_counts=True)
    for span in (2, 4):
        fits = is_shared[at] & ((readings.position[at] + is_end[at]) % span == 0)
        is_whole_day = (np.bincount(group, fits) == totals) & (totals == DAY_QUARTERS // span)
        readings.span[at[is_whole_day[group]]] = span
