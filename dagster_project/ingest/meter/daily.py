"""A day's energy given as one total, or one for each period: the reading where a day has no intervals."""

from dataclasses import dataclass

import numpy as np

from dagster_project.ingest.exports.channels import ORDINARY_PERIODS
from dagster_project.ingest.meter.blocks import DAILY_PARTS
from dagster_project.ingest.meter.readings import Readings, Status
from dagster_project.ingest.meter.scope import Scope
from dagster_project.ingest.meter.validate import KnownGap, Profile
from dagster_project.ingest.outputs import PERIODS
from dagster_project.ingest.tou import DAY_QUARTERS
from dagster_project.tabular.values.numbers import shown

FLAT = PERIODS.index("flat")
# A total and its parts are rounded apart: they agree within 0.1% and this many millionths of a kWh.
ROUNDING = 500_000


@dataclass
class DailyEnergy:
    """By meter and day. `periods` has a last axis for them, and counts where `has_periods`.

    `is_shaped`, by meter: all of its days follow the calendar on the profile, and so do the estimates made from them.
    `readings` has one of each laid day's readings, in the days' order.
    """

    total: np.ndarray
    is_laid: np.ndarray
    periods: np.ndarray
    has_periods: np.ndarray
    is_shaped: np.ndarray
    gaps: list[KnownGap]
    readings: np.ndarray


def apply_daily(readings: Readings, profile: Profile, scope: Scope) -> DailyEnergy | None:
    if not readings.blocks:
        return None
    reading, total, periods, has_total, has_periods = _totals(readings, scope)
    measured = profile.measured.reshape(*total.shape, DAY_QUARTERS)
    is_laid = has_total & ~measured.any(axis=2)
    gaps = _compare(readings, profile, scope, reading, total, has_total & ~is_laid)
    has_periods &= is_laid
    is_shaped = _lay(profile, scope, is_laid, total, periods, has_periods)
    has_only_days = is_laid.any(axis=1) & (measured.any(axis=2) == is_laid).all(axis=1)
    profile.steps[is_laid | has_only_days[:, None]] = DAY_QUARTERS
    is_all_shaped = has_only_days & (is_shaped == is_laid).all(axis=1)
    return DailyEnergy(total * has_total, is_laid, periods, has_periods, is_all_shaped, gaps, reading[is_laid])


def _totals(readings: Readings, scope: Scope) -> tuple[np.ndarray, ...]:
    """By meter and day: one of its readings, its total, its periods, and whether it has each of those two."""
    at = np.flatnonzero(readings.status == Status.ACCEPTED)
    found = np.full((len(scope.meters), scope.days, len(DAILY_PARTS)), -1)
    found.reshape(-1, len(DAILY_PARTS))[np.divmod(readings.position[at], DAY_QUARTERS)] = at
    values, has = np.maximum(readings.value[found], 0) * (found >= 0), found >= 0
    # A correction of the total alone, or of periods alone, sets the other aside.
    corrects = readings.of_blocks([block.is_correction for block in readings.blocks], bool)[found] & has
    stated, periods = values[..., 0], values[..., 1:]
    parts = periods.sum(axis=2)
    is_whole = has[..., [DAILY_PARTS.index(period) for period in ORDINARY_PERIODS]].all(axis=2)
    has_stated = has[..., 0] & ~(is_whole & corrects[..., 1:].any(axis=2) & ~corrects[..., 0])
    agrees = (
        has_stated
        & (np.abs(stated - parts) <= stated // 1000 + ROUNDING * is_whole)
        & (periods[..., FLAT] >= parts - stated)
    )
    has_periods = np.where(has_stated, agrees & has[..., 1:].any(axis=2), is_whole)
    total = np.where(has_stated, stated, parts)
    periods[..., FLAT] += total - parts
    reading = found.max(axis=2)

    for meter, day in _first_days(
        has_stated & is_whole & ~agrees & ~(corrects[..., 0] & ~corrects[..., 1:].any(axis=2))
    ):
        message = (
            f"on {_date(scope, day)} it has a total of {shown(stated[meter, day])} kWh and periods that sum to "
            f"{shown(parts[meter, day])} kWh. The total is used, on this and any other such day."
        )
        scope.report("blocker", "conflicting_readings", meter, message, readings.place(reading[meter, day]))
    for meter, day in _first_days(has.any(axis=2) & ~has_stated & ~is_whole):
        message = f"on {_date(scope, day)} it has only some of peak, flat and valley, and no total. If 0, write 0."
        scope.report("blocker", "absent_reading", meter, message, readings.place(reading[meter, day]))
    return reading, total, periods, has_stated | is_whole, has_periods


def _compare(
    readings: Readings, profile: Profile, scope: Scope, reading: np.ndarray, total: np.ndarray, has_both: np.ndarray
) -> list[KnownGap]:
    """A day's intervals outrank its total, which gives the energy of any gap among them."""
    measured = profile.measured.reshape(*total.shape, DAY_QUARTERS)
    rest = total - profile.power.reshape(measured.shape).sum(axis=2) // 4
    slack, is_complete = total // 1000 + ROUNDING, measured.all(axis=2)
    for meter, day in _first_days(has_both & ((rest < -slack) | (is_complete & (rest > slack)))):
        message = (
            f"it has a total of {shown(total[meter, day])} kWh on {_date(scope, day)}, but its intervals sum to "
            f"{shown(total[meter, day] - rest[meter, day])} kWh. The intervals are used on any such day."
        )
        scope.report("warning", "day_total_differs", meter, message, readings.place(reading[meter, day]))
    return [
        KnownGap(meter, day * DAY_QUARTERS + np.flatnonzero(~measured[meter, day]), max(0, int(rest[meter, day])))
        for meter, day in np.argwhere(has_both & ~is_complete & (rest >= -slack)).tolist()
    ]


def _lay(
    profile: Profile, scope: Scope, is_laid: np.ndarray, total: np.ndarray, periods: np.ndarray, has_periods: np.ndarray
) -> np.ndarray:
    """Spread each period over its hours where the calendar has them all, and otherwise the total over the day.

    Returns the days that follow the calendar.
    """
    power = profile.power.reshape(*total.shape, DAY_QUARTERS)
    power[is_laid] = _spread(total[is_laid], DAY_QUARTERS)
    profile.measured.reshape(power.shape)[is_laid] = True
    is_shaped, regions = np.zeros_like(is_laid), scope.by_day("region", "")
    for region, day in scope.calendars.items():
        calendar = np.array(list(map(int, day)))
        lacking = np.setdiff1d(np.arange(len(PERIODS)), calendar)
        fits = has_periods & (regions == region) & ~periods[..., lacking].any(axis=2)
        shaped = power[fits]
        for period in np.unique(calendar):
            shaped[:, calendar == period] = _spread(periods[fits, period], int(np.sum(calendar == period)))
        power[fits] = shaped
        is_shaped |= fits
    return is_shaped


def _spread(energy: np.ndarray, quarters: int) -> np.ndarray:
    share, rest = np.divmod(energy[:, None], quarters)
    return 4 * (share + (np.arange(quarters) < rest))


def _first_days(flags: np.ndarray) -> list[tuple[int, int]]:
    return [(meter, int(flags[meter].argmax())) for meter in np.flatnonzero(flags.any(axis=1)).tolist()]


def _date(scope: Scope, day: int) -> str:
    return scope.moment(day * DAY_QUARTERS)[:10]
