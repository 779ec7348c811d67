"""Executes a job in this process, on the same storage that `settle ui` shows."""

import io
from contextlib import redirect_stderr, redirect_stdout

import dagster as dg
from sqlalchemy.exc import DatabaseError

from dagster_project.core.findings import Refusal
from dagster_project.pipeline.orchestration.event_log import PooledEventLog
from dagster_project.pipeline.orchestration.graph import build_definitions
from dagster_project.pipeline.orchestration.home import dagster_home
from dagster_project.pipeline.orchestration.run import Run
from dagster_project.pipeline.orchestration.shared import fail_interrupted_runs


def execute(run: Run) -> None:
    """A failure is left in `run.failure`."""
    job = build_definitions(run.workspace, run).resolve_job_def(run.record.job)
    home = dagster_home(run.workspace)
    event_log = {
        "module": PooledEventLog.__module__,
        "class": PooledEventLog.__name__,
        "config": {"base_dir": str(home / "history" / "runs")},
    }
    # What Dagster and dbt print is in their own logs too; the terminal gets progress and the outcome.
    chatter = io.StringIO()
    try:
        with (
            redirect_stdout(chatter),
            redirect_stderr(chatter),
            dg.DagsterInstance.local_temp(str(home), overrides={"event_log_storage": event_log}) as instance,
        ):
            fail_interrupted_runs(instance, run)
            result = job.execute_in_process(
                instance=instance,
                run_id=run.record.run_id,
                partition_key=run.record.partition_key,
                run_config={"loggers": {"console": {"config": {"log_level": "CRITICAL"}}}},
                raise_on_error=False,
            )
    except DatabaseError as error:
        run.failure = Refusal(
            f"Dagster cannot keep its records ({error.orig}). Is the disk out of space? If not, delete {home}."
        )
        return
    if not result.success and not run.failure:
        causes = [str(event.step_failure_data.error) for event in result.get_step_failure_events()]
        run.failure = Refusal("\n".join(["The run failed.", *causes]))
