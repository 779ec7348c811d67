"""A parsed file on disk: batches of one month each, ordered so that a group's meters are one slice of each."""

import os
import zlib
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from dagster_project.ingest.outputs import PERIODS
from dagster_project.tabular.values.times import DAY_MINUTES

BLOCKS = "blocks.arrow"
BUCKETS = 256
BUFFERED_BYTES = 48 << 20
LONG_ROW_BYTES = 8 << 10
# The month of rows in a file that has no readable date at all.
UNDATED = date(1970, 1, 1)
# A daily row's values: the total, then the periods. Each takes the place of one of the day's first quarter hours.
DAILY_PARTS = (None, *PERIODS)
# 100 million kWh in one interval is beyond any meter, and keeps a month's sums within 64 bits.
LARGEST = {"energy": 10**14, "daily": 10**16, "power": 10**17, "register": 10**18}
SHORT_MINUTES = (1, 2, 3, 5, 6, 10)

# One row for a run of a meter's file rows. `minute` (of the month) and `line` have an item for each of those, and
# `value` has `width` items. `extra` has two, the old register and the multiplier, unless the values are primary energy
# or power. `fault` and `text` are empty, or also have one for each.
SCHEMA = pa.schema(
    {
        "meter_id": pa.string(),
        "bucket": pa.uint8(),
        "minute": pa.list_(pa.uint16()),
        "line": pa.list_(pa.uint32()),
        "value": pa.list_(pa.int64()),
        "extra": pa.list_(pa.int64()),
        "fault": pa.list_(pa.string()),
        "text": pa.list_(pa.string()),
    }
)


class ReadingType(NamedTuple):
    """What all rows of a block share. `minutes` is the length of their intervals, or 0 where the file does not say.

    `kind`, `direction`, `is_paired`, `scale` and `has_falls` are the layout's. `output_direction` and `is_vouched_for`
    (that the values are not cumulative) are the `[[source]]`'s.
    """

    month: str
    label: str
    kind: str
    width: int
    minutes: int
    are_ends: bool
    direction: str | None
    is_paired: bool
    output_direction: str | None
    scale: str
    is_vouched_for: bool
    has_falls: bool = False


@dataclass(frozen=True)
class Block:
    path: str
    index: int
    form: ReadingType
    file: str
    file_key: str
    is_correction: bool
    # Bit n is set if the block has a meter of bucket n.
    buckets: int
    meters: int
    readings: int


def buckets_of(meter_ids: pa.Array) -> np.ndarray:
    checksums = np.fromiter(map(zlib.crc32, meter_ids.cast(pa.binary()).to_pylist()), np.uint32, len(meter_ids))
    return (checksums % BUCKETS).astype(np.uint8)


class BlockWriter:
    """Gathers small batches into large blocks, so that a group has few to open however large the file is."""

    def __init__(self, path: Path) -> None:
        self.sink = pa.OSFile(str(path), "wb")
        self.writer = pa.ipc.new_file(self.sink, SCHEMA)
        self.buffered: dict[ReadingType, list[pa.RecordBatch]] = {}
        self.buffered_bytes = 0
        self.written: list[list[Any]] = []
        # One lot is written while the next is gathered.
        self._thread = ThreadPoolExecutor(1)
        self._writing: Future[None] | None = None

    def add(self, form: ReadingType, batch: pa.RecordBatch) -> None:
        self.buffered.setdefault(form, []).append(batch)
        self.buffered_bytes += batch.get_total_buffer_size()
        if self.buffered_bytes > BUFFERED_BYTES:
            self._hand_over()

    def flush(self) -> None:
        self._hand_over().result()

    def _hand_over(self) -> Future[None]:
        if self._writing:
            self._writing.result()
        self._writing = self._thread.submit(self._write, self.buffered)
        self.buffered, self.buffered_bytes = {}, 0
        return self._writing

    def _write(self, buffered: dict[ReadingType, list[pa.RecordBatch]]) -> None:
        for form, batches in buffered.items():
            rows = _by_bucket(batches)
            buckets = rows["bucket"].to_numpy()
            self.writer.write_batch(rows)
            present = sum(1 << bucket for bucket in np.unique(buckets).tolist())
            self.written.append([form, present, len(rows["meter_id"].unique()), len(rows["value"].values)])
        # Now, beside the parsing, so that little is left to wait for at the end.
        os.fsync(self.sink.fileno())

    def close(self) -> None:
        self._thread.shutdown()
        with self.sink:
            self.writer.close()


def _by_bucket(batches: list[pa.RecordBatch]) -> pa.RecordBatch:
    order = np.argsort(np.concatenate([batch["bucket"].to_numpy() for batch in batches]), kind="stable")
    if sum(batch.get_total_buffer_size() for batch in batches) < LONG_ROW_BYTES * len(order):
        return pa.concat_batches(batches).take(order)
    # `take` copies lists item by item. Long ones are quicker to copy whole.
    rows = [batch.slice(row, 1) for batch in batches for row in range(len(batch))]
    return pa.concat_batches([rows[row] for row in order.tolist()])


def read_slices(blocks: list[Block], buckets: range, meter_ids: pa.Array | None) -> list[tuple[Block, pa.RecordBatch]]:
    """The rows of these buckets and, if given, these meters. They are mapped from the disk, not copied."""
    readers: dict[str, pa.ipc.RecordBatchFileReader] = {}
    slices = []
    for block in blocks:
        if block.path not in readers:
            with pa.memory_map(block.path) as source:
                readers[block.path] = pa.ipc.open_file(source.read_buffer())
        rows = readers[block.path].get_batch(block.index)
        start, stop = np.searchsorted(rows["bucket"].to_numpy(), [buckets.start, buckets.stop])
        rows = rows.slice(start, stop - start)
        if meter_ids is not None:
            rows = rows.filter(pc.is_in(rows["meter_id"], meter_ids))
        if len(rows):
            slices.append((block, rows))
    return slices


def count_day(blocks: list[Block], day: date) -> dict[str, int]:
    files, meters, readings = set(), set(), 0
    for block in (block for block in blocks if block.form.month == day.replace(day=1).isoformat()):
        for _, rows in read_slices([block], range(BUCKETS), None):
            is_on_day = rows["minute"].flatten().to_numpy() // DAY_MINUTES == day.day - 1
            if is_on_day.any():
                files.add(block.file)
                runs = pc.list_parent_indices(rows["minute"]).filter(is_on_day).unique()
                meters.update(rows["meter_id"].take(runs).to_pylist())
                readings += int(is_on_day.sum()) * (1 if block.form.kind == "daily" else block.form.width)
    return {"files": len(files), "meters": len(meters), "readings": readings}
