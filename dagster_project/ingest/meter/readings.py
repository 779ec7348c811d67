"""A month's readings of some meters, as flat arrays: an item for each file row, and one for each value in a row."""

from enum import IntEnum
from functools import cached_property

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from dagster_project.ingest.meter.blocks import Block, ReadingType
from dagster_project.ingest.meter.scope import Scope


class Status(IntEnum):
    """What became of a reading. From `UNREADABLE` on it is rejected; before that, left out, unless it is merged."""

    ACCEPTED = 0
    # It counts through another reading, as a short interval does through the first of its quarter of an hour.
    MERGED = 1
    ABSENT = 2
    OUTSIDE_VALIDITY = 3
    REPEATED = 4
    CORRECTED = 5
    OVERRULED = 6
    INCOMPLETE = 7
    TOTAL = 8
    UNREADABLE = 9
    UNKNOWN_METER = 10
    FUTURE = 11
    NEGATIVE = 12
    OFF_STEP = 13
    BACKWARDS = 14
    TOO_LARGE = 15


class Readings:
    """A value's `position` is its meter's index times `stride`, plus its quarter of an hour in the month.

    `span` is the length of its interval in quarters, 0 until it is known. Values follow their rows' order.
    """

    def __init__(self, slices: list[tuple[Block, pa.RecordBatch]], kind: str, scope: Scope) -> None:
        """`kind` is interval, register or daily. A register is taken to its nearest quarter, which may be 24:00."""
        self.slices, self.kind, self.stride = slices, kind, scope.quarters + (kind == "register")
        self.rounding = 7 if kind == "register" else 0
        self.blocks = [block for block, _ in slices]
        lengths = [pc.list_value_length(rows["line"]).to_numpy() for _, rows in slices]
        self.block_rows = np.array([length.sum() for length in lengths], np.int64)
        self.widths = np.array([block.form.width for block in self.blocks], np.int64)
        self.first_rows = np.r_[0, np.cumsum(self.block_rows)]
        self.first_readings = np.r_[0, np.cumsum(self.block_rows * self.widths)]

        ids = pa.chunked_array([rows["meter_id"] for _, rows in slices], pa.string())
        self.run_meter = pc.index_in(ids, scope.meter_ids).to_numpy().astype(np.int64)
        self.run_block = np.repeat(np.arange(len(slices)), [len(length) for length in lengths])
        self.run_rows = np.concatenate([np.empty(0, np.int64), *lengths])
        self.line = self.joined("line", np.uint32)
        self.row_position = np.repeat(self.run_meter * self.stride, self.run_rows)
        self.row_minute = self.joined("minute", np.uint16)
        self.row_position += (self.row_minute + self.rounding if self.rounding else self.row_minute) // 15

        self.value = self.joined("value", np.int64)
        self.position = self._positions()
        self.span = self.of_blocks([block.form.minutes // 15 for block in self.blocks], np.uint8)
        self.status = np.zeros(len(self.value), np.uint8)
        self.is_end = self.of_blocks([block.form.are_ends for block in self.blocks], bool)
        self.is_power = self.of_blocks([block.form.kind == "power" for block in self.blocks], bool)

    @cached_property
    def winner(self) -> np.ndarray:
        """For each value that lost to another, the other."""
        return np.zeros(len(self.value), np.int64)

    def joined(self, name: str, dtype: type) -> np.ndarray:
        return np.concatenate([np.empty(0, dtype), *(rows[name].flatten().to_numpy() for _, rows in self.slices)])

    def of_blocks(self, values: list[int] | list[bool], dtype: type) -> np.ndarray:
        """For each value, its block's."""
        return np.repeat(np.array(values, dtype), self.block_rows * self.widths)

    def lines(self) -> np.ndarray:
        """For each value, its row's."""
        return self.line if (self.widths == 1).all() else np.repeat(self.line, np.repeat(self.widths, self.block_rows))

    def _positions(self) -> np.ndarray:
        if (self.widths == 1).all():
            return self.row_position.copy()
        positions = np.empty(len(self.value), np.int64)
        for index, block in enumerate(self.blocks):
            form = block.form
            offsets = (_offset_minutes(form) + self.rounding) // 15
            rows = self.row_position[self.first_rows[index] : self.first_rows[index + 1]]
            own = positions[self.first_readings[index] : self.first_readings[index + 1]]
            np.add(rows[:, None], offsets, out=own.reshape(-1, form.width))
        return positions

    def minutes(self) -> np.ndarray:
        """Each value's minute of the month, as it was filed."""
        rows = np.split(self.row_minute.astype(np.int64), self.first_rows[1:-1])
        return np.concatenate(
            [(own[:, None] + _offset_minutes(block.form)).ravel() for block, own in zip(self.blocks, rows, strict=True)]
        )

    def of_block(self, index: int) -> slice:
        return slice(self.first_readings[index], self.first_readings[index + 1])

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


def _offset_minutes(form: ReadingType) -> np.ndarray:
    return (np.arange(form.width) + (form.are_ends and form.width > 1)) * form.minutes
