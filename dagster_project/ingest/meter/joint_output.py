"""The output of a generator's meters together, against its installed capacity. They may be in different groups."""

from datetime import date
from pathlib import Path
from typing import Any

import numpy as np

from dagster_project.core.findings import Finding
from dagster_project.ingest.cache import Entry, key_of, prune
from dagster_project.ingest.meter.anomalies import Anomalies, above_capacity_message

PARTS = "joint_output.npz"


def write_parts(anomalies: Anomalies, folder: Path) -> None:
    """The measured power of each meter that is not its generator's only one."""
    if terms := [(index, term) for index, term in anomalies.scope.terms if term.has_siblings]:
        power, capacity = zip(*(anomalies.output_of(index, term) for index, term in terms), strict=True)
        np.savez(
            folder / PARTS, participants=[str(term.participant_id) for _, term in terms], power=power, capacity=capacity
        )


def check_joint_output(area: Path, groups: list[tuple[Entry, dict[str, Any]]]) -> list[Finding]:
    by_month: dict[str, list[Entry]] = {}
    for group, summary in groups:
        if PARTS in summary["sizes"]:
            by_month.setdefault(summary["month"], []).append(group)
    entries = {month: Entry(area / key_of([part.folder.name for part in parts])) for month, parts in by_month.items()}
    prune(area, entries.values())
    findings = []
    for month, entry in entries.items():
        if (checked := entry.load()) is None:
            with entry.writing() as checked:
                checked["findings"] = _check_month(date.fromisoformat(month), by_month[month])
        findings += checked["findings"]
    return findings


def _check_month(month: date, groups: list[Entry]) -> list[Finding]:
    totals: dict[str, np.ndarray] = {}
    capacities: dict[str, np.ndarray] = {}
    warned_already = set()
    for group in groups:
        with np.load(group.folder / PARTS) as parts:
            rows = zip(parts["participants"].tolist(), parts["power"], parts["capacity"], strict=True)
        for participant, power, by_day in rows:
            totals[participant] = totals.get(participant, 0) + power
            capacities[participant] = by_day
            if (power.reshape(len(by_day), -1).max(axis=1) > by_day).any():
                warned_already.add(participant)
    findings = []
    for participant in sorted(totals.keys() - warned_already):
        if above := above_capacity_message(totals[participant], capacities[participant], month):
            message = f"The meters of {participant} together are {above[1]} No value is changed."
            findings.append(Finding("warning", "above_capacity", message, participant_id=participant, month=month))
    return findings
