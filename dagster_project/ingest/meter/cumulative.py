"""Registers that are given as energy. Their sum is huge, and the only sign is that they hardly ever fall."""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from dagster_project.ingest.meter.month import Month
from dagster_project.ingest.meter.readings import Readings, Status
from dagster_project.ingest.tou import DAY_QUARTERS

FEWEST_RISES = 20
# A lasting fall is a wrap or a new meter.
DAYS_PER_FALL = 7
ADVICE = (
    "If they are cumulative register readings (示数, 累计), set cumulative = true in a [[source]]; if they are energy, "
    "false. No value is changed."
)


def report_cumulative(month: Month) -> None:
    profile = month.profile
    # Energy falls about as often as it rises, so nearly all meters are cleared by counting.
    rises = np.count_nonzero(profile.power[:, 1:] > profile.power[:, :-1], axis=1)
    falls = np.count_nonzero((profile.power[:, 1:] < profile.power[:, :-1]) & profile.measured[:, 1:], axis=1)
    suspects = np.flatnonzero((rises >= FEWEST_RISES) & (3 * falls < rises))
    for readings, meters in ((month.intervals, suspects), (month.days, np.unique(month.days.run_meter))):
        if not len(meters) or not readings.blocks:
            continue
        is_open = readings.of_blocks([not block.form.is_vouched_for for block in readings.blocks], bool)
        is_total = readings.position % DAY_QUARTERS == 0 if readings.kind == "daily" else True
        at = np.flatnonzero(is_open & is_total & (readings.status == Status.ACCEPTED) & (readings.value > 0))
        at = at[np.argsort(readings.position[at], kind="stable")]
        starts, ends = (np.searchsorted(readings.position[at], edge * readings.stride) for edge in (meters, meters + 1))
        for meter, start, end in zip(meters.tolist(), starts, ends, strict=True):
            if end - start > FEWEST_RISES:
                _judge(month, readings, meter, at[start:end])


def _judge(month: Month, readings: Readings, meter: int, at: np.ndarray) -> None:
    values, days = readings.value[at], readings.position[at] // DAY_QUARTERS
    # The median of five hides a dip or a leap that the next readings take back.
    steps = np.diff(np.sort(sliding_window_view(np.pad(values, 2, mode="edge"), 5), axis=1)[:, 2])
    day_count, rises = len(np.unique(days)), steps[steps > 0]
    if len(rises) < FEWEST_RISES:
        return
    # An even ramp may be meant, where a register would follow the load.
    is_even = np.ptp(np.diff(values)[np.diff(values) > 0]) <= rises.min() // 2
    is_daily = readings.kind == "daily"
    if np.count_nonzero(steps < 0) <= (0 if is_daily else day_count // DAYS_PER_FALL):
        has_multiplier = any(term.multiplier for term in month.scope.terms_of(meter))
        cause, blocks = (
            "rise all month and hardly ever fall",
            has_multiplier or not (is_even and (is_daily or day_count < 2)),
        )
    elif not is_daily and not is_even and _restarts_each_day(values, days):
        cause, blocks = "rise all day and start again from near 0, as a day's running total does", True
    else:
        return
    message = f"its readings {cause}. {ADVICE}"
    month.scope.report("blocker" if blocks else "warning", "looks_cumulative", meter, message, readings.place(at[0]))


def _restarts_each_day(values: np.ndarray, days: np.ndarray) -> bool:
    falls = np.flatnonzero(np.diff(values) < 0)
    return bool(len(falls) <= len(np.unique(days)) and len(falls) and (10 * values[falls + 1] < values[falls]).all())
