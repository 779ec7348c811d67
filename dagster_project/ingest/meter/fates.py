"""What became of each file row: findings, `rejected_readings`, `reading_sources` and the counts for each file."""

from collections import Counter

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from dagster_project.core.findings import Severity
from dagster_project.ingest.meter.cells import Cells, Fate, Scope
from dagster_project.ingest.meter.pieces import UNDATED
from dagster_project.ingest.outputs import SCHEMAS
from dagster_project.ingest.series_rows import UNREADABLE
from dagster_project.tabular.values.numbers import decimals, shown

REASONS = {
    Fate.UNKNOWN_METER: "The meter is unknown: it is not in meters, where leading zeros and letter case count",
    Fate.FUTURE: "The date is impossible: it is in a future month",
    Fate.NEGATIVE: "A user's energy, or a register, cannot be negative",
    Fate.OFF_GRID: "The stamp is between those of the meter's other intervals; if it is right, give interval_minutes",
    Fate.BACKWARDS: "The register runs backwards here, and then goes on as before",
}
OVERLAPS: dict[Fate, tuple[Severity, str, str]] = {
    Fate.CORRECTED: ("warning", "corrected", "The correction is used"),
    Fate.OVERRULED: (
        "blocker",
        "conflicting_readings",
        "That one is used; to settle it, put the right one under corrections/",
    ),
}
OUTCOMES = ("accepted", "rejected", "left_out")


