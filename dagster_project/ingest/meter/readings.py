"""A month's readings of some meters, as flat arrays: an item for each file row, and one for each value in a row."""

from dataclasses import dataclass, field
from datetime import date, datetime, time, timedelta
from enum import IntEnum
from functools import cached_property

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from dagster_project.core import clock
from dagster_project.core.findings import Finding, Severity
from dagster_project.ingest.meter.blocks import UNDATED, Block
from dagster_project.ingest.meter.master import Meter
from dagster_project.ingest.tou import DAY_QUARTERS


class Status(IntEnum):
    """What became of a reading. From `UNREADABLE` on it is rejected; before that, left out."""

    ACCEPTED = 0
    ABSENT = 1
    OUTSIDE_VALIDITY = 2
    REPEATED = 3
    CORRECTED = 4
    OVERRULED = 5
    UNREADABLE = 6
    UNKNOWN_METER = 7
    FUTURE = 8
    NEGATIVE = 9
    OFF_STEP = 10
    BACKWARDS = 11


def moment(month: date, quarter: int) -> str:
    return (datetime.combine(month, time()) + timedelta(minutes=15 * int(quarter))).isoformat(" ", "minutes")


@dataclass
class Scope:
    """The meters and month of a profile, and what was found in them."""

    month: date
    meters: list[Meter]
    today: date
    findings: list[Finding] = field(default_factory=list)

    @cached_property
    def days(self) -> int:
        return (clock.next_month(self.month) - self.month).days

    @property
    def quarters(self) -> int:
        return self.days * DAY_QUARTERS

    @cached_property
    def ordinals(self) -> np.ndarray:
        return self.month.toordinal() + np.arange(self.days)

    @cached_property
    def meter_ids(self) -> pa.Array:
        return pa.array([meter.meter_id for meter in self.meters], pa.string())

    @cached_property
    def is_valid(self) -> np.ndarray:
        """By meter and day."""
        first, last = self.column("first_day")[:, None], self.column("last_day")[:, None]
        return ((first <= self.ordinals) & (self.ordinals <= last)) | (self.month == UNDATED)

    def column(self, attribute: str) -> np.ndarray:
        return np.array([getattr(meter, attribute) for meter in self.meters])

    def moment(self, quarter: int) -> str:
        return moment(self.month, quarter)

    def report(
        self,
        severity: Severity,
        code: str,
        index: int,
        message: str,
        place: tuple[str | None, int | None] = (None, None),
    ) -> None:
        meter, month = self.meters[index], None if self.month == UNDATED else self.month
        message = f"Meter {meter.meter_id}: {message}" if meter.meter_id else message
        self.findings.append(
            Finding(severity, code, message, *place, meter.participant_id, meter.meter_id or None, month)
        )


class Readings:
    """A value's `position` is its meter's index times `stride`, plus its quarter of an hour in the month.

    `span` is the length of its interval in quarters, 0 until it is known. Values follow their rows' order.
    """

    def __init__(self, slices: list[tuple[Block, pa.RecordBatch]], meter_ids: pa.Array, stride: int) -> None:
        self.slices, self.stride = slices, stride
        self.blocks = [block for block, _ in slices]
        lengths = [pc.list_value_length(rows["line"]).to_numpy() for _, rows in slices]
        self.block_rows = np.array([length.sum() for length in lengths], np.int64)
        self.widths = np.array([block.form.width for block in self.blocks], np.int64)
        self.first_rows = np.r_[0, np.cumsum(self.block_rows)]
        self.first_readings = np.r_[0, np.cumsum(self.block_rows * self.widths)]

        ids = pa.chunked_array([rows["meter_id"] for _, rows in slices], pa.string())
        self.run_meter = pc.index_in(ids, meter_ids).to_numpy().astype(np.int64)
        self.run_block = np.repeat(np.arange(len(slices)), [len(length) for length in lengths])
        self.run_rows = np.concatenate([np.empty(0, np.int64), *lengths])
        self.line = self.joined("line", np.uint32)
        self.row_position = np.repeat(self.run_meter * stride, self.run_rows)
        self.row_position += self.joined("minute", np.uint16) // 15

        self.value = self.joined("value", np.int64)
        self.position = self._positions()
        self.span = self.of_blocks([block.form.minutes // 15 for block in self.blocks], np.uint8)
        self.status = np.zeros(len(self.value), np.uint8)

    @cached_property
    def winner(self) -> np.ndarray:
        """For each value that lost to another, the other."""
        return np.zeros(len(self.value), np.int64)

    def joined(self, name: str, dtype: type) -> np.ndarray:
        return np.concatenate([np.empty(0, dtype), *(rows[name].flatten().to_numpy() for _, rows in self.slices)])

    def of_blocks(self, values: list[int] | list[bool], dtype: type) -> np.ndarray:
        """For each value, its block's."""
        return np.repeat(np.array(values, dtype), self.block_rows * self.widths)

    def _positions(self) -> np.ndarray:
        positions = np.empty(len(self.value), np.int64)
        for index, block in enumerate(self.blocks):
            form = block.form
            offsets = (np.arange(form.width) + (form.are_ends and form.width > 1)) * (form.minutes // 15)
            rows = self.row_position[self.first_rows[index] : self.first_rows[index + 1]]
            own = positions[self.first_readings[index] : self.first_readings[index + 1]]
            np.add(rows[:, None], offsets, out=own.reshape(-1, form.width))
        return positions

    def block_of(self, at: np.ndarray) -> np.ndarray:
        return np.searchsorted(self.first_readings, at, side="right") - 1

    def blocks_of_meter(self, meter: int) -> list[int]:
        return self.run_block[self.run_meter == meter].tolist()

    def row_of(self, at: np.ndarray) -> np.ndarray:
        block = self.block_of(at)
        return self.first_rows[block] + (at - self.first_readings[block]) // self.widths[block]

    def place(self, reading: int) -> tuple[str, int]:
        at = np.array([reading])
        return self.blocks[self.block_of(at)[0]].form.label, int(self.line[self.row_of(at)[0]])

    def decide(self, at: np.ndarray, status: Status) -> None:
        """The first status that a value meets is its own."""
        self.status[at[self.status[at] == Status.ACCEPTED]] = status

    def accepted(self) -> np.ndarray | slice:
        return np.flatnonzero(self.status == Status.ACCEPTED) if self.status.any() else slice(None)

    def by_meter(self, at: np.ndarray) -> list[tuple[int, int, int]]:
        """Of these values, each meter's index, its earliest value, and how many it has."""
        ordered = at[np.argsort(self.position[at], kind="stable")]
        meters, firsts, counts = np.unique(self.position[ordered] // self.stride, return_index=True, return_counts=True)
        return list(zip(meters.tolist(), ordered[firsts].tolist(), counts.tolist(), strict=True))
