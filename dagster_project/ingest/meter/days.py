"""The filled profile as rows of `meter_days` and `reading_gaps`."""

from dataclasses import dataclass

import numpy as np
import pyarrow as pa

from dagster_project.ingest.meter.daily import DailyEnergy
from dagster_project.ingest.meter.estimate import runs
from dagster_project.ingest.meter.scope import Scope
from dagster_project.ingest.meter.validate import Profile
from dagster_project.ingest.outputs import PERIODS, SCHEMAS
from dagster_project.ingest.tou import DAY_QUARTERS
from dagster_project.tabular.values.numbers import decimals

RANGES_IN_A_MESSAGE = 5


@dataclass
class Filled:
    """The profile, and by meter and quarter where a value is expected, was not measured, and is estimated."""

    scope: Scope
    profile: Profile
    expected: np.ndarray
    missing: np.ndarray
    estimated: np.ndarray


def meter_days(filled: Filled, daily: DailyEnergy | None) -> pa.Table:
    scope, steps = filled.scope, filled.profile.steps
    shape = (len(scope.meters), scope.days, DAY_QUARTERS)
    power = filled.profile.power.reshape(shape)

    def minutes(flags: np.ndarray) -> np.ndarray:
        if not flags.any() or flags.all():
            return np.full(shape[:2], 15 * DAY_QUARTERS * flags.any(), np.int32)
        return 15 * flags.view(np.uint8).reshape(shape).sum(axis=2, dtype=np.uint8).astype(np.int32)

    expected, missing, estimated = (minutes(flags) for flags in (filled.expected, filled.missing, filled.estimated))
    estimated_kwh, touched = np.zeros(shape[:2], np.int64), estimated > 0
    estimated_kwh[touched] = (power[touched] * filled.estimated.reshape(shape)[touched]).sum(axis=1) // 4
    kwh = power.sum(axis=2) // 4
    by_period, has_periods = _by_period(power, steps, scope, daily)

    at = np.nonzero(expected)
    columns = [
        scope.meter_ids.take(at[0]),
        pa.array(np.datetime64(scope.month) + at[1]),
        pa.repeat(scope.month, len(at[0])),
        decimals(kwh[at], 6),
        *(decimals(energy[at], 6, ~has_periods[at]) for energy in by_period),
        decimals(estimated_kwh[at], 6),
        decimals(power.max(axis=2)[at], 6, steps[at] > 4),
        *(pa.array(counts[at]) for counts in (expected, estimated, missing - estimated)),
    ]
    return pa.table(columns, schema=SCHEMAS["meter_days"])


def with_owners(days: pa.Table, filled: Filled) -> pa.Table:
    owners, owner_of_day = filled.scope.owners
    codes = owner_of_day[filled.expected.reshape(*owner_of_day.shape, DAY_QUARTERS).any(axis=2)]
    return days.append_column("participant_id", owners.take(pa.array(codes, mask=codes < 0)))


def _by_period(
    power: np.ndarray, steps: np.ndarray, scope: Scope, daily: DailyEnergy | None
) -> tuple[np.ndarray, np.ndarray]:
    """Each period's energy by meter and day, and the days whose intervals each lie within one period."""
    energy, has_periods = np.zeros((len(PERIODS), *steps.shape), np.int64), np.zeros(steps.shape, bool)
    regions = scope.by_day("region", "")
    steps = np.where(daily.is_shaped[:, None], 1, steps) if daily else steps
    for region, day in scope.calendars.items():
        if not (is_here := regions == region).any():
            continue
        at = slice(None) if is_here.all() else is_here
        periods = np.array(list(map(int, day)))
        starts = np.flatnonzero(np.diff(periods, prepend=-1))
        sums = np.add.reduceat(power[at], starts, axis=-1)
        for period in range(len(PERIODS)):
            energy[period][at] = sums[..., periods[starts] == period].sum(axis=-1) // 4
        has_periods[at] = np.gcd.reduce(np.append(starts, DAY_QUARTERS)) % steps[at] == 0
    if daily:
        energy[:, daily.has_periods] = daily.periods[daily.has_periods].T
        has_periods |= daily.has_periods
    return energy, has_periods


def reading_gaps(filled: Filled) -> pa.Table:
    """Every gap as a range, with a warning for each meter that has any."""
    scope = filled.scope
    if not filled.missing.any():
        return SCHEMAS["reading_gaps"].empty_table()
    meters, starts, ends = runs(filled.missing)
    firsts = np.cumsum(ends - starts) - (ends - starts)
    estimated = 15 * np.add.reduceat(filled.estimated[filled.missing].astype(np.int32), firsts)
    energy = np.add.reduceat(filled.profile.power[filled.missing], firsts) // 4
    unfilled = 15 * (ends - starts) - estimated
    for meter, first, count in zip(*np.unique(meters, return_index=True, return_counts=True), strict=True):
        own = slice(first, first + count)
        listed = zip(starts[own][:RANGES_IN_A_MESSAGE], ends[own], strict=False)
        ranges = ", ".join(f"{scope.moment(start)} to {scope.moment(end)}" for start, end in listed)
        more = f" and {count - RANGES_IN_A_MESSAGE:,} more" if count > RANGES_IN_A_MESSAGE else ""
        rest = f", and {left:,} could not be" if (left := unfilled[own].sum()) else ""
        message = f"no readings from {ranges}{more}. {estimated[own].sum():,} minutes are estimated{rest}."
        scope.report("warning", "reading_gap", int(meter), message)
    origin, quarter = np.datetime64(scope.month, "us"), np.timedelta64(15, "m")
    columns = [
        scope.meter_ids.take(meters),
        pa.repeat(scope.month, len(meters)),
        *(pa.array(origin + edges * quarter) for edges in (starts, ends)),
        decimals(energy, 6),
        *(pa.array(minutes, pa.int32()) for minutes in (estimated, unfilled)),
    ]
    return pa.table(columns, schema=SCHEMAS["reading_gaps"])
