"""What the asset modules have in common."""

from collections.abc import Iterator
from contextlib import contextmanager

import dagster as dg
import duckdb

from dagster_project.core.findings import Refusal
from dagster_project.pipeline import run_log
from dagster_project.pipeline.orchestration.run import FIRST_PARTITION, Run
from dagster_project.pipeline.quality.suites import Outcome

TIMEZONE = "Asia/Shanghai"
DAYS = dg.DailyPartitionsDefinition(start_date=str(FIRST_PARTITION), timezone=TIMEZONE, end_offset=1)
MONTHS = dg.MonthlyPartitionsDefinition(
    start_date=f"{FIRST_PARTITION:%Y-%m}", fmt="%Y-%m", timezone=TIMEZONE, end_offset=1
)
# Any run brings every partition up to date, so a backfill never needs a second one.
ONE_RUN = dg.BackfillPolicy.single_run()

MOST_PARTITIONS_REPORTED = 400

SUITE_CHECK = "great_expectations"


def input_key(table: str) -> dg.AssetKey:
    return dg.AssetKey(["inputs", table])


def mart_key(mart: str) -> dg.AssetKey:
    return dg.AssetKey(["marts", mart])


@contextmanager
def step(run: Run, doing: str) -> Iterator[None]:
    """Shows progress, and keeps a failure for the run's record in words that a user can act on."""
    run.progress(doing)
    try:
        yield
    except GeneratorExit:
        raise
    except Refusal as refusal:
        run.failure = refusal
    except duckdb.OutOfMemoryException as error:
        run.failure = Refusal(f"{doing} needs more memory; raise resources.memory_mb in settle.toml. {error}")
    except (OSError, duckdb.IOException, duckdb.FatalException, duckdb.TransactionException) as error:
        run.failure = Refusal(f"{doing} failed: {error}")
    except BaseException as error:
        run.failure = error
        raise
    else:
        return
    raise dg.Failure(str(run.failure), allow_retries=False)


def suite_result(asset_key: dg.AssetKey, outcome: Outcome) -> dg.AssetCheckResult:
    return dg.AssetCheckResult(
        asset_key=asset_key,
        check_name=SUITE_CHECK,
        passed=not outcome.findings,
        severity=dg.AssetCheckSeverity.ERROR if outcome.errors else dg.AssetCheckSeverity.WARN,
        metadata={"expectations": len(outcome.results), "findings": "\n".join(map(str, outcome.findings))},
    )


def report_partitions(context: dg.AssetExecutionContext, asset_key: dg.AssetKey, partition_keys: set[str]) -> None:
    """A run covers more partitions than its own. Marks the latest of them that the UI still shows as missing."""
    missing = partition_keys - context.instance.get_materialized_partitions(asset_key)
    for key in sorted(missing)[-MOST_PARTITIONS_REPORTED:]:
        context.log_event(dg.AssetMaterialization(asset_key, partition=key))


def fail_interrupted_runs(instance: dg.DagsterInstance, run: Run) -> None:
    """Dagster would count a killed run as going for ever, and ten of them would stop its queue.

    A run that once held the workspace is over, since this one holds it now.
    """
    over = {earlier["run_id"] for earlier in run_log.history(run.workspace, run.record)} - {run.record.run_id}
    for stale in instance.get_runs(dg.RunsFilter(statuses=[dg.DagsterRunStatus.STARTED])):
        if stale.run_id in over:
            instance.report_run_failed(stale, "The run was interrupted.")
