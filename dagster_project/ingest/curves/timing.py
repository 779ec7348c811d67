"""What a sheet's stamps show of themselves: whether they start or end intervals, or stand for whole days."""

import numpy as np
import pyarrow as pa

from dagster_project.ingest.curves.stamps import (
    FLAG_BITS,
    HAS_TIME,
    IS_24_00,
    STAMPS_ADVICE,
    StampReader,
    is_00_00,
    minute_of_day,
)
from dagster_project.ingest.exports.keys import first_cells
from dagster_project.tabular.formats.sheet import Batch, batch_of_rows
from dagster_project.tabular.problems import quoted
from dagster_project.tabular.values.times import DAY_MINUTES

# With fewer dates than this, stamps at midnight are intervals unless the heading says that they are days.
TELLING_DAYS = 7
MIDNIGHT_ADVICE = 'Set midnight = "closes" or "opens" in a [[source]].'


class Timing:
    """Reads only as many of the stamps as it needs: most files open at 00:00, which settles the matter."""

    def __init__(self, stamps: StampReader, *, are_moments: bool) -> None:
        self.stamps, self.sheet, self.mapping = stamps, stamps.sheet, stamps.sheet.file.mapping
        self.is_told = bool(
            are_moments or self.mapping.stamps or stamps.clock == "interval_end" or stamps.period_minutes
        )
        stamps.midnight_closes = self.mapping.midnight == "closes"
        self.packed = self._survey()
        if not self.mapping.midnight and not stamps.period_minutes and _midnight_comes_last(self.packed):
            self._take_midnight_as_last()

    def _distinct(self, batch: Batch) -> np.ndarray:
        return self.stamps.read(batch).values.drop_null().to_numpy()

    def _survey(self) -> np.ndarray:
        """The distinct stamps, in the order in which they first come."""
        rows = [(line, list(cells)) for line, cells in self.sheet.first_rows()]
        packed = self._distinct(batch_of_rows(rows, len(self.sheet.header.cells)))
        steps = np.diff(packed >> FLAG_BITS)
        if ((steps >= 0) & (steps < DAY_MINUTES)).all() and self._is_enough(packed):
            return packed
        for batch in self.sheet.batches():
            packed = pa.array(np.r_[packed, self._distinct(batch)]).unique().to_numpy()
            if self._is_enough(packed):
                break
        return packed

    def _is_enough(self, packed: np.ndarray) -> bool:
        clocks = minute_of_day(packed)
        if not clocks.any() or clocks.all():
            return False
        telling = packed if self.stamps.clock == "interval_start" else packed.min(keepdims=True)
        return self.is_told or bool(is_00_00(telling).any())

    def _take_midnight_as_last(self) -> None:
        cause = "00:00 comes after the other times of its date"
        if self.mapping.stamps == "start" or (self.stamps.clock == "interval_start" and not self.mapping.stamps):
            message = (
                f"{cause}, as an end would, but the stamps are said to be starts. {MIDNIGHT_ADVICE} {STAMPS_ADVICE}"
            )
            raise self.sheet.header.refusal(message, "ambiguous_value")
        self.sheet.header.warn("stamps_assumed", f"{cause}, and is read as 24:00. {MIDNIGHT_ADVICE}")
        self.stamps.midnight_closes = True
        self.packed = np.where(is_00_00(self.packed), self.packed + (DAY_MINUTES << FLAG_BITS) | IS_24_00, self.packed)

    def has_no_times(self) -> bool:
        return bool(len(self.packed)) and not (self.packed & HAS_TIME).any() and not self.mapping.stamps

    def are_days(self, *, is_said: bool, is_correction: bool) -> bool:
        """Whether each row is a whole day's. `is_said`: by a heading such as 日电量."""
        position = self.sheet.header.positions.get("interval_minutes")
        lengths = {
            self.mapping.constants.get("interval_minutes"),
            *(first_cells(self.sheet, position) if position is not None else ()),
        }
        if lengths := lengths - {None}:
            return lengths == {str(DAY_MINUTES)}
        clocks = np.unique(minute_of_day(self.packed))
        if len(clocks) != 1 or self.stamps.period_minutes:
            return False
        is_plain = (
            not clocks[0] and len(self.packed) >= TELLING_DAYS and not is_correction and self.mapping.stamps != "start"
        )
        return (
            is_said
            or is_plain
            or (self.has_no_times() and (not self.stamps.clock or (len(self.packed) > 1 and not is_correction)))
        )

    def take_as_days(self) -> None:
        """A day's total may be stamped with the midnight that follows it."""
        are_ends = self.mapping.stamps == "end" or (self.stamps.clock == "interval_end" and not self.mapping.stamps)
        days = np.unique(self.packed[is_00_00(self.packed)] >> FLAG_BITS).astype("datetime64[m]")
        of_month = (days.astype("datetime64[D]") - days.astype("datetime64[M]")).astype(int) + 1
        if len(days) > 1 and (of_month == 1).all():
            raise self.sheet.header.refusal("The rows are a month apart. A month's energy goes in monthly_readings.")
        if (
            len(days) >= 28
            and (of_month[0], of_month[-1]) == (2, 1)
            and not (are_ends or self.mapping.stamps or self.stamps.clock == "interval_start")
        ):
            cause = "The daily totals run from a 2nd to a 1st, so each may be dated at the midnight after its day."
            raise self.sheet.header.refusal(f"{cause} {STAMPS_ADVICE}", "ambiguous_value")
        self.stamps.whole_days, self.stamps.days_back = True, int(are_ends)

    def _doubt_first_midnight(self) -> None:
        """Ends that run from 00:00 to 23:45 are whole days whose 24:00 was sorted first, or begin a step early."""
        packed = self.packed
        if self.mapping.midnight or self.stamps.midnight_closes or self.stamps.period_minutes or not len(packed):
            return
        if packed[0] == packed.min() and not is_00_00(packed)[0]:
            return
        packed = np.unique(np.concatenate([packed, *map(self._distinct, self.sheet.batches())]))
        if is_00_00(packed)[0] and minute_of_day(packed)[-1] >= DAY_MINUTES - 60:
            at = self.sheet.header.positions.get(self.stamps.name)
            heading = quoted(self.stamps.name if at is None else self.sheet.header.cells[at])
            message = (
                f"{heading} has ends of intervals, yet its first date opens with 00:00 and its last has no 24:00. "
                f"So 00:00 may close its own date, or open it and end the day before. {MIDNIGHT_ADVICE}"
            )
            if not self.mapping.stamps:
                raise self.sheet.header.refusal(message, "ambiguous_value")
            self.sheet.header.warn("stamps_assumed", message)

    def marks_ends(self) -> bool:
        """By the setting or the header if they say; else by 24:00, or by stamps that run from 00:15 to midnight."""
        packed, clock = self.packed, self.stamps.clock
        if self.mapping.stamps or clock == "interval_end":
            if self.mapping.stamps != "start":
                self._doubt_first_midnight()
            return self.mapping.stamps != "start"
        if not len(packed) or self.stamps.period_minutes:
            return False
        if not clock and self.has_no_times():
            message = f"The rows have dates but no times. If they are intervals at 00:00: {STAMPS_ADVICE}"
            raise self.sheet.header.refusal(message)
        if (packed & IS_24_00).any() and not is_00_00(packed).any():
            return True
        first, last = minute_of_day(np.array([packed.min(), packed.max()])).tolist()
        if clock == "interval_start" or first == 0:
            return False
        are_ends = 60 % first == 0 and last == 0
        taken_as = "ends of their intervals, as they run to midnight" if are_ends else "starts of their intervals"
        self.sheet.header.warn("stamps_assumed", f"The stamps are read as the {taken_as}. {STAMPS_ADVICE}")
        return are_ends


def _midnight_comes_last(packed: np.ndarray) -> bool:
    """Whether most dates go 23:30, 23:45, 00:00, forwards or backwards."""
    minutes = np.pad(packed >> FLAG_BITS, 2)
    at = np.flatnonzero(is_00_00(packed)) + 2
    is_last = np.zeros(len(at), bool)
    for side in (-1, 1):
        step = minutes[at] + DAY_MINUTES - minutes[at + side]
        is_last |= (step > 0) & (step <= 60) & (minutes[at + side] - minutes[at + 2 * side] == step)
    return 2 * int(is_last.sum()) > len(at) or _is_sorted_by_clock(packed)


def _is_sorted_by_clock(packed: np.ndarray) -> bool:
    """Whether all dates' 00:15 come first, and all their 00:00 last."""
    clocks = minute_of_day(packed) + DAY_MINUTES * is_00_00(packed)
    is_sorted = len(np.unique(clocks)) >= 24 and (np.diff(clocks) >= 0).all() and is_00_00(packed)[-1]
    return bool(is_sorted and is_00_00(packed.min(keepdims=True))[0])
