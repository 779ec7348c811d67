"""Keeps green the days and months that have data, and no others."""

from dataclasses import dataclass
from typing import Any

import dagster as dg

from dagster_project.pipeline.orchestration.history import shown_partitions
from dagster_project.pipeline.orchestration.shared import VERSION_TAG, Events, Reporter


@dataclass(frozen=True)
class Period:
    version: str
    metadata: dict[str, Any]


def report_periods(reporter: Reporter, key: dg.AssetKey, periods: dict[str, Period]) -> Events:
    """A run covers more partitions than its own, so it also reports those whose data has changed."""
    shown = shown_partitions(reporter.instance, key)
    if shown.keys() - periods.keys():
        # Dagster cannot take back a single partition.
        reporter.instance.wipe_assets([key])
        shown = {}
    asked = set(reporter.partition_keys) if key in reporter.assets else set()
    # A step's output stands for all of the run's partitions.
    is_output = bool(asked) and asked <= periods.keys()
    for name, period in periods.items():
        if not is_output if name in asked else shown.get(name) != period.version:
            yield dg.AssetMaterialization(key, None, period.metadata, name, {VERSION_TAG: period.version})
    if is_output:
        # An output has one version, so the next run reports the other partitions of a range again.
        last = periods[max(asked)]
        yield reporter.made(key, last.version, last.metadata if len(asked) == 1 else {})
