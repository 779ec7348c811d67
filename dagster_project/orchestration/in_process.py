"""Executes a job in this process, on the same storage that `settle ui` shows."""

from contextlib import redirect_stdout

import dagster as dg

from dagster_project.findings import Refusal
from dagster_project.orchestration.event_log import PooledEventLog
from dagster_project.orchestration.graph import build_definitions
from dagster_project.orchestration.home import dagster_home
from dagster_project.orchestration.run import Run


def execute(run: Run) -> None:
    """A failure is left in `run.failure`."""
    workspace, record = run.workspace, run.record
    job = build_definitions(workspace, run).resolve_job_def(record.job)
    home = dagster_home(workspace)
    event_log = {
        "module": PooledEventLog.__module__,
        "class": PooledEventLog.__name__,
        "config": {"base_dir": str(home / "history" / "runs")},
    }
    with (
        dg.DagsterInstance.local_temp(str(home), overrides={"event_log_storage": event_log}) as instance,
        (workspace.state_dir / "run.log").open("w", encoding="utf-8") as log,
        redirect_stdout(log),
    ):
        result = job.execute_in_process(
            instance=instance,
            run_id=record.run_id,
            partition_key=record.partition_key,
            run_config={"loggers": {"console": {"config": {"log_level": "CRITICAL"}}}},
            raise_on_error=False,
        )
    if not result.success and not run.failure:
        causes = [str(event.step_failure_data.error) for event in result.get_step_failure_events()]
        run.failure = Refusal("\n".join(["The run failed.", *causes]))
