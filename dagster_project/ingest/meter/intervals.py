"""The filled profile as rows of `interval_readings`, each with the file row that it came from."""

from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq

from dagster_project.ingest.meter.days import Filled
from dagster_project.ingest.meter.month import Month
from dagster_project.ingest.meter.readings import Readings
from dagster_project.ingest.outputs import PERIODS
from dagster_project.ingest.tou import DAY_QUARTERS
from dagster_project.tabular.values.numbers import decimals

QUALITIES = ("measured", "estimated", "missing")
MEASURED, ESTIMATED, MISSING, UNEXPECTED = range(4)
NONE = -1
QUARTER_MICROSECONDS = 15 * 60 * 10**6
# A row group each: it bounds the memory, and a query for one meter skips the others.
METERS_PER_ROW_GROUP = 32

_CODED = pa.dictionary(pa.int32(), pa.string())
SCHEMA = pa.schema(
    {"meter_id": _CODED, "interval_start": pa.timestamp("us"), "interval_minutes": pa.int32(), "month": pa.date32()}
    | {"participant_id": _CODED, "kwh": pa.decimal128(18, 6), "period": _CODED, "quality": _CODED}
    | {"source_file": _CODED, "source_line": pa.int32()}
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
    rows = _IntervalRows(filled, Sources(month))
    with pq.ParquetWriter(
        path,
        SCHEMA,
        use_dictionary=_TEXTS,
        column_encoding={name: "DELTA_BINARY_PACKED" for name in SCHEMA.names if name not in _TEXTS},
        compression="none",
        write_statistics=["meter_id", "month"],
        store_decimal_as_integer=True,
        store_schema=False,
        write_batch_size=1 << 16,
        max_rows_per_page=1 << 17,
    ) as writer:
        for first in range(0, len(filled.scope.meters), METERS_PER_ROW_GROUP):
            if len(table := rows.of(slice(first, first + METERS_PER_ROW_GROUP))):
                writer.write_table(table)


class _IntervalRows:
    """A row is a reading as it was filed, or one of the meter's intervals in a gap. None runs past midnight."""

    def __init__(self, filled: Filled, sources: Sources) -> None:
        self.filled, self.sources, self.scope = filled, sources, filled.scope
        self.owners, self.owner_of_day = self.scope.owners
        self.calendar_of_day = np.full(self.owner_of_day.shape, len(self.scope.calendars))
        regions = self.scope.by_day("region", "")
        for index, region in enumerate(self.scope.calendars):
            self.calendar_of_day[regions == region] = index
        days = [list(map(int, day)) for day in self.scope.calendars.values()]
        self.periods = np.array([*days, [NONE] * DAY_QUARTERS], np.int32)

    def of(self, meters: slice) -> pa.Table:
        scope, quality = self.scope, self._quality(meters)
        edges = np.flatnonzero(self._starts(meters, quality))
        is_row = quality[edges] != UNEXPECTED
        keep = slice(None) if is_row.all() else is_row
        at, quarters = edges[keep].astype(np.int32), np.diff(edges, append=len(quality))[keep].astype(np.int32)
        quality, meter, day = quality[at], at // scope.quarters, at // DAY_QUARTERS
        file, line = (values[meters].ravel()[at] for values in (self.sources.file, self.sources.line))
        midnight = np.datetime64(scope.month, "us").astype(np.int64)
        stamps = midnight + (at - meter * scope.quarters).astype(np.int64) * QUARTER_MICROSECONDS
        columns = [
            _coded(meter, scope.meter_ids[meters]),
            pa.array(stamps, pa.timestamp("us")),
            pa.array(15 * quarters),
            pa.repeat(scope.month, len(at)),
            _coded(self.owner_of_day[meters].ravel()[day], self.owners),
            decimals(self._energy(meters, at, quarters), 6, _any(quality == MISSING)),
            _coded(self._period(meters, at, quarters), pa.array(PERIODS)),
            _coded(quality, pa.array(QUALITIES)),
            _coded(file, pa.array(list(self.sources.files), pa.string())),
            pa.array(line, mask=_any(file == NONE)),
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

    def _energy(self, meters: slice, at: np.ndarray, quarters: np.ndarray) -> np.ndarray:
        """As differences of the day's running total, so that the rows sum to the day's energy by construction."""
        power = self.filled.profile.power[meters].reshape(-1, DAY_QUARTERS)
        so_far = (np.cumsum(power, axis=1) // 4).ravel()
        return so_far[at + quarters - 1] - so_far[at - 1] * (at % DAY_QUARTERS > 0)

    def _period(self, meters: slice, at: np.ndarray, quarters: np.ndarray) -> np.ndarray:
        periods = self.periods[self.calendar_of_day[meters]].ravel()
        if (quarters == 1).all():
            return periods[at]
        changes = np.cumsum(np.diff(periods, prepend=NONE) != 0)
        return np.where(changes[at] == changes[at + quarters - 1], periods[at], NONE)


def _coded(codes: np.ndarray, texts: pa.Array) -> pa.Array:
    return pa.DictionaryArray.from_arrays(pa.array(codes, pa.int32(), mask=_any(codes == NONE)), texts, safe=False)


def _any(is_null: np.ndarray) -> np.ndarray | None:
    """A column without a mask is quicker to write."""
    return is_null if is_null.any() else None
