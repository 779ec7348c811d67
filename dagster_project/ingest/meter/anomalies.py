"""Findings about measured values that look wrong. No value is changed."""

from datetime import date

import numpy as np

from dagster_project.core.reading_settings import ReadingSettings
from dagster_project.ingest.meter.estimate import runs
from dagster_project.ingest.meter.master import Term
from dagster_project.ingest.meter.readings import Readings
from dagster_project.ingest.meter.scope import Scope, moment
from dagster_project.ingest.meter.validate import Profile
from dagster_project.ingest.tou import DAY_QUARTERS
from dagster_project.tabular.values.numbers import shown

USUAL_PERCENTILE = 95
FEWEST_FOR_A_SPIKE = 24


def above_capacity_message(power: np.ndarray, capacity_by_day: np.ndarray, month: date) -> tuple[int, str] | None:
    """The first quarter of an hour whose power is above the capacity, and what to say of them all."""
    capacity = np.repeat(capacity_by_day, DAY_QUARTERS)
    if not len(above := np.flatnonzero(power > capacity)):
        return None
    quarter = int(above[0])
    return quarter, (
        f"above the installed capacity for {15 * len(above):,} minutes, first at {moment(month, quarter)}: "
        f"{shown(power[quarter])} kW against {shown(capacity[quarter])} kW."
    )


class Anomalies:
    """Made before the gaps are filled. Days that are known only as a total are not looked at."""

    def __init__(self, profile: Profile, readings: Readings, scope: Scope, settings: ReadingSettings) -> None:
        self.profile, self.readings, self.scope, self.settings = profile, readings, scope, settings
        self.power = profile.power
        if (is_coarse := profile.steps > 4).any():
            self.power = profile.power * np.repeat(~is_coarse, DAY_QUARTERS, axis=1)
        self.highest = self.power.max(axis=1)
        self.reading_at: np.ndarray | None = None

    def report(self) -> None:
        self._spikes()
        self._stuck_values()
        self._above_capacity()
        self._changed_intervals()

    def _warn(self, code: str, meter: int, quarter: int, message: str, *, blocks: bool = False) -> None:
        if self.reading_at is None:
            self.reading_at = np.full(self.power.size, -1, np.int32)
            accepted = self.readings.accepted()
            self.reading_at[self.readings.position[accepted]] = np.arange(len(self.readings.value), dtype=np.int32)[
                accepted
            ]
        reading = int(self.reading_at[meter * self.scope.quarters + quarter])
        place = self.readings.place(reading) if reading >= 0 else (None, None)
        self.scope.report("blocker" if blocks else "warning", code, meter, f"{message} No value is changed.", place)

    def _energy(self, meter: int, quarter: int) -> str:
        return shown(self.power[meter, quarter] * int(self.profile.steps[meter, quarter // DAY_QUARTERS]) // 4)

    def _spikes(self) -> None:
        factor = self.settings.spike_factor
        # A spike is far above nearly all values, so most meters are cleared by counting those near their highest.
        near_highest = np.count_nonzero(self.power >= (self.highest // factor + 1)[:, None], axis=1)
        for meter in np.flatnonzero((near_highest > 0) & (near_highest * 10 < self.scope.quarters)).tolist():
            power = self.power[meter]
            positive = power[power > 0]
            if len(positive) < FEWEST_FOR_A_SPIKE:
                continue
            rank = (len(positive) - 1) * USUAL_PERCENTILE // 100
            usual = int(np.partition(positive, rank)[rank])
            if self.highest[meter] > factor * usual:
                quarter = int(power.argmax())
                message = (
                    f"a spike of {self._energy(meter, quarter)} kWh at {self.scope.moment(quarter)} is over {factor} "
                    f"times its usual high of {shown(usual)} kW."
                )
                self._warn("spike", meter, quarter, message)

    def _stuck_values(self) -> None:
        wanted = self.settings.stuck_intervals
        is_same = (self.power[:, 1:] == self.power[:, :-1]) & (self.power[:, 1:] > 0)
        suspects = np.flatnonzero(np.count_nonzero(is_same, axis=1) >= wanted - 1)
        rows, starts, ends = runs(is_same[suspects])
        meters = suspects[rows]
        intervals = (ends - starts + 1) // self.profile.steps[meters, starts // DAY_QUARTERS]
        stuck = np.flatnonzero(intervals >= wanted)
        _, firsts, counts = np.unique(meters[stuck], return_index=True, return_counts=True)
        for run, count in zip(stuck[firsts].tolist(), counts.tolist(), strict=True):
            meter, start = int(meters[run]), int(starts[run])
            message = (
                f"it is stuck at {self._energy(meter, start)} kWh for {intervals[run]:,} intervals, from "
                f"{self.scope.moment(start)} to {self.scope.moment(ends[run] + 1)} ({count:,} such run(s))."
            )
            self._warn("stuck_value", meter, start, message)

    def _above_capacity(self) -> None:
        for index, term in self.scope.terms:
            if term.phases and (above := above_capacity_message(*self.output_of(index, term), self.scope.month)):
                self._warn("above_capacity", index, above[0], f"its output is {above[1]}")

    def output_of(self, index: int, term: Term) -> tuple[np.ndarray, np.ndarray]:
        """A meter's power within one of its terms, and that owner's capacity by day."""
        days = self.scope.ordinals
        phases = [capacity * ((first <= days) & (days <= retired)) for capacity, first, retired in term.phases or ()]
        is_within = (term.first_day <= days) & (days <= term.last_day)
        power = self.power[index] if is_within.all() else self.power[index] * np.repeat(is_within, DAY_QUARTERS)
        return power, np.sum(phases, axis=0)

    def _changed_intervals(self) -> None:
        steps = self.profile.steps
        for meter in np.flatnonzero((steps != steps[:, :1]).any(axis=1) & (steps.max(axis=1) <= 4)).tolist():
            day = int(np.argmax(steps[meter] != steps[meter, 0]))
            message = (
                f"its readings are taken as {15 * steps[meter, 0]} minutes long, and on "
                f"{self.scope.moment(day * DAY_QUARTERS)[:10]} as {15 * steps[meter, day]}. If that is wrong, give "
                "interval_minutes."
            )
            # One change is a new meter. A change and back again may as well be readings lost in a pattern.
            is_inferred = any(
                not self.readings.blocks[block].form.minutes for block in self.readings.blocks_of_meter(meter)
            )
            blocks = is_inferred and np.count_nonzero(steps[meter, 1:] != steps[meter, :-1]) > 1
            self._warn("interval_changed", meter, day * DAY_QUARTERS, message, blocks=bool(blocks))
