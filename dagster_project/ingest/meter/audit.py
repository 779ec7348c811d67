"""What became of each file row: findings, `rejected_readings`, `reading_sources` and the counts for each file."""

from collections import Counter

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from dagster_project.core.findings import Severity
from dagster_project.ingest.curves.rows import UNREADABLE
from dagster_project.ingest.meter.blocks import UNDATED
from dagster_project.ingest.meter.readings import Readings, Status
from dagster_project.ingest.meter.scope import Scope
from dagster_project.ingest.outputs import SCHEMAS
from dagster_project.ingest.tou import DAY_QUARTERS
from dagster_project.tabular.values.numbers import decimals, shown

REASONS = {
    Status.UNKNOWN_METER: "The meter is unknown: it is not in meters, where leading zeros and letter case count",
    Status.FUTURE: "The date is impossible: it is in a future month",
    Status.NEGATIVE: "A user's energy, or a register, cannot be negative",
    Status.OFF_STEP: (
        "The stamp is not on a quarter of an hour, or is between the meter's others; "
        "if it is right, give interval_minutes"
    ),
    Status.BACKWARDS: "The register runs backwards here, and then goes on as before",
    Status.TOO_LARGE: "The value times its multiplier is too large for a meter",
}
OVERLAPS: dict[Status, tuple[Severity, str, str]] = {
    Status.CORRECTED: ("warning", "corrected", "The correction is used"),
    Status.OVERRULED: (
        "blocker",
        "conflicting_readings",
        "That one is used; to settle it, put the right one under corrections/",
    ),
}
OUTCOMES = ("accepted", "rejected", "left_out")


