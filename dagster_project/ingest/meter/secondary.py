"""Energy and power that are read on the meter's side of its transformers, or that may be."""

import numpy as np

from dagster_project.ingest.curves.rows import ABSENT, UNREADABLE
from dagster_project.ingest.exports.multipliers import APPLY_ADVICE, ONE
from dagster_project.ingest.meter.blocks import LARGEST
from dagster_project.ingest.meter.readings import Readings, Status
from dagster_project.ingest.meter.scope import Scope
from dagster_project.ingest.tou import DAY_QUARTERS
from dagster_project.tabular.values.numbers import divide, shown

NO_MULTIPLIER = "it has no multiplier, so 1 is used"


def apply_multipliers(readings: Readings, scope: Scope) -> None:
    for index, block in enumerate(readings.blocks):
        if block.form.scale != "secondary":
            continue
        own = readings.of_block(index)
        has_value = readings.value[own] > UNREADABLE
        at, stated = own.start + np.flatnonzero(has_value), _stated(readings, index)[has_value]
        listed = scope.by_day("multiplier", 0).ravel()[readings.position[at] // DAY_QUARTERS]
        multiplier = np.where(listed > 0, listed, np.where(stated == ABSENT, ONE, stated))
        is_too_large = np.abs(readings.value[at] * (multiplier / ONE)) >= LARGEST[block.form.kind]
        readings.decide(at[is_too_large], Status.TOO_LARGE)
        whole, millionths = np.divmod(np.where(is_too_large, 0, readings.value[at]), ONE)
        times, fraction = np.divmod(multiplier, ONE)
        readings.value[at] = whole * multiplier + millionths * times + divide(millionths * fraction, ONE)


def report_multipliers(readings: Readings, scope: Scope) -> None:
    """Only of the values that count, so that a correction lifts the blocker."""
    scales = {block.form.scale for block in readings.blocks}
    if scales <= {"primary"}:
        return
    stated = np.concatenate([_stated(readings, index) for index in range(len(readings.blocks))])
    listed = scope.by_day("multiplier", 0).ravel()[readings.position // DAY_QUARTERS]
    is_secondary, is_doubtful = (
        readings.of_blocks([block.form.scale == scale for block in readings.blocks], bool)
        & (readings.status == Status.ACCEPTED)
        for scale in ("secondary", "doubtful")
    )
    is_stated = stated != ABSENT
    for meter, first, _ in readings.by_meter(np.flatnonzero(is_doubtful & is_stated & (stated != ONE))):
        amount = f" of {shown(stated[first])}" if stated[first] else ""
        message = f"its readings stand beside a multiplier (倍率){amount}, which is not applied. {APPLY_ADVICE}"
        scope.report("blocker", "multiplier_in_doubt", meter, message, readings.place(first))
    for meter, first, _ in readings.by_meter(
        np.flatnonzero(is_secondary & is_stated & (listed > 0) & (stated != listed))
    ):
        scope.report(
            "blocker", "multiplier_differs", meter, f"{differing(stated[first], listed[first])}.", readings.place(first)
        )
    for meter, first, _ in readings.by_meter(np.flatnonzero(is_secondary & ~is_stated & (listed == 0))):
        scope.report("warning", "multiplier_assumed", meter, f"{NO_MULTIPLIER}.", readings.place(first))


def differing(stated: int, listed: int) -> str:
    return f"its multiplier is {shown(stated)} in its readings, but {shown(listed)} in meters, which is used"


def _stated(readings: Readings, index: int) -> np.ndarray:
    """For each value of a block, the multiplier in its row."""
    block, rows = readings.slices[index]
    extras = rows["extra"].flatten().to_numpy()
    return np.repeat(extras[1::2] if len(extras) else np.full(readings.block_rows[index], ABSENT), block.form.width)
