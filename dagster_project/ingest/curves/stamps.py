"""The time of each row of a series."""

import re
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from itertools import product

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from dagster_project.ingest.curves.day_columns import WIDTHS, read_label
from dagster_project.tabular.formats.sheet import Batch
from dagster_project.tabular.problems import BadValue, Unreadable
from dagster_project.tabular.sheets import DataSheet
from dagster_project.tabular.values.distinct import Distinct, parse_distinct
from dagster_project.tabular.values.times import (
    DAY_MINUTES,
    YEARS,
    DateForm,
    Stamp,
    parse_minute_of_day,
    parse_stamp,
    regular_seconds,
)
from dagster_project.tabular.values.words import clean, is_absent

EPOCH = datetime(1970, 1, 1)
CLOCK_COLUMNS = ("interval_start", "read_at", "interval_end", "time", "period")
STAMPS_ADVICE = 'Set stamps = "start" or "end" in a [[source]].'
# A stamp is held as minutes since 1970, shifted left to make room for these.
HAS_TIME, IS_24_00, FLAG_BITS = 1, 2, 2
SEPARATOR = "\x1f"


def minute_of_day(packed: np.ndarray) -> np.ndarray:
    return (packed >> FLAG_BITS) % DAY_MINUTES


def is_00_00(packed: np.ndarray) -> np.ndarray:
    return (minute_of_day(packed) == 0) & (packed & IS_24_00 == 0)


