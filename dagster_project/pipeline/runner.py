"""`settle run` as a function: one of the Dagster jobs, in this process."""

import uuid
import warnings
from concurrent.futures import ThreadPoolExecutor
from datetime import date

from dagster_project.core import clock
from dagster_project.core.findings import Refusal
from dagster_project.core.garbage import rare_garbage_collection
from dagster_project.core.workspace import Workspace
from dagster_project.pipeline import run_log
from dagster_project.pipeline.fingerprint import is_published
from dagster_project.pipeline.orchestration.run import FIRST_PARTITION, Progress, Run, open_run
from dagster_project.pipeline.transform.project import parsed_project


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
    current.progress("Starting")
    # Three slow starts overlap: Great Expectations' import, dbt's parse on a first run, and Dagster's import.
    current.start_tools()
    with ThreadPoolExecutor(1) as background, rare_garbage_collection(), warnings.catch_warnings():
        parsing = background.submit(parsed_project, current.workspace.state_dir)
        warnings.filterwarnings("ignore", message=".* is currently in beta")
        from dagster_project.pipeline.orchestration.in_process import execute

        parsing.result()
        execute(current)
