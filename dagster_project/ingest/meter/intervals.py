"""The filled profile as `interval_readings`, each interval with the file row that it came from.

A row for each interval would take longer to write than the readings take to parse. So a stored row is a *run*: a whole
regular day, or else one interval. `served.ROWS` unpacks them.
"""

from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq

from dagster_project.ingest.meter.days import Filled
from dagster_project.ingest.meter.month import Month
from dagster_project.ingest.meter.readings import Readings
from dagster_project.ingest.outputs import PERIODS
from dagster_project.ingest.tou import DAY_QUARTERS

QUALITIES = ("measured", "estimated", "missing")
MEASURED, ESTIMATED, MISSING, UNEXPECTED = range(4)
NONE = -1
QUARTER_MICROSECONDS = 15 * 60 * 10**6
# A row group each: it bounds the memory, and a query for one meter skips the others.
METERS_PER_ROW_GROUP = 32

_CODED = pa.dictionary(pa.int32(), pa.string())
_ENERGIES = pa.list_(pa.field("element", pa.int64(), nullable=False))
SCHEMA = pa.schema(
    {"meter_id": _CODED, "first_start": pa.timestamp("us"), "interval_minutes": pa.int32(), "month": pa.date32()}
    | {"participant_id": _CODED, "micro_kwh": _ENERGIES, "periods": _CODED}
    | {"quality": _CODED, "source_file": _CODED, "first_line": pa.int32(), "line_step": pa.int32()}
)
_TEXTS = [field.name for field in SCHEMA if field.type == _CODED]


