"""One month of some meters, from blocks to meter-days."""

from collections import Counter
from dataclasses import dataclass, replace
from datetime import date, timedelta
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq

from dagster_project.core import clock
from dagster_project.core.reading_settings import ReadingSettings
from dagster_project.ingest.cache import Entry, key_of
from dagster_project.ingest.meter.anomalies import Anomalies
from dagster_project.ingest.meter.audit import Audit
from dagster_project.ingest.meter.blocks import UNDATED, Block, read_slices
from dagster_project.ingest.meter.cumulative import report_cumulative
from dagster_project.ingest.meter.days import Filled, meter_days, reading_gaps, with_owners
from dagster_project.ingest.meter.estimate import estimate
from dagster_project.ingest.meter.intervals import write_intervals
from dagster_project.ingest.meter.joint_output import write_parts
from dagster_project.ingest.meter.master import Meter, read_meters
from dagster_project.ingest.meter.month import Month, validated_month
from dagster_project.ingest.meter.registers import apply_registers, keep_differences
from dagster_project.ingest.meter.scope import Scope
from dagster_project.ingest.meter.secondary import report_multipliers
from dagster_project.ingest.meter.served import part_name
from dagster_project.ingest.meter.validate import KnownGap
from dagster_project.ingest.outputs import FILE_ENERGY
from dagster_project.ingest.tou import DAY_QUARTERS
from dagster_project.tabular.values.numbers import decimals

OUTPUTS = ("meter_days", "reading_gaps", "reading_sources", "rejected_readings")


@dataclass(frozen=True)
class GroupTask:
    """`blocks` are those of the month before (-1), the month (0) and the month after (1), in order of precedence."""

    month: date
    buckets: range
    blocks: dict[int, list[Block]]
    master_path: Path
    master_is_complete: bool
    calendars: dict[str, str]
    settings: ReadingSettings
    today: date
    entry: Entry


def blocks_key(blocks: list[Block]) -> str:
    return key_of([(block.file_key, block.index) for block in blocks])


def shifted(month: date, offset: int) -> date:
    return {-1: (month - timedelta(days=1)).replace(day=1), 0: month, 1: clock.next_month(month)}[offset]


def validate_group(task: GroupTask) -> None:
    """The summary records which neighbouring months were read, so that a change to another one redoes nothing."""
    with task.entry.writing() as summary:
        group = MeterGroup(task)
        tables, counts = group.reduce()
        for name, table in tables.items():
            if len(table):
                _write(table, task.entry.folder / f"{name}.parquet")
        summary["findings"] = group.own.scope.findings
        summary["month"] = task.month.isoformat()
        summary["counts"] = [[*key, count] for key, count in counts.items() if count]
        summary["neighbours"] = [[offset, blocks_key(task.blocks[offset])] for offset in sorted(group.offsets_read)]


def _write(table: pa.Table, path: Path) -> None:
    labels = [field.name for field in table.schema if not pa.types.is_decimal(field.type)]
    pq.write_table(table, path, use_dictionary=labels, store_decimal_as_integer=True, write_statistics=labels)


class MeterGroup:
    def __init__(self, task: GroupTask) -> None:
        self.task = task
        self.offsets_read: set[int] = set()
        slices = read_slices(task.blocks[0], task.buckets, None)
        ids = sorted(pa.chunked_array([rows["meter_id"] for _, rows in slices]).unique().to_pylist())
        known = read_meters(task.master_path, task.buckets)
        meters = [known.get(each) or Meter(each, is_known=not task.master_is_complete) for each in ids]
        self.own = validated_month(Scope(task.month, meters, task.today, task.calendars), slices)

    def neighbour(self, offset: int, meters: np.ndarray) -> Month:
        self.offsets_read.add(offset)
        chosen = [self.own.scope.meters[index] for index in meters.tolist()]
        scope = replace(self.own.scope, month=shifted(self.task.month, offset), meters=chosen, findings=[])
        return validated_month(scope, read_slices(self.task.blocks[offset], self.task.buckets, scope.meter_ids))

    def reduce(self) -> tuple[dict[str, pa.Table], Counter[tuple[str, str]]]:
        own, settings = self.own, self.task.settings
        report_cumulative(own)
        known_gaps = apply_registers(own, self.neighbour) + (own.daily.gaps if own.daily else [])
        self._check_measured()
        expected = self._expected(known_gaps)
        missing = expected & ~own.profile.measured
        estimated = estimate(
            own.profile, missing, own.scope, lambda *at: self.neighbour(*at).profile, settings.like_days
        )
        keep_differences(own.profile, estimated, known_gaps)
        filled = Filled(own.scope, own.profile, expected, missing, estimated)
        days = meter_days(filled, own.daily)
        if len(days):
            _write(with_owners(days, filled), self.task.entry.folder / part_name("meter_days"))
            write_intervals(own, filled, self.task.entry.folder / part_name("interval_readings"))

        audits = [
            Audit(readings, own.scope) for readings in (own.intervals, own.registers, own.days) if readings.blocks
        ]
        for each in audits:
            each.report_left_out()
        tables = {
            "meter_days": [days],
            "reading_gaps": [reading_gaps(filled)],
            "reading_sources": [each.sources() for each in audits],
            "rejected_readings": [each.rejected() for each in audits],
            "file_energy": [self._file_energy(audits)],
        }
        counts = Counter({(file, "left_out"): count for file, count in own.other_direction.items()})
        return {name: pa.concat_tables(parts) for name, parts in tables.items() if parts}, sum(
            (each.counts() for each in audits), counts
        )

    def _file_energy(self, audits: list[Audit]) -> pa.Table:
        scope, energy = self.own.scope, Counter(self.own.register_energy)
        for audit in audits:
            energy.update(audit.energy() if audit.readings.kind != "register" else {})
        known = [
            (file, index)
            for file, index in energy
            if scope.meters[index].is_known and scope.is_valid[index].any() and scope.month != UNDATED
        ]
        columns = [
            [file for file, _ in known],
            [scope.meters[index].meter_id for _, index in known],
            [scope.month] * len(known),
            decimals(np.array([energy[key] for key in known], np.int64), 6),
        ]
        return pa.table(columns, schema=FILE_ENERGY)

    def _check_measured(self) -> None:
        anomalies = Anomalies(self.own.profile, self.own.intervals, self.own.scope, self.task.settings)
        anomalies.report()
        for readings in (self.own.intervals, self.own.days):
            report_multipliers(readings, self.own.scope)
        write_parts(anomalies, self.task.entry.folder)

    def _expected(self, known_gaps: list[KnownGap]) -> np.ndarray:
        """The valid days of each meter that has any energy; in the running month, only up to its last reading."""
        scope, has_value = self.own.scope, self.own.profile.measured
        if known_gaps:
            has_value = has_value.copy()
            for gap in known_gaps:
                has_value[gap.meter, gap.quarters] = True
        expected = np.repeat(scope.is_valid & has_value.any(axis=1, keepdims=True), DAY_QUARTERS, axis=1)
        if scope.month == scope.today.replace(day=1):
            last = scope.quarters - has_value[:, ::-1].argmax(axis=1)
            tonight = scope.today.day * DAY_QUARTERS
            expected &= (np.arange(scope.quarters) < np.minimum(last, tonight)[:, None]) | has_value
            for meter in np.flatnonzero(has_value[:, tonight:].any(axis=1)).tolist():
                scope.report("warning", "future_reading", meter, f"it has readings dated after today, {scope.today}.")
        return expected
