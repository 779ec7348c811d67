"""`settle run` as a function: one of the Dagster jobs, in this process."""

import gc
import uuid
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, redirect_stdout
from datetime import date

from dagster_project import clock, run_log
from dagster_project.findings import Refusal
from dagster_project.fingerprint import is_published
from dagster_project.orchestration.home import dagster_home
from dagster_project.orchestration.run import Progress, Run, open_run
from dagster_project.transform.project import parsed_project
from dagster_project.workspace import Workspace

FIRST_PARTITION = date(2015, 1, 1)


def run(
    workspace: Workspace,
    *,
    month: date | None = None,
    day: date | None = None,
    engine: str | None = None,
    force: bool = False,
    progress: Progress | None = None,
) -> bool:
    """Bring the warehouse up to date with the files. Returns False if it already was, and raises Refusal on errors.

    A month or a day chooses the job and its partition; the marts depend on the files alone.
    """
    job, partition_key = _choose_job(month, day)
    workspace = Workspace(workspace.root)  # The caller's may have read settings that have changed since.
    with open_run(workspace, str(uuid.uuid4()), job, partition_key, engine, progress or (lambda _: None)) as current:
        if not force and _is_up_to_date(current):
            current.status = "unchanged"
            return False
        _execute(current)
        if current.failure:
            raise current.failure
    return True


def _choose_job(month: date | None, day: date | None) -> tuple[str, str | None]:
    asked = month or day
    if asked is None:
        return "settle_all", None
    job, partition_key = ("settle_month", f"{asked:%Y-%m}") if month else ("daily_readings", str(asked))
    if not FIRST_PARTITION <= asked <= clock.now().date():
        raise Refusal(f"{partition_key} is not between {FIRST_PARTITION} and today.")
    return job, partition_key


def _is_up_to_date(current: Run) -> bool:
    # A run can fail after the warehouse is in place, while it publishes to PostgreSQL.
    earlier = run_log.history(current.workspace, current.record)[:-1]
    ended_well = not earlier or earlier[-1]["status"] in ("published", "unchanged")
    return ended_well and is_published(current.workspace, current.record.fingerprint, current.record.engine)


def _execute(current: Run) -> None:
    workspace, record = current.workspace, current.record
    current.progress("Starting")
    # Three slow starts overlap: Great Expectations' import, dbt's parse on a first run, and Dagster's import.
    _ = current.engine, current.suites
    with ThreadPoolExecutor(1) as background, _rare_garbage_collection():
        parsing = background.submit(parsed_project, workspace.state_dir)
        import dagster as dg

        from dagster_project.orchestration.graph import build_definitions

        parsing.result()
        job = build_definitions(workspace, current).resolve_job_def(record.job)
        with (
            dg.DagsterInstance.from_config(str(dagster_home(workspace))) as instance,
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
    if not result.success and not current.failure:
        causes = [str(event.step_failure_data.error) for event in result.get_step_failure_events()]
        current.failure = Refusal("\n".join(["The run failed.", *causes]))


@contextmanager
def _rare_garbage_collection() -> Iterator[None]:
    """Dagster and dbt load millions of long-lived objects, and looking for cycles among them costs seconds."""
    thresholds = gc.get_threshold()
    gc.set_threshold(50_000, 20, 100)
    try:
        yield
    finally:
        gc.set_threshold(*thresholds)
