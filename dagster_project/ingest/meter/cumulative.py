"""Registers that are given as energy. Their sum is huge, and the only sign is that they hardly ever fall."""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from dagster_project.core.findings import Severity
from dagster_project.ingest.meter.month import Month
from dagster_project.ingest.meter.readings import Readings, Status
from dagster_project.ingest.tou import DAY_QUARTERS

FEWEST_RISES = 20
# Daily totals are judged on fewer: on this many alone, and on fewer still if the rises are like days' energies.
TELLING_DAILY_RISES, STEADY_DAILY_RISES, FEWEST_DAILY_RISES = 12, 6, 3
# A register has mostly run for more days than this.
REGISTERS_AGE = 50
# A lasting fall is a wrap or a new meter.
DAYS_PER_FALL = 7
ADVICE = (
    "If they are cumulative register readings (示数, 累计), set cumulative = true in a [[source]]; if they are energy, "
    "false. No value is changed."
)


def report_cumulative(month: Month) -> None:
    profile = month.profile
    # Energy falls about as often as it rises, so nearly all meters are cleared by counting.
    falls = np.count_nonzero((profile.power[:, 1:] < profile.power[:, :-1]) & profile.measured[:, 1:], axis=1)
    few = np.flatnonzero(3 * falls < month.scope.quarters)
    rises = np.count_nonzero(np.diff(profile.power[few]) > 0, axis=1)
    suspects = few[(rises >= FEWEST_RISES) & (3 * falls[few] < rises)]
    for readings, meters in ((month.intervals, suspects), (month.days, np.unique(month.days.run_meter))):
        if not len(meters) or not readings.blocks:
            continue
        is_open = readings.of_blocks([not block.form.is_vouched_for for block in readings.blocks], bool)
        is_total = readings.position % DAY_QUARTERS == 0 if readings.kind == "daily" else True
        at = np.flatnonzero(is_open & is_total & (readings.status == Status.ACCEPTED) & (readings.value > 0))
        at = at[np.argsort(readings.position[at], kind="stable")]
        starts, ends = (np.searchsorted(readings.position[at], edge * readings.stride) for edge in (meters, meters + 1))
        for meter, start, end in zip(meters.tolist(), starts, ends, strict=True):
            is_reported = end - start > FEWEST_RISES and _judge(month, readings, meter, at[start:end])
            if not is_reported and readings.kind == "daily" and end - start > FEWEST_DAILY_RISES:
                _judge_few_days(month, readings, meter, at[start:end])


def _judge_few_days(month: Month, readings: Readings, meter: int, at: np.ndarray) -> None:
    """All of a meter's days, or those of one file that stand far above the rest."""
    values, blocks = readings.value[at], readings.block_of(at)
    is_high = values > 3 * values.min()
    has_multiplier = any(term.multiplier for term in month.scope.terms_of(meter))
    for part in (slice(None), is_high & ~np.isin(blocks, blocks[~is_high])):
        severity = _likeness_to_a_register(values[part], has_multiplier=has_multiplier)
        if severity and not all(readings.blocks[each].form.has_falls for each in blocks[part]):
            message = f"its daily totals rise for {len(values[part])} days and never fall. {ADVICE}"
            month.scope.report(severity, "looks_cumulative", meter, message, readings.place(at[part][0]))
            return


def _likeness_to_a_register(values: np.ndarray, *, has_multiplier: bool) -> Severity | None:
    steps = np.diff(values)
    rises = steps[steps > 0]
    if len(rises) < FEWEST_DAILY_RISES or (steps < 0).any():
        return None
    usual, spread = np.median(rises), rises.max() / rises.min()
    is_old = values[0] > REGISTERS_AGE * usual
    if len(rises) >= STEADY_DAILY_RISES:
        # Energy that climbs back after a holiday does so by very unequal steps.
        is_steady = 3 * np.count_nonzero((rises < 2 * usual) & (2 * rises > usual)) >= 2 * len(rises)
        is_telling = spread < 5 or (is_steady and (spread < 10 or has_multiplier)) or values[-1] > 3 * values[0]
        is_like, is_telling = True, is_telling or len(rises) >= TELLING_DAILY_RISES
    else:
        is_like = spread < (2 if is_old else 1.5)
        is_telling = is_old or has_multiplier or values[-1] > 3 * values[0]
    # An even ramp may be meant.
    return None if not is_like else "blocker" if is_telling and (spread > 1 or has_multiplier) else "warning"


def _judge(month: Month, readings: Readings, meter: int, at: np.ndarray) -> bool:
    values, days = readings.value[at], readings.position[at] // DAY_QUARTERS
    # The median of five hides a dip or a leap that the next readings take back.
    steps = np.diff(np.sort(sliding_window_view(np.pad(values, 2, mode="edge"), 5), axis=1)[:, 2])
    day_count, rises = len(np.unique(days)), steps[steps > 0]
    if len(rises) < FEWEST_RISES:
        return False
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
        return False
    message = f"its readings {cause}. {ADVICE}"
    month.scope.report("blocker" if blocks else "warning", "looks_cumulative", meter, message, readings.place(at[0]))
    return True


def _restarts_each_day(values: np.ndarray, days: np.ndarray) -> bool:
    falls = np.flatnonzero(np.diff(values) < 0)
    return bool(len(falls) <= len(np.unique(days)) and len(falls) and (10 * values[falls + 1] < values[falls]).all())