class Fates:
    def __init__(self, cells: Cells, scope: Scope) -> None:
        self.cells, self.scope = cells, scope
        self.set_aside = np.flatnonzero(cells.fate)
        fates, rows = cells.fate[self.set_aside], cells.row_of(self.set_aside)
        is_rejected = fates >= Fate.UNREADABLE
        self.rejected_rows, firsts = np.unique(rows[is_rejected], return_index=True)
        self.first_rejected = self.set_aside[is_rejected][firsts]
        touched, counts = np.unique(rows, return_counts=True)
        self.unused_rows = touched[counts == cells.widths[self._piece_of_rows(touched)]]

    def _piece_of_rows(self, rows: np.ndarray) -> np.ndarray:
        return np.searchsorted(self.cells.first_rows, rows, side="right") - 1

    def counts(self) -> Counter[tuple[str, str]]:
        """By file and outcome. A day's row is rejected if any of its values is, and left out if none is used."""
        outcome = np.zeros(len(self.cells.line), np.uint8)
        outcome[self.unused_rows], outcome[self.rejected_rows] = OUTCOMES.index("left_out"), OUTCOMES.index("rejected")
        counts: Counter[tuple[str, str]] = Counter()
        for piece, own in zip(self.cells.pieces, np.split(outcome, self.cells.first_rows[1:-1]), strict=False):
            counts.update(
                {(piece.file, name): int(np.count_nonzero(own == code)) for code, name in enumerate(OUTCOMES)}
            )
        return counts

    def sources(self) -> pa.Table:
        cells = self.cells
        firsts = np.cumsum(cells.run_rows) - cells.run_rows
        lowest, highest, used = cells.line, cells.line, cells.run_rows
        if len(self.unused_rows):
            lowest, highest = cells.line.copy(), cells.line.copy()
            lowest[self.unused_rows], highest[self.unused_rows] = np.iinfo(np.int32).max, 0
            used = used - np.bincount(np.searchsorted(firsts, self.unused_rows, side="right") - 1, minlength=len(used))
        runs = {
            "meter_id": self.scope.meter_ids.take(cells.run_meter),
            "month": pa.repeat(self.scope.month, len(used)),
            "source_file": self._labels().take(cells.run_piece),
            "first": np.minimum.reduceat(lowest, firsts),
            "last": np.maximum.reduceat(highest, firsts),
            "rows": used,
        }
        grouped = pa.table(runs).filter(used > 0).group_by(list(runs)[:3], use_threads=False)
        table = grouped.aggregate([("first", "min"), ("last", "max"), ("rows", "sum")])
        return table.rename_columns(SCHEMAS["reading_sources"].names).cast(SCHEMAS["reading_sources"])

    def _labels(self) -> pa.Array:
        return pa.array([piece.form.label for piece in self.cells.pieces], pa.string())

    def rejected(self) -> pa.Table:
        """A row that could be parsed is given as it was understood; any other as the file has it."""
        cells, scope, at = self.cells, self.scope, self.first_rejected
        if not len(at):
            return SCHEMAS["rejected_readings"].empty_table()
        meter, quarter = np.divmod(cells.position[at], cells.stride)
        meter_ids = scope.meter_ids.take(meter)
        moments = pa.array([scope.moment(each) for each in range(cells.stride)]).take(quarter)
        values = decimals(cells.value[at], 6, cells.value[at] <= UNREADABLE).cast(pa.string())
        values = pc.replace_substring_regex(values, r"\.?0+(E-\d)?$", "").fill_null("")
        understood = pc.binary_join_element_wise(meter_ids, moments, pc.if_else(pc.equal(values, ""), "0", values), ",")
        reasons = pa.array([REASONS.get(fate) for fate in Fate], pa.string()).take(cells.fate[at])
        columns = [
            self._labels().take(cells.piece_of(at)),
            pa.array(cells.line[self.rejected_rows], pa.int32()),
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
        cells = self.cells
        notes = pa.concat_arrays([rows[name] for _, rows in cells.slices])
        lengths = pc.list_value_length(notes).to_numpy()
        run_ends = np.cumsum(cells.run_rows)
        run = np.searchsorted(run_ends, self.rejected_rows, side="right")
        index = np.cumsum(lengths)[run] - (run_ends[run] - self.rejected_rows)
        return notes.flatten().take(pa.array(index, mask=lengths[run] == 0))

    def _report_rejected(self, table: pa.Table, meters: np.ndarray) -> None:
        fates = self.cells.fate[self.first_rejected]
        _, firsts, counts = np.unique(meters * len(Fate) + fates, return_index=True, return_counts=True)
        for first, count, row in zip(firsts.tolist(), counts.tolist(), table.take(firsts).to_pylist(), strict=True):
            code = "unknown_meter" if fates[first] == Fate.UNKNOWN_METER else "rejected_reading"
            message = f"{count:,} row(s) rejected; see rejected_readings. {row['reason']}"
            self.scope.report("blocker", code, int(meters[first]), message, (row["file"], row["line"]))

    def report_left_out(self) -> None:
        cells, fates = self.cells, self.cells.fate[self.set_aside]
        for fate, code, what in (
            (Fate.OUTSIDE_VALIDITY, "outside_validity", "outside its validity are left out"),
            (Fate.REPEATED, "repeated_row", "given twice count once"),
        ):
            for meter, first, count in cells.by_meter(self.set_aside[fates == fate]):
                message = f"{count:,} reading(s) {what}, the first at {self._moment(first)}."
                self.scope.report("warning", code, meter, message, cells.place(first))
        for fate, (severity, code, ending) in OVERLAPS.items():
            for meter, first, count in cells.by_meter(self.set_aside[fates == fate]):
                winner = int(cells.winner[first])
                file, line = cells.place(winner)
                message = (
                    f"{count:,} reading(s) disagree with another, the first at {self._moment(first)}: "
                    f"{self._value(first)} here, and {self._value(winner)} in {file}, line {line}. {ending}."
                )
                self.scope.report(severity, code, meter, message, cells.place(first))

    def _moment(self, cell: int) -> str:
        return self.scope.moment(self.cells.position[cell] % self.cells.stride)

    def _value(self, cell: int) -> str:
        if self.cells.value[cell] <= UNREADABLE:
            return "an unreadable value"
        value = shown(self.cells.value[cell])
        return (
            value
            if self.cells.pieces[0].form.kind == "register"
            else f"{value} kWh in {15 * self.cells.span[cell]} minutes"
        )
