"""Filling gaps: short ones along a line, longer ones from like days. Only measured values are estimated from."""

from collections.abc import Callable

import numpy as np

from dagster_project.ingest.meter.scope import Scope
from dagster_project.ingest.meter.validate import Profile
from dagster_project.ingest.tou import DAY_QUARTERS
from dagster_project.tabular.values.numbers import divide

LINEAR_INTERVALS = 2
LOOK_BACK_DAYS = 28
BEFORE = LOOK_BACK_DAYS * DAY_QUARTERS

# The profile of these meters in the month before (-1) or after (1).
Neighbour = Callable[[int, np.ndarray], Profile]


def runs(flags: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The row, the start and the end of each run of true values."""
    edges = np.flatnonzero(np.diff(flags, axis=1, prepend=False, append=False))
    rows, columns = np.divmod(edges, flags.shape[1] + 1)
    return rows[::2], columns[::2], columns[1::2]


def estimate(profile: Profile, missing: np.ndarray, scope: Scope, neighbour: Neighbour, like_days: int) -> np.ndarray:
    """Write estimates into the profile. Returns where it did."""
    estimator = Estimator(profile, missing, scope, neighbour)
    if len(estimator.meters):
        estimator.fill_short_gaps()
        estimator.fill_from_like_days(like_days)
    return estimator.estimated


class Estimator:
    """`power` and `measured` have a row for each meter with a gap: the month, four weeks before it and a day after."""

    def __init__(self, profile: Profile, missing: np.ndarray, scope: Scope, neighbour: Neighbour) -> None:
        self.profile, self.missing, self.scope, self.neighbour = profile, missing, scope, neighbour
        self.estimated = np.zeros_like(missing)
        self.meters = np.flatnonzero(missing.any(axis=1))
        margins = ((0, 0), (BEFORE, DAY_QUARTERS))
        self.power, self.measured = (
            np.pad(values[self.meters], margins) for values in (profile.power, profile.measured)
        )

    def _read_neighbour(self, offset: int, rows: np.ndarray) -> None:
        """Only for the rows that need it, since the group then depends on that month."""
        if len(rows):
            other = self.neighbour(offset, self.meters[rows])
            own = slice(BEFORE) if offset < 0 else slice(-DAY_QUARTERS, None)
            theirs = slice(-BEFORE, None) if offset < 0 else slice(DAY_QUARTERS)
            self.power[rows, own], self.measured[rows, own] = other.power[:, theirs], other.measured[:, theirs]

    def fill_short_gaps(self) -> None:
        rows, starts, ends = runs(self.missing[self.meters])
        steps = np.minimum(self.profile.steps[self.meters[rows], starts // DAY_QUARTERS], 4).astype(np.int64)
        is_short = ends - starts <= LINEAR_INTERVALS * steps
        self._read_neighbour(-1, rows[is_short & (starts == 0)])
        self._read_neighbour(1, rows[is_short & (ends == self.scope.quarters)])
        short = (rows[is_short], BEFORE + starts[is_short], BEFORE + ends[is_short], steps[is_short])
        for row, column, value in _linear(self.power, self.measured, *short):
            meter, quarter = self.meters[row], column - BEFORE
            wanted = (quarter >= 0) & (quarter < self.scope.quarters)
            wanted[wanted] = self.missing[meter[wanted], quarter[wanted]]
            at = meter[wanted], quarter[wanted]
            self.profile.power[at], self.estimated[at] = value[wanted], True

    def fill_from_like_days(self, like_days: int) -> None:
        by_day = (len(self.meters), -1, DAY_QUARTERS)
        remaining = (self.missing[self.meters] & ~self.estimated[self.meters]).reshape(by_day)
        power, measured = self.power.reshape(by_day), self.measured.reshape(by_day)
        rows, days = np.nonzero(remaining.any(axis=2))
        is_weekend = (self.scope.month.weekday() + np.arange(-LOOK_BACK_DAYS, self.scope.days)) % 7 >= 5
        self._read_neighbour(-1, _lacking_history(measured, remaining, rows, days, is_weekend, like_days))
        for day in np.unique(days).tolist():
            own = rows[days == day]
            values, found = _from_like_days(power, measured, own, LOOK_BACK_DAYS + day, is_weekend, like_days)
            found &= remaining[own, day]
            at = self.meters[own], slice(day * DAY_QUARTERS, (day + 1) * DAY_QUARTERS)
            self.profile.power[at] = np.where(found, values, self.profile.power[at])
            self.estimated[at] |= found


def _linear(
    power: np.ndarray, measured: np.ndarray, rows: np.ndarray, starts: np.ndarray, ends: np.ndarray, steps: np.ndarray
) -> list[tuple[np.ndarray, np.ndarray, np.ndarray]]:
    """Rows, quarters and powers, for the gaps that have a measured interval close on both sides."""
    # A gap at the month's edge may go on in the next month.
    starts = starts - steps * ~measured[rows, starts - 1]
    ends = ends + steps * ~measured[rows, ends]
    filled = []
    for step in np.unique(steps).tolist():
        for count in range(1, LINEAR_INTERVALS + 1):
            chosen = (steps == step) & (ends - starts == count * step)
            row, start, within = rows[chosen, None], starts[chosen, None], np.arange(step)
            sides = [(row, start - step + within), (row, start + count * step + within)]
            usable = measured[sides[0]].all(axis=1) & measured[sides[1]].all(axis=1)
            before, after = (power[side].sum(axis=1)[usable] // 4 for side in sides)
            for nth in range(1, count + 1):
                energy = divide(before * (count + 1 - nth) + after * nth, count + 1)
                quarters = (start[usable] + (nth - 1) * step + within).ravel()
                filled.append((np.repeat(row[usable], step), quarters, np.repeat(energy * (4 // step), step)))
    return filled


def _recent_like_days(day: int, is_weekend: np.ndarray) -> np.ndarray:
    earlier = np.arange(day - 1, day - 1 - LOOK_BACK_DAYS, -1)
    return earlier[is_weekend[earlier] == is_weekend[day]]


def _lacking_history(
    measured: np.ndarray, remaining: np.ndarray, rows: np.ndarray, days: np.ndarray, is_weekend: np.ndarray, wanted: int
) -> np.ndarray:
    """The rows with a gap for which this month has too few earlier like days."""
    lacking = [np.empty(0, np.int64)]
    for day in np.unique(days).tolist():
        own = rows[days == day]
        counts = measured[own[:, None], _recent_like_days(LOOK_BACK_DAYS + day, is_weekend)].sum(axis=1)
        lacking.append(own[((counts < wanted) & remaining[own, day]).any(axis=1)])
    return np.unique(np.concatenate(lacking))


def _from_like_days(
    power: np.ndarray, measured: np.ndarray, rows: np.ndarray, day: int, is_weekend: np.ndarray, wanted: int
) -> tuple[np.ndarray, np.ndarray]:
    """For each quarter, the mean of the nearest days that have it: earlier like days, else later ones, else any."""
    others = np.arange(day - LOOK_BACK_DAYS, len(is_weekend))
    nearest = others[np.argsort(np.abs(others - day), kind="stable")]
    later = nearest[(nearest > day) & (is_weekend[nearest] == is_weekend[day])]
    values, found = np.zeros((len(rows), DAY_QUARTERS), np.int64), np.zeros((len(rows), DAY_QUARTERS), bool)
    for days in (_recent_like_days(day, is_weekend), later, nearest):
        if found.all():
            break
        has = measured[rows[:, None], days]
        used = has & (has.cumsum(axis=1) <= wanted)
        count = used.sum(axis=1)
        mean = 4 * divide((power[rows[:, None], days] * used).sum(axis=1), 4 * np.maximum(count, 1))
        values, found = np.where(found, values, mean), found | (count > 0)
    return values, found
