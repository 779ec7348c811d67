"""One file of interval or register readings into blocks. Nothing here depends on master data."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import closing
from dataclasses import asdict, dataclass
from functools import partial
from typing import TypeVar

import numpy as np
import pyarrow as pa

from dagster_project.core.findings import Finding
from dagster_project.ingest.cache import Entry
from dagster_project.ingest.curves.columns import series_columns
from dagster_project.ingest.curves.layout import Layout, layouts
from dagster_project.ingest.curves.rows import ABSENT, UNREADABLE, SeriesRows, series_rows
from dagster_project.ingest.discovery import InputFile
from dagster_project.ingest.exports.measurands import DIRECTIONS
from dagster_project.ingest.meter.blocks import (
    BLOCKS,
    DAILY_PARTS,
    LARGEST,
    SCHEMA,
    SHORT_MINUTES,
    BlockWriter,
    ReadingType,
    buckets_of,
)
from dagster_project.ingest.meter.day_totals import check_day_totals
from dagster_project.tabular.formats.sheet import Batch
from dagster_project.tabular.problems import Unreadable, capped
from dagster_project.tabular.sheets import FileAccount
from dagster_project.tabular.values.columns import parse_labels
from dagster_project.tabular.values.distinct import Faults
from dagster_project.tabular.values.numbers import parse_numbers
from dagster_project.tabular.values.times import DAY_MINUTES

ROWS_PER_REPORT = 10_000_000
READING = "Reading the meter files"

Item = TypeVar("Item")
Result = TypeVar("Result")


@dataclass(frozen=True)
class ParseTask:
    file: InputFile
    entry: Entry
    threads: int
    progress: Callable[[str], None] | None


@dataclass
class Converted:
    blocks: list[tuple[ReadingType, pa.RecordBatch]]
    findings: list[Finding]
    rows_read: int
    rows_left_out: int


def parse_file(task: ParseTask) -> None:
    account = FileAccount()
    with task.entry.writing() as summary, closing(BlockWriter(task.entry.folder / BLOCKS)) as writer:
        for first, *others in layouts(task.file, account):
            try:
                _write(task, first, writer, account)
                for other in others:
                    # Both directions of a line are one row of the file.
                    _write(task, other, writer, FileAccount())
                account.close(first.sheet)
            except Unreadable as error:
                account.refuse(error, first.sheet.label)
        writer.flush()
        task.file.require_unchanged()
        summary.update(asdict(account), findings=capped(account.findings), blocks=writer.written)


def _write(task: ParseTask, layout: Layout, writer: BlockWriter, account: FileAccount) -> None:
    for converted in _in_order(partial(_convert, layout), layout.sheet.batches(), task.threads):
        if task.progress and account.rows_read % ROWS_PER_REPORT + converted.rows_read >= ROWS_PER_REPORT:
            task.progress(f"{READING}: {task.file.name}, row {account.rows_read + converted.rows_read:,}")
        account.rows_read += converted.rows_read
        account.rows_left_out += converted.rows_left_out
        account.findings += converted.findings
        for form, rows in converted.blocks:
            writer.add(form, rows)


def _in_order(function: Callable[[Item], Result], items: Iterable[Item], threads: int) -> Iterator[Result]:
    """Like `Executor.map`, but reading only a little ahead."""
    with ThreadPoolExecutor(threads) as pool:
        pending: deque[Future[Result]] = deque()
        for item in items:
            pending.append(pool.submit(function, item))
            if len(pending) > threads:
                yield pending.popleft().result()
        yield from (future.result() for future in pending)


def _convert(layout: Layout, batch: Batch) -> Converted:
    rows, mapping = series_rows(layout, batch), layout.sheet.file.mapping
    if layout.is_book:
        is_backwards = (rows.values[:, 0] < 0) & (rows.values[:, 0] > UNREADABLE)
        rows.blame(np.flatnonzero(is_backwards), "The closing register is below the opening one")
    _reject_too_large(rows, LARGEST[layout.kind])
    lengths = _interval_minutes(layout, rows)
    extras = _extras(layout, rows) if layout.kind == "register" or layout.scale != "primary" else None
    findings = check_day_totals(layout, rows)
    if layout.kind == "daily":
        rows.values = _daily_parts(layout, rows)
    # An interval labelled by its end is filed under its last minute, so 24:00 stays in its month.
    minutes = _with_neighbours_stamps(rows.minutes)
    if layout.are_ends and not layout.days:
        minutes = np.maximum(minutes - 1, 0)
    blocks = []
    for direction, is_wanted in _directions(layout, rows):
        for month, length, selected in _groups(minutes, lengths, is_wanted):
            form = ReadingType(
                *(f"{month}-01", layout.sheet.label, layout.kind, rows.values.shape[1], length, layout.are_ends),
                *(direction, layout.is_paired, mapping.direction, layout.scale, mapping.cumulative is False),
                layout.has_falls,
            )
            blocks.append((form, _block(rows, selected, minutes, month, extras)))
    return Converted(blocks, findings, len(batch), len(batch) - int(np.count_nonzero(rows.is_data)))


def _directions(layout: Layout, rows: SeriesRows) -> list[tuple[str | None, np.ndarray]]:
    if layout.is_paired or not layout.labels.said("direction"):
        return [(layout.direction, rows.is_data)]
    codes = layout.labels.codes(rows.batch, "direction", (None, *DIRECTIONS))
    return [
        (direction, rows.is_data & (codes == code)) for code, direction in enumerate((layout.direction, *DIRECTIONS))
    ]


def _daily_parts(layout: Layout, rows: SeriesRows) -> np.ndarray:
    parts = np.full((len(rows.batch), len(DAILY_PARTS)), ABSENT)
    if layout.width > 1:
        parts[:, [DAILY_PARTS.index(period) for period in layout.periods]] = rows.values
    else:
        parts[np.arange(len(parts)), layout.labels.codes(rows.batch, "period", DAILY_PARTS)] = rows.values[:, 0]
    return parts


def _reject_too_large(rows: SeriesRows, largest: int) -> None:
    values = rows.values
    if values.max() >= largest or values.min() <= -largest:
        too_large = (values > UNREADABLE) & (np.abs(values) >= largest)
        values[too_large] = UNREADABLE
        at = np.flatnonzero(too_large.any(axis=1))
        rows.note("", Faults(at, np.zeros(len(at), np.int64), ["The value is too large for a meter's interval"]))


def _interval_minutes(layout: Layout, rows: SeriesRows) -> np.ndarray | int:
    sheet = layout.sheet
    if layout.kind == "daily":
        return 15
    if layout.days or layout.kind == "register" or not sheet.has("interval_minutes"):
        return layout.step_minutes or 0
    column = series_columns("meter_readings")["interval_minutes"]
    parsed = parse_labels(sheet.cells(rows.batch, column.name), column, sheet.file.mapping)
    lengths = parsed.integers()
    is_wrong = ~np.isin(lengths, (*SHORT_MINUTES, 15, 30, 60)) & ~parsed.is_null()
    rows.blame_each("interval_minutes: ", parsed.faults)
    rows.blame(np.flatnonzero(is_wrong), "interval_minutes must be 15, 30 or 60, or else 1, 2, 3, 5, 6 or 10")
    return np.where(is_wrong | (lengths == 0), layout.step_minutes or 0, lengths)


def _extras(layout: Layout, rows: SeriesRows) -> np.ndarray:
    """Each row's old register and multiplier."""
    extras = np.full((len(rows.batch), 2), ABSENT)
    if layout.kind == "register" and layout.sheet.has("old_register"):
        old = parse_numbers(layout.sheet.cells(rows.batch, "old_register"), layout.form)
        rows.blame_each("old_register: ", old.faults)
        rows.blame(np.flatnonzero(old.scaled < 0), "old_register is too small")
        extras[:, 0] = np.where(old.is_null, ABSENT, old.scaled)
    if layout.multiplier:
        multipliers = layout.multiplier.read(rows.batch)
        if layout.scale == "secondary":
            rows.blame_each("multiplier: ", multipliers.faults)
        extras[:, 1] = np.where(multipliers.is_null(), ABSENT, multipliers.integers())
        # One that cannot be read is no proof that the values need none.
        extras[multipliers.faults.rows, 1] = 0 if layout.scale == "doubtful" else ABSENT
    return extras


