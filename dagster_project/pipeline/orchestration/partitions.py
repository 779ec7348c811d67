"""Keeps green the days and months that have data, and no others, and gives each its check's result."""

from dataclasses import dataclass
from typing import Any, get_args, get_type_hints

import dagster as dg

from dagster_project.pipeline.orchestration.history import shown_partitions
from dagster_project.pipeline.orchestration.shared import VERSION_TAG, Events, Reporter

# An evaluation takes one of these, but Dagster does not export the class.
_Target, _ = get_args(get_type_hints(dg.AssetCheckEvaluation)["target_materialization_data"])


@dataclass(frozen=True)
class Period:
    version: str
    metadata: dict[str, Any]


@dataclass(frozen=True)
class Verdict:
    partition: str
    passed: bool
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


def report_verdicts(reporter: Reporter, key: dg.AssetCheckKey, verdicts: list[Verdict]) -> Events:
    """A check's results on the partitions that this run has just reported.

    The UI heads the check with its latest result, so those that failed come last. It shows a partition's result only
    if that names the partition's latest materialization.
    """
    made = reporter.instance.fetch_materializations(key.asset_key, len(verdicts)).records if verdicts else []
    targets = {
        record.partition_key: _Target(storage_id=record.storage_id, run_id=record.run_id, timestamp=record.timestamp)
        for record in reversed(made)
    }
    evaluations = [
        dg.AssetCheckEvaluation(
            key.asset_key, key.name, each.passed, each.metadata, targets.get(each.partition), partition=each.partition
        )
        for each in sorted(verdicts, key=lambda verdict: (not verdict.passed, verdict.partition))
    ]
    asked = reporter.partition_keys if key in reporter.checks else []
    for each in evaluations:
        is_output = [each.partition] == asked
        yield reporter.checked(key, each.passed, True, dict(each.metadata), each.partition) if is_output else each
    # A result that the run was asked for dates from its launch, and so stands behind the others. Said again, it leads.
    for each in evaluations if asked else []:
        if each.partition in asked or each is evaluations[-1]:
            reporter.instance.report_runless_asset_event(each)
