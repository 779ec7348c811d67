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
METERS_PER_ROW_GROUP = 96

_CODED = pa.dictionary(pa.int32(), pa.string())
_ENERGIES = pa.list_(pa.field("element", pa.int64(), nullable=False))
SCHEMA = pa.schema(
    {"meter_id": _CODED, "first_start": pa.timestamp("us"), "interval_minutes": pa.int32(), "month": pa.date32()}
    | {"participant_id": _CODED, "micro_kwh": _ENERGIES, "periods": _CODED}
    | {"quality": _CODED, "source_file": _CODED, "first_line": pa.int32(), "line_step": pa.int32()}
)
_TEXTS = [field.name for field in SCHEMA if field.type == _CODED]


class Sources:
    """By meter and quarter of an hour: the index of the file, and the line, of a reading that starts there.

    `starts` marks where a span between registers does, which may rest on no reading of this month.
    """

    def __init__(self, month: Month) -> None:
        shape = month.profile.measured.shape
        self.starts, self.line = np.zeros(shape, bool), np.zeros(shape, np.int32)
        blocks = (block for readings in (month.intervals, month.registers, month.days) for block in readings.blocks)
        self.files = {label: index for index, label in enumerate(dict.fromkeys(block.form.label for block in blocks))}
        self.file = np.full(shape, NONE, np.min_scalar_type(-1 - len(self.files)))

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
        files = readings.of_blocks([self.files[block.form.label] for block in readings.blocks], self.file.dtype.type)
        self.file.ravel()[positions], self.line.ravel()[positions] = files[at], readings.lines()[at]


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
        scope = self.scope
        is_regular, line_steps = self._regular_days(meters)
        regular, others = np.flatnonzero(is_regular), np.flatnonzero(~is_regular)
        # By meter-day and quarter: whether an interval starts there, and its energy if so.
        energy = _by_day(self.filled.profile.power[meters]) // 4
        is_interval = np.ones(energy.shape, bool)
        quality = self._quality(meters, others)
        starts = self._starts(meters, others, quality)
        is_interval[others] = starts & (quality != UNEXPECTED)
        edges = np.flatnonzero(starts)
        energy[others] = _interval_energy(_by_day(self.filled.profile.power[meters])[others], edges)

        is_kept = quality.ravel()[edges] != UNEXPECTED
        lengths, edges = np.diff(edges, append=starts.size)[is_kept], edges[is_kept]
        at = np.r_[regular * DAY_QUARTERS, others[edges // DAY_QUARTERS] * DAY_QUARTERS + edges % DAY_QUARTERS]
        order = np.argsort(at, kind="stable")
        at, quarters = at[order], np.r_[np.ones_like(regular), lengths][order]
        qualities = np.r_[np.full_like(regular, MEASURED), quality.ravel()[edges]][order]
        meter, day = at // scope.quarters, at // DAY_QUARTERS
        counts = np.where(is_regular[day], DAY_QUARTERS, 1)
        file, line = (values[meters].ravel()[at] for values in (self.sources.file, self.sources.line))
        midnight = np.datetime64(scope.month, "us").astype(np.int64)
        columns = [
            _coded(meter, scope.meter_ids[meters]),
            pa.array(midnight + at % scope.quarters * QUARTER_MICROSECONDS, pa.timestamp("us")),
            pa.array(15 * quarters, pa.int32()),
            pa.repeat(scope.month, len(at)),
            _coded(self.owner_of_day[meters].ravel()[day], self.owners),
            pa.ListArray.from_arrays(np.r_[0, np.cumsum(counts)].astype(np.int32), energy[is_interval], _ENERGIES),
            _coded(self._periods(meters, at, quarters, is_regular[day]), self.period_texts),
            _coded(qualities, pa.array(QUALITIES)),
            _coded(file, pa.array(list(self.sources.files), pa.string())),
            pa.array(line, mask=_any(file == NONE)),
            pa.array(line_steps[day]),
        ]
        return pa.table(columns, schema=SCHEMA)

    def _regular_days(self, meters: slice) -> tuple[np.ndarray, np.ndarray]:
        """By meter-day: whether its every quarter is a reading, on evenly spaced lines of one file; and that space."""
        file, line = _by_day(self.sources.file[meters]), _by_day(self.sources.line[meters])
        steps = np.diff(line)
        is_fit = _by_day(self.filled.expected[meters] & ~self.filled.missing[meters]) & (file == file[:, :1])
        is_fit[:, 1:] &= steps == steps[:, :1]
        has_whole_energies = np.bitwise_or.reduce(_by_day(self.filled.profile.power[meters]), axis=1) % 4 == 0
        return is_fit.all(axis=1) & (file[:, 0] != NONE) & has_whole_energies, steps[:, 0]

    def _quality(self, meters: slice, days: np.ndarray) -> np.ndarray:
        filled = self.filled
        expected, missing, estimated = (
            _by_day(flags[meters])[days] for flags in (filled.expected, filled.missing, filled.estimated)
        )
        quality = np.where(expected, np.int8(MEASURED), np.int8(UNEXPECTED))
        quality[missing] = MISSING
        quality[estimated & missing] = ESTIMATED
        return quality

    def _starts(self, meters: slice, days: np.ndarray, quality: np.ndarray) -> np.ndarray:
        starts = _by_day(self.sources.starts[meters])[days] | (_by_day(self.sources.file[meters])[days] != NONE)
        starts[:, 0] = True
        starts[:, 1:] |= quality[:, 1:] != quality[:, :-1]
        day, quarter = np.nonzero((quality == MISSING) | (quality == ESTIMATED))
        steps = self.filled.profile.steps[meters].ravel()[days[day]]
        starts[day, quarter] |= quarter % np.maximum(steps, 1) == 0
        return starts

    def _periods(self, meters: slice, at: np.ndarray, quarters: np.ndarray, is_day: np.ndarray) -> np.ndarray:
        calendar, first = self.calendar_of_day[meters].ravel()[at // DAY_QUARTERS], at % DAY_QUARTERS
        is_one = self.period_changes[calendar, first] == self.period_changes[calendar, first + quarters - 1]
        period = np.where(is_one, self.periods[calendar, first], NONE)
        return np.where(is_day & (period != NONE), len(PERIODS) + calendar, period)


def _by_day(values: np.ndarray) -> np.ndarray:
    return values.reshape(-1, DAY_QUARTERS)


def _interval_energy(power: np.ndarray, starts: np.ndarray) -> np.ndarray:
    """At each interval's first quarter. As differences of the day's running total, they sum to the day's energy."""
    energy = np.diff(np.cumsum(power, axis=1) // 4, prepend=0)
    energy.ravel()[starts] = np.add.reduceat(energy.ravel(), starts)
    return energy


def _coded(codes: np.ndarray, texts: pa.Array) -> pa.Array:
    return pa.DictionaryArray.from_arrays(pa.array(codes, pa.int32(), mask=_any(codes == NONE)), texts, safe=False)


def _any(is_null: np.ndarray) -> np.ndarray | None:
    """A column without a mask is quicker to write."""
    return is_null if is_null.any() else None