def _with_neighbours_stamps(minutes: np.ndarray) -> np.ndarray:
    """A row without a readable stamp is rejected in the month of the row before it, which it then blocks."""
    if minutes.min() > 0:
        return minutes
    known = np.where(minutes > 0, np.arange(len(minutes)), np.argmax(minutes > 0))
    return minutes[np.maximum.accumulate(known)]


def _groups(
    minutes: np.ndarray, lengths: np.ndarray | int, is_data: np.ndarray
) -> Iterator[tuple[np.datetime64, int, np.ndarray | None]]:
    """The rows of each month and interval length; None for all of them."""
    first, last = (np.datetime64(int(minute), "m").astype("datetime64[M]") for minute in (minutes.min(), minutes.max()))
    if first == last and isinstance(lengths, int) and is_data.all():
        yield first, lengths, None
        return
    days = minutes // DAY_MINUTES
    month_of_day = (
        np.arange(days.min(), days.max() + 1).astype("datetime64[D]").astype("datetime64[M]").astype(np.int64)
    )
    keys = np.where(is_data, month_of_day[days - days.min()] * 64 + lengths, -1)
    for key in pa.array(keys).unique().to_pylist():
        if key >= 0:
            yield np.datetime64(key // 64, "M"), key % 64, np.flatnonzero(keys == key)


def _block(
    rows: SeriesRows, selected: np.ndarray | None, minutes: np.ndarray, month: np.datetime64, extras: np.ndarray | None
) -> pa.RecordBatch:
    codes = rows.ids.codes if selected is None else rows.ids.codes[selected]
    # Codes rise in order of first appearance, so a file that goes meter by meter is already grouped.
    if (codes[1:] < codes[:-1]).any():
        order = np.lexsort((codes.astype(np.uint16), *([(codes >> 16).astype(np.uint16)] * int(codes.max() >> 16 > 0))))
        selected, codes = order if selected is None else selected[order], codes[order]
    at = slice(None) if selected is None else selected
    starts = np.flatnonzero(np.r_[True, codes[1:] != codes[:-1]])
    offsets = np.append(starts, len(codes)).astype(np.int32)

    def lists(items: pa.Array | np.ndarray | list[object], name: str) -> pa.Array:
        per_row = len(items) // len(codes)
        return pa.ListArray.from_arrays(offsets * per_row, pa.array(items, SCHEMA.field(name).type.value_type))

    has_faults = rows.fault_codes[at].any()
    faults, texts = rows.faults_and_texts(np.arange(len(minutes))[at]) if has_faults else ([], [])
    meter_ids = rows.ids.values.take(codes[starts]).fill_null("")
    # Both wrap round alike, and a month has fewer minutes than 16 bits hold.
    minute_of_month = minutes[at].astype(np.uint16) - month.astype("datetime64[m]").astype(np.int64).astype(np.uint16)
    columns = {
        "minute": minute_of_month,
        "line": rows.batch.lines[at].astype(np.uint32),
        "value": rows.values[at].ravel(),
        "extra": [] if extras is None else extras[at].ravel(),
        "fault": faults,
        "text": texts,
    }
    nested = [lists(items, name) for name, items in columns.items()]
    return pa.record_batch([meter_ids, pa.array(buckets_of(meter_ids)), *nested], schema=SCHEMA)
