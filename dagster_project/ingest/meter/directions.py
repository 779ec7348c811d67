"""Which direction of flow counts for each meter. A user's is forward. A generator's depends on how it is wired."""

from collections import Counter
from dataclasses import dataclass, field

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from dagster_project.ingest.curves.rows import UNREADABLE
from dagster_project.ingest.exports.channels import REVERSE_IS_LARGER, WRONG_DIRECTION
from dagster_project.ingest.meter.blocks import Block
from dagster_project.ingest.meter.scope import Scope

Slices = list[tuple[Block, pa.RecordBatch]]


@dataclass
class _Flow:
    """One meter's values in one direction."""

    place: tuple[str, int]
    energy: float = 0
    registers: list[int] = field(default_factory=list)

    @property
    def size(self) -> tuple[float, int]:
        ordered = sorted(self.registers) or [0]
        return self.energy + ordered[-1] - ordered[0], ordered[-1]


def choose_directions(slices: Slices, scope: Scope) -> tuple[Slices, Counter[str]]:
    """The rows that count, and for each file how many of its rows do not."""
    left_out: Counter[str] = Counter()
    if all(block.form.direction in (None, "forward") and not block.form.output_direction for block, _ in slices):
        return slices, left_out
    flows, settings = _flows(slices)
    undirected = {each for block, rows in slices if not block.form.direction for each in rows["meter_id"].to_pylist()}
    chosen = {
        meter.meter_id: _choose(scope, index, flows[meter.meter_id], settings.get(meter.meter_id))
        for index, meter in enumerate(scope.meters)
        if meter.meter_id in flows
    }
    for index, meter in enumerate(scope.meters):
        if chosen.get(meter.meter_id) == "" and meter.meter_id not in undirected and scope.is_valid[index].any():
            place = next(iter(flows[meter.meter_id].values())).place
            scope.report("blocker", "direction_in_doubt", index, WRONG_DIRECTION, place)
    kept = []
    for block, rows in slices:
        if block.form.direction:
            is_kept = pa.array([chosen[meter_id] == block.form.direction for meter_id in rows["meter_id"].to_pylist()])
            dropped, rows = rows.filter(pc.invert(is_kept)), rows.filter(is_kept)
            left_out[block.file] += 0 if block.form.is_paired else len(dropped["line"].flatten())
        if len(rows):
            kept.append((block, rows))
    return kept, left_out


def _flows(slices: Slices) -> tuple[dict[str, dict[str, _Flow]], dict[str, str]]:
    flows: dict[str, dict[str, _Flow]] = {}
    settings = {}
    for block, rows in slices:
        if not (direction := block.form.direction):
            continue
        for meter_id, lines, values in zip(rows["meter_id"].to_pylist(), rows["line"], rows["value"], strict=True):
            flow = flows.setdefault(meter_id, {}).setdefault(direction, _Flow((block.form.label, lines[0].as_py())))
            numbers = values.values.to_numpy()
            if block.form.kind != "register":
                flow.energy += np.abs(numbers[numbers > UNREADABLE]).sum(dtype=float)
            elif len(numbers := numbers[numbers > 0]):
                flow.registers += [int(numbers.min()), int(numbers.max())]
            if block.form.output_direction:
                settings[meter_id] = block.form.output_direction
    return flows, settings


def _choose(scope: Scope, index: int, flows: dict[str, _Flow], setting: str | None) -> str:
    terms = scope.terms_of(index)
    is_generator = any(term.participant_id and not term.is_user for term in terms)
    if not is_generator:
        options = ["forward", "import"] if terms[0].participant_id else ["forward", "import", *flows]
    else:
        options = ["export", setting] if setting else ["export", "forward", "reverse"]
    chosen = next((option for option in options if option in flows), "")
    is_open = is_generator and scope.is_valid[index].any() and chosen == "forward" and not setting
    if is_open and "reverse" in flows and flows["reverse"].size > flows["forward"].size:
        scope.report("blocker", "direction_in_doubt", index, REVERSE_IS_LARGER, flows["reverse"].place)
    return chosen