class Audit:
    def __init__(self, readings: Readings, scope: Scope) -> None:
        self.readings, self.scope = readings, scope
        self.set_aside = np.flatnonzero(readings.status > Status.MERGED)
        statuses, rows = readings.status[self.set_aside], readings.row_of(self.set_aside)
        is_rejected = statuses >= Status.UNREADABLE
        self.rejected_rows, firsts = np.unique(rows[is_rejected], return_index=True)
        self.first_rejected = self.set_aside[is_rejected][firsts]
        touched, counts = np.unique(rows, return_counts=True)
        self.unused_rows = touched[counts == readings.widths[self._block_of_rows(touched)]]

    def _block_of_rows(self, rows: np.ndarray) -> np.ndarray:
        return np.searchsorted(self.readings.first_rows, rows, side="right") - 1

    def counts(self) -> Counter[tuple[str, str]]:
        """By file and outcome. A day's row is rejected if any of its values is, and left out if none is used."""
        outcome = np.zeros(len(self.readings.line), np.uint8)
        outcome[self.unused_rows], outcome[self.rejected_rows] = OUTCOMES.index("left_out"), OUTCOMES.index("rejected")
        counts: Counter[tuple[str, str]] = Counter()
        for block, own in zip(self.readings.blocks, np.split(outcome, self.readings.first_rows[1:-1]), strict=False):
            counts.update(
                {(block.file, name): int(np.count_nonzero(own == code)) for code, name in enumerate(OUTCOMES)}
            )
        return counts

    def sources(self) -> pa.Table:
        readings = self.readings
        firsts = np.cumsum(readings.run_rows) - readings.run_rows
        lowest, highest, used = readings.line, readings.line, readings.run_rows
        if len(self.unused_rows):
            lowest, highest = readings.line.copy(), readings.line.copy()
            lowest[self.unused_rows], highest[self.unused_rows] = np.iinfo(np.int32).max, 0
            used = used - np.bincount(np.searchsorted(firsts, self.unused_rows, side="right") - 1, minlength=len(used))
        runs = {
            "meter_id": self.scope.meter_ids.take(readings.run_meter),
            "month": pa.repeat(self.scope.month, len(used)),
            "source_file": self._labels().take(readings.run_block),
            "first": np.minimum.reduceat(lowest, firsts),
            "last": np.maximum.reduceat(highest, firsts),
            "rows": used,
        }
        grouped = pa.table(runs).filter(used > 0).group_by(list(runs)[:3], use_threads=False)
        table = grouped.aggregate([("first", "min"), ("last", "max"), ("rows", "sum")])
        return table.rename_columns(SCHEMAS["reading_sources"].names).cast(SCHEMAS["reading_sources"])

    def energy(self) -> Counter[tuple[str, int]]:
        """By file and meter's index, in millionths of a kWh."""
        readings, found = self.readings, Counter[tuple[str, int]]()
        values = readings.value
        if readings.status.any() or values.min() < 0:
            values = np.where(readings.status == Status.ACCEPTED, np.maximum(values, 0), 0)
        if readings.kind == "daily":
            # A day's periods are not added to its total.
            days, is_total = readings.position // DAY_QUARTERS, readings.position % DAY_QUARTERS == 0
            values = values * (is_total | ~np.isin(days, days[is_total & (readings.status == Status.ACCEPTED)]))
        lengths = readings.run_rows * readings.widths[readings.run_block]
        sums = np.add.reduceat(values, np.cumsum(lengths) - lengths)
        for block, meter, energy in zip(
            readings.run_block.tolist(), readings.run_meter.tolist(), sums.tolist(), strict=True
        ):
            found[readings.blocks[block].file, meter] += energy
        return found

    def _labels(self) -> pa.Array:
        return pa.array([block.form.label for block in self.readings.blocks], pa.string())

    def rejected(self) -> pa.Table:
        """A row that could be parsed is given as it was understood; any other as the file has it."""
        readings, scope, at = self.readings, self.scope, self.first_rejected
        if not len(at):
            return SCHEMAS["rejected_readings"].empty_table()
        meter, quarter = np.divmod(readings.position[at], readings.stride)
        meter_ids = scope.meter_ids.take(meter)
        moments = pa.array([scope.moment(each) for each in range(readings.stride)]).take(quarter)
        if (is_off_step := readings.status[at] == Status.OFF_STEP).any():
            is_end = readings.of_blocks([block.form.are_ends for block in readings.blocks], bool)
            stamps = np.datetime64(scope.month, "m") + (readings.minutes() + is_end)[at]
            moments = pc.if_else(is_off_step, pc.replace_substring(pa.array(stamps.astype(str)), "T", " "), moments)
        values = decimals(readings.value[at], 6, readings.value[at] <= UNREADABLE).cast(pa.string())
        values = pc.replace_substring_regex(values, r"\.?0+(E-\d)?$", "").fill_null("")
        understood = pc.binary_join_element_wise(meter_ids, moments, pc.if_else(pc.equal(values, ""), "0", values), ",")
        reasons = pa.array([REASONS.get(status) for status in Status], pa.string()).take(readings.status[at])
        columns = [
            self._labels().take(readings.block_of(at)),
            pa.array(readings.line[self.rejected_rows], pa.int32()),
            pc.if_else(pc.equal(meter_ids, ""), None, meter_ids),
            pa.repeat(pa.scalar(None if scope.month == UNDATED else scope.month, pa.date32()), len(at)),
            pc.coalesce(self._notes("text"), understood),
            pc.binary_join_element_wise(pc.coalesce(reasons, self._notes("fault")), ".", ""),
        ]
        table = pa.table(columns, schema=SCHEMAS["rejected_readings"])
        self._report_rejected(table, meter)
        return table

    def _notes(self, name: str) -> pa.Array:
        """The parser's note on each rejected row, or null."""
        readings = self.readings
        notes = pa.concat_arrays([rows[name] for _, rows in readings.slices])
        lengths = pc.list_value_length(notes).to_numpy()
        run_ends = np.cumsum(readings.run_rows)
        run = np.searchsorted(run_ends, self.rejected_rows, side="right")
        index = np.cumsum(lengths)[run] - (run_ends[run] - self.rejected_rows)
        return notes.flatten().take(pa.array(index, mask=lengths[run] == 0))

    def _report_rejected(self, table: pa.Table, meters: np.ndarray) -> None:
        statuses = self.readings.status[self.first_rejected]
        _, firsts, counts = np.unique(meters * len(Status) + statuses, return_index=True, return_counts=True)
        for first, count, row in zip(firsts.tolist(), counts.tolist(), table.take(firsts).to_pylist(), strict=True):
            code = "unknown_meter" if statuses[first] == Status.UNKNOWN_METER else "rejected_reading"
            message = f"{count:,} row(s) rejected; see rejected_readings. {row['reason']}"
            self.scope.report("blocker", code, int(meters[first]), message, (row["file"], row["line"]))

    def report_left_out(self) -> None:
        readings, statuses = self.readings, self.readings.status[self.set_aside]
        for status, code, what in (
            (Status.OUTSIDE_VALIDITY, "outside_validity", "outside its validity are left out"),
            (Status.TOTAL, "rows_left_out", "are taken for totals and left out"),
            (Status.REPEATED, "repeated_row", "given twice count once"),
            (Status.INCOMPLETE, "incomplete_quarter", "do not fill their quarter of an hour and are left out"),
        ):
            for meter, first, count in readings.by_meter(self.set_aside[statuses == status]):
                message = f"{count:,} reading(s) {what}, the first at {self._moment(first)}."
                self.scope.report("warning", code, meter, message, readings.place(first))
        for status, (severity, code, ending) in OVERLAPS.items():
            for meter, first, count in readings.by_meter(self.set_aside[statuses == status]):
                winner = int(readings.winner[first])
                file, line = readings.place(winner)
                message = (
                    f"{count:,} reading(s) disagree with another, the first at {self._moment(first)}: "
                    f"{self._value(first)} here, and {self._value(winner)} in {file}, line {line}. {ending}."
                )
                self.scope.report(severity, code, meter, message, readings.place(first))

    def _moment(self, reading: int) -> str:
        moment = self.scope.moment(self.readings.position[reading] % self.readings.stride)
        return moment[:10] if self.readings.kind == "daily" else moment

    def _value(self, reading: int) -> str:
        if self.readings.value[reading] <= UNREADABLE:
            return "an unreadable value"
        value, kind = shown(self.readings.value[reading]), self.readings.kind
        return {"register": value, "daily": f"{value} kWh"}.get(
            kind, f"{value} kWh in {15 * self.readings.span[reading]} minutes"
        )