class Sources:
    """By meter and quarter of an hour: whether a reading starts there and, if so, its file's index and its line."""

    def __init__(self, month: Month) -> None:
        shape = month.profile.measured.shape
        self.starts, self.line = np.zeros(shape, bool), np.zeros(shape, np.int32)
        self.file = np.full(shape, NONE, np.int32)
        blocks = (block for readings in (month.intervals, month.registers, month.days) for block in readings.blocks)
        self.files = {label: index for index, label in enumerate(dict.fromkeys(block.form.label for block in blocks))}

        accepted = month.intervals.accepted()
        positions, spans = month.intervals.position[accepted], month.intervals.span[accepted]
        self._mark(positions if (spans == 1).all() else positions // spans * spans, month.intervals, accepted)
        if month.daily:
            self._mark(np.flatnonzero(month.daily.is_laid) * DAY_QUARTERS, month.days, month.daily.readings)
        if month.register_readings:
            self._mark_registers(month)

    def _mark_registers(self, month: Month) -> None:
        """A span that runs past midnight starts again there."""
        starts, ends, readings = map(np.concatenate, zip(*month.register_readings, strict=True))
        days = (ends - 1) // DAY_QUARTERS - starts // DAY_QUARTERS + 1
        nth = np.arange(days.sum()) - np.repeat(np.cumsum(days) - days, days)
        starts, readings = np.repeat(starts, days), np.repeat(readings, days)
        positions = np.maximum(starts, (starts // DAY_QUARTERS + nth) * DAY_QUARTERS)
        self.starts.ravel()[positions] = True
        self._mark(positions[readings != NONE], month.registers, readings[readings != NONE])

    def _mark(self, positions: np.ndarray, readings: Readings, at: np.ndarray | slice) -> None:
        files = readings.of_blocks([self.files[block.form.label] for block in readings.blocks], np.int32)
        lines = np.repeat(readings.line, np.repeat(readings.widths, readings.block_rows))
        self.starts.ravel()[positions] = True
        self.file.ravel()[positions], self.line.ravel()[positions] = files[at], lines[at]


def write_intervals(month: Month, filled: Filled, path: Path) -> None:
    runs = _Runs(filled, Sources(month))
    with pq.ParquetWriter(
        path,
        SCHEMA,
        use_dictionary=_TEXTS,
        column_encoding=dict.fromkeys(("first_start", "first_line", "micro_kwh.list.element"), "DELTA_BINARY_PACKED"),
        compression="none",
        write_statistics=["meter_id", "month"],
        store_schema=False,
        write_batch_size=1 << 16,
    ) as writer:
        for first in range(0, len(filled.scope.meters), METERS_PER_ROW_GROUP):
            if len(table := runs.of(slice(first, first + METERS_PER_ROW_GROUP))):
                writer.write_table(table)


class _Runs:
    """An interval is a reading as it was filed, or one of the meter's intervals in a gap. None runs past midnight."""

    def __init__(self, filled: Filled, sources: Sources) -> None:
        self.filled, self.sources, self.scope = filled, sources, filled.scope
        self.owners, self.owner_of_day = self.scope.owners
        self.calendar_of_day = np.full(self.owner_of_day.shape, len(self.scope.calendars))
        regions = self.scope.by_day("region", "")
        for index, region in enumerate(self.scope.calendars):
            self.calendar_of_day[regions == region] = index
        days = [list(map(int, day)) for day in self.scope.calendars.values()]
        self.periods = np.array([*days, [NONE] * DAY_QUARTERS], np.int32)
        self.period_changes = np.cumsum(np.diff(self.periods, prepend=NONE) != 0, axis=1)
        self.period_texts = pa.array([*PERIODS, *(",".join(PERIODS[period] for period in day) for day in days)])

    def of(self, meters: slice) -> pa.Table:
        scope, quality = self.scope, self._quality(meters)
        starts = self._starts(meters, quality)
        is_interval = starts & (quality != UNEXPECTED)
        is_regular, line_steps = self._regular_days(meters, starts & (quality == MEASURED))
        starts.reshape(-1, DAY_QUARTERS)[is_regular, 1:] = False
        edges = np.flatnonzero(starts)
        at, quarters = edges[is_interval[edges]], np.diff(edges, append=len(quality))[is_interval[edges]]
        meter, day = at // scope.quarters, at // DAY_QUARTERS
        counts = np.where(is_regular[day], DAY_QUARTERS, 1)
        quarters //= counts
        file, line = (values[meters].ravel()[at] for values in (self.sources.file, self.sources.line))
        midnight = np.datetime64(scope.month, "us").astype(np.int64)
        energy = self._energy(meters, at, quarters)[is_interval]
        columns = [
            _coded(meter, scope.meter_ids[meters]),
            pa.array(midnight + at % scope.quarters * QUARTER_MICROSECONDS, pa.timestamp("us")),
            pa.array(15 * quarters, pa.int32()),
            pa.repeat(scope.month, len(at)),
            _coded(self.owner_of_day[meters].ravel()[day], self.owners),
            pa.ListArray.from_arrays(np.r_[0, np.cumsum(counts)].astype(np.int32), energy, _ENERGIES),
            _coded(self._periods(meters, at, quarters, is_regular[day]), self.period_texts),
            _coded(quality[at], pa.array(QUALITIES)),
            _coded(file, pa.array(list(self.sources.files), pa.string())),
            pa.array(line, mask=_any(file == NONE)),
            pa.array(line_steps[day]),
        ]
        return pa.table(columns, schema=SCHEMA)

    def _quality(self, meters: slice) -> np.ndarray:
        filled = self.filled
        quality = np.where(filled.expected[meters], np.int8(MEASURED), np.int8(UNEXPECTED))
        quality[filled.missing[meters]] = MISSING
        quality[filled.estimated[meters] & filled.missing[meters]] = ESTIMATED
        return quality.ravel()

    def _starts(self, meters: slice, quality: np.ndarray) -> np.ndarray:
        starts = self.sources.starts[meters].ravel() | (np.diff(quality, prepend=NONE) != 0)
        starts[::DAY_QUARTERS] = True
        gaps = np.flatnonzero(self.filled.missing[meters])
        steps = self.filled.profile.steps[meters].ravel()[gaps // DAY_QUARTERS]
        starts[gaps[gaps % np.maximum(steps, 1) == 0]] = True
        return starts

    def _regular_days(self, meters: slice, is_measured: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """By meter-day: whether its every quarter is a reading, on evenly spaced lines of one file; and that space."""
        file, line = (values[meters].reshape(-1, DAY_QUARTERS) for values in (self.sources.file, self.sources.line))
        steps = np.diff(line)
        is_even = (file == file[:, :1]).all(axis=1) & (steps == steps[:, :1]).all(axis=1)
        return is_even & is_measured.reshape(-1, DAY_QUARTERS).all(axis=1), steps[:, 0]

    def _energy(self, meters: slice, at: np.ndarray, quarters: np.ndarray) -> np.ndarray:
        """At each interval's first quarter. As differences of the day's running total, they sum to the day's energy."""
        so_far = np.cumsum(self.filled.profile.power[meters].reshape(-1, DAY_QUARTERS), axis=1).ravel()
        so_far //= 4
        energy = np.empty_like(so_far)
        np.subtract(so_far[1:], so_far[:-1], out=energy[1:])
        energy[::DAY_QUARTERS] = so_far[::DAY_QUARTERS]
        energy[at] += so_far[at + quarters - 1] - so_far[at]
        return energy

    def _periods(self, meters: slice, at: np.ndarray, quarters: np.ndarray, is_day: np.ndarray) -> np.ndarray:
        calendar, first = self.calendar_of_day[meters].ravel()[at // DAY_QUARTERS], at % DAY_QUARTERS
        is_one = self.period_changes[calendar, first] == self.period_changes[calendar, first + quarters - 1]
        period = np.where(is_one, self.periods[calendar, first], NONE)
        return np.where(is_day & (period != NONE), len(PERIODS) + calendar, period)


def _coded(codes: np.ndarray, texts: pa.Array) -> pa.Array:
    return pa.DictionaryArray.from_arrays(pa.array(codes, pa.int32(), mask=_any(codes == NONE)), texts, safe=False)


def _any(is_null: np.ndarray) -> np.ndarray | None:
    """A column without a mask is quicker to write."""
    return is_null if is_null.any() else None
