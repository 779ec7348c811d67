"""The total beside a day's intervals: checked, never added."""

from dataclasses import replace

import numpy as np

from dagster_project.core.findings import Finding
from dagster_project.core.units import find_unit
from dagster_project.ingest.curves.layout import Layout
from dagster_project.ingest.curves.rows import UNREADABLE, SeriesRows
from dagster_project.tabular.values.numbers import parse_numbers, shown

# Exports round each interval to 0.01 kWh, and their total separately.
ROUNDING_PER_INTERVAL = 5_000


def check_day_totals(layout: Layout, rows: SeriesRows) -> list[Finding]:
    """One warning for each meter and month in which some differ."""
    header = layout.sheet.header
    position = header.positions.get("day_total", header.positions.get("kwh"))
    if not layout.days or layout.kind != "energy" or position is None:
        return []
    unit = find_unit(header.unit_notes[position])
    form = replace(layout.form, given=unit) if unit and unit.dimension == "energy" else layout.form
    totals = parse_numbers(rows.batch.columns[position], form)
    is_read = rows.values > UNREADABLE
    sums = rows.values.sum(axis=1, where=is_read)
    # Where intervals are absent, the total may well be the larger.
    excess = np.where(is_read.all(axis=1), np.abs(sums - totals.scaled), sums - totals.scaled)
    differs = (excess > ROUNDING_PER_INTERVAL * layout.width) & ~totals.is_null & (rows.fault_codes == 0)
    findings: dict[tuple[str, object], Finding] = {}
    for row in np.flatnonzero(differs).tolist():
        meter_id = rows.ids.values[rows.ids.codes[row]].as_py()
        day = np.datetime64(int(rows.minutes[row]), "m").item().date()
        message = (
            f"Meter {meter_id} has a total of {shown(totals.scaled[row])} kWh on {day}, but its intervals sum to "
            f"{shown(sums[row])} kWh. The intervals are used, on this and any other such day."
        )
        place = (layout.sheet.label, int(rows.batch.lines[row]))
        finding = Finding("warning", "day_total_differs", message, *place, None, meter_id, day.replace(day=1))
        findings.setdefault((meter_id, finding.month), finding)
    return list(findings.values())
