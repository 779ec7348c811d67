"""What the asset modules have in common."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import dagster as dg

from dagster_project.pipeline.orchestration.outline import Outline
from dagster_project.pipeline.orchestration.run import Run, failing_plainly
from dagster_project.pipeline.quality.outcome import Outcome

TIMEZONE = "Asia/Shanghai"
# Any run brings every partition up to date, so a backfill never needs a second one.
ONE_RUN = dg.BackfillPolicy.single_run()
# A step takes whatever data there is. With another mapping, a backfill would wait for days that have none.
NOT_AWAITED = dg.SpecificPartitionsPartitionMapping([])

SUITE_CHECK = "great_expectations"
VERSION_TAG = "dagster/data_version"
WAREHOUSE = dg.AssetKey("warehouse")

Event = dg.MaterializeResult | dg.AssetMaterialization | dg.AssetCheckResult | dg.AssetCheckEvaluation
Events = Iterator[Event]


def days(outline: Outline) -> dg.DailyPartitionsDefinition:
    return dg.DailyPartitionsDefinition(start_date=outline.first_day, timezone=TIMEZONE, end_offset=1)


def months(outline: Outline) -> dg.MonthlyPartitionsDefinition:
    return dg.MonthlyPartitionsDefinition(start_date=outline.first_month, fmt="%Y-%m", timezone=TIMEZONE, end_offset=1)


def input_key(table: str) -> dg.AssetKey:
    return dg.AssetKey(["inputs", table])


def subject_key(subject: str) -> dg.AssetKey:
    return dg.AssetKey(list(map(plain_name, subject.split(".", 1))))


def plain_name(name: str) -> str:
    """Dagster takes only ASCII letters, digits and underscores, and a user's model may be named in Chinese."""
    return re.sub(r"\W", lambda sign: f"u{ord(sign[0]):04x}", name, flags=re.ASCII)


@contextmanager
def step(run: Run, doing: str) -> Iterator[None]:
    """Keeps a failure for the run's record, in words that a user can act on."""
    with failing_plainly(run, doing):
        yield
        return
    raise dg.Failure(str(run.failure), allow_retries=False)


class Reporter:
    """Tells Dagster what a step did: as its outputs where they were asked of it, and else as plain events."""

    def __init__(self, context: dg.AssetExecutionContext | dg.AssetCheckExecutionContext) -> None:
        self.context = context.op_execution_context
        self.instance = context.instance
        self.assets = set(self.context.selected_asset_keys)
        self.checks = set(self.context.selected_asset_check_keys)

    @property
    def partition_keys(self) -> list[str]:
        """Asked only by a step that has a partitioned asset selected."""
        is_partitioned = self.context.has_partition_key or self.context.has_partition_key_range
        return list(self.context.partition_keys) if is_partitioned else []

    def made(self, key: dg.AssetKey, version: str, metadata: dict[str, Any]) -> Event:
        if key in self.assets:
            return dg.MaterializeResult(asset_key=key, data_version=dg.DataVersion(version), metadata=metadata)
        return dg.AssetMaterialization(key, metadata=metadata, tags={VERSION_TAG: version})

    def checked(
        self,
        key: dg.AssetCheckKey,
        passed: bool,
        is_error: bool,
        metadata: dict[str, Any],
        partition: str | None = None,
    ) -> Event:
        severity = dg.AssetCheckSeverity.ERROR if is_error else dg.AssetCheckSeverity.WARN
        if key in self.checks and (partition is None or [partition] == self.partition_keys):
            return dg.AssetCheckResult(
                asset_key=key.asset_key, check_name=key.name, passed=passed, severity=severity, metadata=metadata
            )
        return dg.AssetCheckEvaluation(
            key.asset_key, key.name, passed, metadata, severity=severity, partition=partition
        )

    def suites(self, outcomes: dict[str, Outcome], checked_again: set[str]) -> Events:
        for subject, outcome in outcomes.items():
            key = dg.AssetCheckKey(subject_key(subject), SUITE_CHECK)
            if subject in checked_again or key in self.checks:
                metadata = {"expectations": len(outcome.results), "findings": "\n".join(map(str, outcome.findings))}
                yield self.checked(key, not outcome.findings, bool(outcome.errors), metadata)
