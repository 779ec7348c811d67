"""The time of each row of a series, and whether it marks the start of an interval or its end."""

import re
from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import partial

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from dagster_project.ingest.curves.day_columns import WIDTHS, read_label
from dagster_project.tabular.formats.sheet import Batch, batch_of_rows
from dagster_project.tabular.problems import BadValue, Unreadable
from dagster_project.tabular.sheets import DataSheet
from dagster_project.tabular.values.distinct import Distinct, parse_distinct
from dagster_project.tabular.values.times import (
    DAY_MINUTES,
    YEARS,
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


@dataclass
class StampReader:
    """`grid_minutes`: what a stamp must be a multiple of or, if `is_rounded`, is moved to."""

    sheet: DataSheet
    clock: str | None
    grid_minutes: int = 1
    is_rounded: bool = False
    period_minutes: int | None = None
    first_number: int = 1

    @property
    def name(self) -> str:
        return self.clock or "date"

    def read(self, batch: Batch) -> Distinct:
        cells = self.sheet.cells(batch, self.name)
        if self.clock and self.sheet.has("date"):
            cells = pc.binary_join_element_wise(self.sheet.cells(batch, "date"), cells, SEPARATOR)
        stamps = parse_distinct(cells, self._packed, pa.int64(), self._packed_in_bulk)
        stamps.faults.reasons = [reason.replace("\\x1f", " ") for reason in stamps.faults.reasons]
        return stamps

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
        seconds = (stamp.at - EPOCH) // timedelta(seconds=1)
        steps, rest = divmod(seconds + self.is_rounded * self.grid_minutes * 30, self.grid_minutes * 60)
        if rest and not self.is_rounded:
            raise BadValue("is not a day" if self.grid_minutes == DAY_MINUTES else "is not on a quarter of an hour")
        return steps * self.grid_minutes << FLAG_BITS | HAS_TIME * stamp.has_time | IS_24_00 * stamp.is_24_00

    def _stamp(self, text: str) -> Stamp | None:
        parse = partial(parse_stamp, date_order=self.sheet.file.mapping.date_order)
        day_text, separator, clock = text.partition(SEPARATOR)
        if not separator:
            return parse(text)
        if re.match(r"\d{4}\D|\d{5}|\d\d?[/.]\d\d?[/.]", clean(clock)):
            return parse(clock)
        day = parse(day_text)
        if day is None or is_absent(clean(clock)):
            return None
        kind, number = read_label(clock) or ("time", parse_minute_of_day(clock) or 0)
        if kind == "nth":
            number -= self.first_number
            if not self.period_minutes or not 0 <= number < DAY_MINUTES // self.period_minutes:
                raise BadValue("is not one of the day's numbered intervals")
            number *= self.period_minutes
        return Stamp(day.at.replace(hour=0, minute=0) + timedelta(minutes=number), True, number == DAY_MINUTES)

    def learn_numbering(self) -> None:
        """Numbered intervals are as long as their highest number makes them."""
        if not (self.clock and self.sheet.has("date")):
            return
        numbers: set[int] = set()
        for batch in self.sheet.batches():
            labels = map(read_label, self.sheet.cells(batch, self.clock).unique().to_pylist())
            numbers |= {label[1] for label in labels if label and label[0] == "nth"}
            if not numbers:
                return
        if any(numbers == set(range(width)) for width in WIDTHS):
            self.first_number, numbers = 0, {number + 1 for number in numbers}
        stated = self.sheet.file.mapping.constants.get("interval_minutes", "")
        if numbers and (min(numbers) < 1 or not (stated.isdecimal() or numbers >= set(range(1, min(WIDTHS) + 1)))):
            raise self._unclear_numbering(numbers)
        if stated.isdecimal() or max(numbers, default=0) in WIDTHS:
            self.period_minutes = int(stated) if stated.isdecimal() else DAY_MINUTES // max(numbers)
        elif numbers:
            raise self._unclear_numbering(numbers)

    def _unclear_numbering(self, numbers: set[int]) -> Unreadable:
        return self.sheet.header.refusal(
            f"The intervals are numbered {min(numbers)} to {max(numbers)}, not 1 to 24, 48 or 96. Number them from 1 "
            'and give their length in a [[source]], as in constants = { interval_minutes = "15" }.'
        )

    def marks_ends(self) -> bool:
        """By the setting or the header if they say; else by 24:00, or by stamps that run from 00:15 to midnight."""
        if self.sheet.file.mapping.stamps or self.clock == "interval_end":
            return self.sheet.file.mapping.stamps != "start"
        packed = self._enough_stamps()
        if not len(packed) or self.period_minutes:
            return False
        if not self.clock and not (packed & HAS_TIME).any():
            raise self.sheet.header.refusal(
                "The rows have dates but no times. Daily totals are not interval readings: sum them into "
                f"monthly_readings, or give register readings. If they are intervals at 00:00: {STAMPS_ADVICE}"
            )
        if (packed & IS_24_00).any() and not _is_00_00(packed).any():
            return True
        first, last = (int(minute) % DAY_MINUTES for minute in (packed.min() >> FLAG_BITS, packed.max() >> FLAG_BITS))
        if self.clock == "interval_start" or first == 0:
            return False
        are_ends = first in (15, 30, 60) and last == 0
        reading = "ends of their intervals, as they run to midnight" if are_ends else "starts of their intervals"
        self.sheet.header.warn("stamps_assumed", f"The stamps are read as the {reading}. {STAMPS_ADVICE}")
        return are_ends

    def _enough_stamps(self) -> np.ndarray:
        """The distinct stamps. Most files open at 00:00, which settles the matter without reading on."""
        head = batch_of_rows(
            [(line, list(cells)) for line, cells in self.sheet.first_rows()], len(self.sheet.header.cells)
        )
        packed = self.read(head).values.drop_null().to_numpy()
        if (np.diff(packed) >= 0).all() and self._shows_starts(packed):
            return packed
        for batch in self.sheet.batches():
            packed = np.union1d(packed, self.read(batch).values.drop_null().to_numpy())
            if self._shows_starts(packed):
                break
        return packed

    def _shows_starts(self, ordered: np.ndarray) -> bool:
        telling = ordered if self.clock == "interval_start" else ordered[:1]
        return bool(_is_00_00(telling).any() and (self.clock or (ordered & HAS_TIME).any()))

    def refuse_24_00(self, stamps: Distinct, batch: Batch) -> None:
        """Among starts, 24:00 could end its day or start the next."""
        if (stamps.values.drop_null().to_numpy() & IS_24_00).any():
            line = int(batch.lines[np.argmax(stamps.integers() & IS_24_00)])
            message = f"24:00 ends an interval, but this file's other stamps are read as starts. {STAMPS_ADVICE}"
            raise Unreadable(message, line, "ambiguous_value")


def _is_00_00(packed: np.ndarray) -> np.ndarray:
    return ((packed >> FLAG_BITS) % DAY_MINUTES == 0) & (packed & IS_24_00 == 0)
