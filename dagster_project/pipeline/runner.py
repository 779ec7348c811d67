"""`settle run` as a function: one of the Dagster jobs, in this process."""

import uuid
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from datetime import date, timedelta
from importlib import import_module

from dagster_project.core import clock
from dagster_project.core.findings import Refusal
from dagster_project.core.garbage import rare_garbage_collection
from dagster_project.core.workspace import Workspace
from dagster_project.ingest.hashes import unhashed_bytes
from dagster_project.pipeline import run_log
from dagster_project.pipeline.fingerprint import is_published
from dagster_project.pipeline.orchestration.outline import staged_outline
from dagster_project.pipeline.orchestration.run import Progress, Run, failing_plainly, open_run
from dagster_project.pipeline.transform.project import parsed_project

EARLIEST_DAY = date(2015, 1, 1)
LONG_READ_BYTES = 100 * 10**6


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

    A month or a day chooses the job, its partition and what is fetched; the marts depend on the files alone.
    """
    job, partition_key = _choose_job(month, day)
    workspace = Workspace(workspace.root)  # The caller's may have read settings that have changed since.
    is_long = unhashed_bytes(workspace) > LONG_READ_BYTES
    with ExitStack() as held:
        held.enter_context(rare_garbage_collection())
        # Opening the run hashes the new files, which leaves a core free.
        with ThreadPoolExecutor(1) as background:
            if is_long:
                background.submit(import_module, "dagster_project.pipeline.orchestration.in_process")
            opening = open_run(workspace, str(uuid.uuid4()), job, partition_key, engine, progress or (lambda _: None))
            current = held.enter_context(opening)
        if month:
            _fetch(current, month, clock.next_month(month) - timedelta(days=1))
        elif day:
            _fetch(current, day, day)
        if not force and _is_up_to_date(current):
            current.status = "unchanged"
            return False
        current.afresh, current.is_chosen = force, False
        current.will_check_inputs = is_long or not workspace.build_database.exists()
        _execute(current, month or day)
        if current.failure:
            raise current.failure
    return True


def _choose_job(month: date | None, day: date | None) -> tuple[str, str | None]:
    asked = month or day
    if asked is None:
        return "settle_all", None
    job, partition_key = ("settle_month", f"{asked:%Y-%m}") if month else ("daily_readings", str(asked))
    if not EARLIEST_DAY <= asked <= clock.now().date():
        raise Refusal(f"{partition_key} is not between {EARLIEST_DAY} and today.")
    return job, partition_key


def _fetch(current: Run, first_day: date, last_day: date) -> None:
    with failing_plainly(current, "Fetching from a database"):
        for source in current.workspace.settings.query_sources:
            current.fetch(source, first_day, last_day)
    if current.failure:
        raise current.failure


def _is_up_to_date(current: Run) -> bool:
    ended_well = run_log.last_ended_well(current.workspace, but=current.record.run_id)
    return ended_well and is_published(current.workspace, current.record.fingerprint, current.record.engine)


def _execute(current: Run, asked: date | None) -> None:
    """The inputs are staged first, so that Dagster is asked only for what they outdate."""
    current.progress("Starting")
    _ = current.engine
    # The slow starts overlap: dbt's parse on a first run, and the imports of Great Expectations, dbt and Dagster.
    with failing_plainly(current, "Reading the inputs"), ThreadPoolExecutor(1) as background:
        background.submit(parsed_project, current.workspace.state_dir, current.engine.name)
        if not current.staged.errors:
            # A broken suite or model of the workspace is refused here, before anything is built.
            current.warm_up_suites()
            if current.build.outdated():
                current.build.warm_up()
        narrowing = background.submit(_narrow, current)
        outline = staged_outline(current.project, asked)
        from dagster_project.pipeline.orchestration.in_process import execute

        execute(current, outline, narrowing)


def _narrow(current: Run) -> None:
    if not current.staged.errors:
        current.build.narrow()
        current.warm_up_suites(of_tables=True)