@dataclass
class StampReader:
    """`grid_minutes`: what a stamp must be a multiple of or, if `is_rounded`, is moved to.

    With `midnight_closes`, 00:00 is the end of its date. With `whole_days`, a stamp stands for its day.
    """

    sheet: DataSheet
    clock: str | None
    grid_minutes: int = 1
    is_rounded: bool = False
    period_minutes: int | None = None
    first_number: int = 1
    has_both_midnights: bool = False
    midnight_closes: bool = False
    whole_days: bool = False
    days_back: int = 0

    def __post_init__(self) -> None:
        self.form = DateForm.of(self.sheet.file.mapping)

    @property
    def name(self) -> str:
        return self.clock or "date"

    def read(self, batch: Batch) -> Distinct:
        cells = self.sheet.cells(batch, self.name)
        if self.clock and self.sheet.has("date"):
            cells = pc.binary_join_element_wise(self.sheet.cells(batch, "date"), cells, SEPARATOR)
        stamps = parse_distinct(cells, self._packed, pa.int64(), None if self.form.to_beijing else self._packed_in_bulk)
        stamps.faults.reasons = [reason.replace("\\x1f", " ") for reason in stamps.faults.reasons]
        is_null = stamps.values.is_null().to_numpy(zero_copy_only=False)
        return replace(stamps, values=pa.array(self._adjusted(stamps.values.fill_null(0).to_numpy()), mask=is_null))

    def _adjusted(self, packed: np.ndarray) -> np.ndarray:
        clock = minute_of_day(packed)
        # Some files stamp each interval with its last minute.
        if len(is_last := clock[packed > 0] % 15 == 14) >= 8 and is_last.all():
            packed = np.where(clock < DAY_MINUTES - 1, packed + (1 << FLAG_BITS), packed)
        # 23:59 stands for the day's end, except among readings of every minute.
        if not np.isin(clock, (1, DAY_MINUTES - 2)).any():
            packed = np.where(clock == DAY_MINUTES - 1, packed + (1 << FLAG_BITS) | IS_24_00, packed)
        if self.midnight_closes:
            packed = np.where(is_00_00(packed), packed + (DAY_MINUTES << FLAG_BITS) | IS_24_00, packed)
        if self.whole_days:
            days = (packed >> FLAG_BITS) // DAY_MINUTES - np.where(
                is_00_00(packed), self.days_back, packed & IS_24_00 > 0
            )
            packed = days * DAY_MINUTES << FLAG_BITS
        return packed

    def _packed_in_bulk(self, texts: pa.Array) -> pa.Array:
        seconds, is_regular = regular_seconds(texts)
        is_on_grid = seconds % (self.grid_minutes * 60) == 0
        return pa.array(seconds // 60 << FLAG_BITS | HAS_TIME, mask=~(is_regular & is_on_grid))

    def _packed(self, text: str) -> int | None:
        stamp = self._stamp(text)
        if stamp is None:
            return None
        if stamp.at.year not in YEARS:
            raise BadValue("is an impossible date")
        # The last second of a minute stands for the minute's end.
        is_last_second = stamp.at.second == 59 and self.grid_minutes == 1
        seconds = (stamp.at - EPOCH) // timedelta(seconds=1) + is_last_second
        steps, rest = divmod(seconds + self.is_rounded * self.grid_minutes * 30, self.grid_minutes * 60)
        if rest and not self.is_rounded:
            raise BadValue("is not a day" if self.grid_minutes == DAY_MINUTES else "is not on a whole minute")
        is_24_00 = stamp.is_24_00 or (stamp.at.hour == 23 and steps * self.grid_minutes % DAY_MINUTES == 0)
        return steps * self.grid_minutes << FLAG_BITS | HAS_TIME * stamp.has_time | IS_24_00 * is_24_00

    def _stamp(self, text: str) -> Stamp | None:
        day_text, separator, clock = text.partition(SEPARATOR)
        if not separator:
            return parse_stamp(text, self.form)
        if re.match(r"\d{4}\D|\d{5}|\d\d?[/.]\d\d?[/.]", clean(clock)):
            return parse_stamp(clock, self.form)
        day = parse_stamp(day_text, self.form)
        if day is None or is_absent(clean(clock)):
            return None
        kind, number = read_label(clock) or ("time", parse_minute_of_day(clock) or 0)
        # Among fractions of a day, 0 and 1 are its two midnights.
        if kind == "nth" and not self.period_minutes and number < 2:
            number *= DAY_MINUTES
        elif kind == "nth":
            number -= self.first_number
            if (
                not self.period_minutes
                or not 0 <= number < DAY_MINUTES // self.period_minutes + self.has_both_midnights
            ):
                raise BadValue("is not one of the day's numbered intervals")
            number *= self.period_minutes
        at = day.at.replace(hour=0, minute=0) + timedelta(minutes=number) + self.form.to_beijing
        return Stamp(at, True, number == DAY_MINUTES and not self.form.to_beijing)

    def learn_numbering(self) -> None:
        """Numbered intervals are as long as their highest number makes them."""
        if not (self.clock and self.sheet.has("date")):
            return
        numbers: set[int] = set()
        for batch in self.sheet.batches():
            cells = self.sheet.cells(batch, self.clock).unique()
            labels = map(read_label, cells.to_pylist())
            numbers |= {label[1] for label in labels if label and label[0] == "nth"}
            is_fraction = pc.match_substring_regex(cells, r"^0\.\d|:")
            if not numbers or (numbers <= {0, 1} and pc.any(is_fraction).as_py()):
                return
        for width, first in product(WIDTHS, (0, 1)):
            if numbers == set(range(first, first + width + 1)):
                # Both midnights, which only registers may have.
                self.first_number, self.period_minutes, self.has_both_midnights = first, DAY_MINUTES // width, True
                return
        if any(numbers == set(range(width)) for width in WIDTHS):
            self.first_number, numbers = 0, {number + 1 for number in numbers}
        stated = self.sheet.file.mapping.constants.get("interval_minutes", "")
        if numbers and (min(numbers) < 1 or not (stated.isdecimal() or numbers >= set(range(1, min(WIDTHS) + 1)))):
            raise self.unclear_numbering(numbers)
        if stated.isdecimal() or max(numbers, default=0) in WIDTHS:
            self.period_minutes = int(stated) if stated.isdecimal() else DAY_MINUTES // max(numbers)
        elif numbers:
            raise self.unclear_numbering(numbers)

    def unclear_numbering(self, numbers: set[int]) -> Unreadable:
        return self.sheet.header.refusal(
            f"The intervals are numbered {min(numbers)} to {max(numbers)}, not 1 to 24, 48, 96 or 288. Number them "
            'from 1 and give their length in a [[source]], as in constants = { interval_minutes = "15" }.'
        )

    def refuse_24_00(self, stamps: Distinct, batch: Batch) -> None:
        """Among starts, 24:00 could end its day or start the next."""
        if (stamps.values.drop_null().to_numpy() & IS_24_00).any():
            line = int(batch.lines[np.argmax(stamps.integers() & IS_24_00)])
            message = (
                f"24:00 or 23:59 ends an interval, but this file's other stamps are read as starts. {STAMPS_ADVICE}"
            )
            raise Unreadable(message, line, "ambiguous_value")
