"""One run's hold on a workspace: the lock, the record, and proof of which stages have passed. No Dagster here."""

import json
import os
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from datetime import date
from functools import cached_property
from pathlib import Path

from dagster_project.core.files import replacing
from dagster_project.core.findings import Refusal
from dagster_project.core.locking import LockHeld, run_lock
from dagster_project.core.workspace import Workspace
from dagster_project.pipeline import run_log
from dagster_project.pipeline.fingerprint import fingerprint
from dagster_project.pipeline.quality.suites import Outcome, SuiteRunner
from dagster_project.pipeline.run_log import RunRecord
from dagster_project.pipeline.transform.engines import Engine, load_engine
from dagster_project.pipeline.webhook import report_failure

Progress = Callable[[str], None]

FIRST_PARTITION = date(2015, 1, 1)
STAGES = ("tables", "readings", "sources", "models", "marts")


class Run:
    """What the assets of one run share. They may also be launched a few at a time from Dagster's UI, so each stage
    leaves a note of the files that it passed on, and later ones ask for those notes."""

    def __init__(self, workspace: Workspace, record: RunRecord, progress: Progress) -> None:
        self.workspace = workspace
        self.record = record
        self.progress = progress
        self.status = "finished"
        self.failure: BaseException | None = None

    @cached_property
    def suites(self) -> SuiteRunner:
        return SuiteRunner(self.workspace)

    @cached_property
    def engine(self) -> Engine:
        return load_engine(self.record.engine, self.workspace, self.progress)

    def start_tools(self) -> None:
        """Both start when first needed; asking early lets them do so beside other work."""
        _ = self.engine, self.suites

    def begin(self, stage: str) -> None:
        """Redoing a stage outdates it and all after it."""
        for later in reversed(STAGES[STAGES.index(stage) :]):
            self._note(later).unlink(missing_ok=True)

    def finish(self, stage: str, outcome: Outcome) -> None:
        with replacing(self._note(stage), durable=False) as scratch:
            scratch.write_text(json.dumps({"fingerprint": self.record.fingerprint, **outcome.to_json()}), "utf-8")

    def outcome_through(self, last_stage: str) -> Outcome:
        """All that the stages up to this one found. Refuses if one is out of date or found an error."""
        total = Outcome()
        for stage in STAGES[: STAGES.index(last_stage) + 1]:
            note = json.loads(self._note(stage).read_text("utf-8")) if self._note(stage).exists() else {}
            if note.get("fingerprint") != self.record.fingerprint:
                raise Refusal(f"The {stage} stage has not passed on the current files. Launch the job settle_all.")
            total += Outcome.from_json(note)
        if errors := list(dict.fromkeys(total.errors)):
            count = "1 error" if len(errors) == 1 else f"{len(errors)} errors"
            raise Refusal(f"{count} stopped the run. Nothing was published.", errors)
        return total

    def _note(self, stage: str) -> Path:
        return self.workspace.state_dir / "stages" / f"{stage}.json"

    def close(self) -> None:
        for started in {"suites", "engine"} & vars(self).keys():
            getattr(self, started).close()
        if self.failure is None:
            run_log.record(self.workspace, self.record.ended(self.status))
            return
        ended = self.record.ended("failed", str(self.failure) or type(self.failure).__name__)
        with suppress(OSError):  # The disk may be what failed.
            run_log.record(self.workspace, ended)
        report_failure(self.workspace, ended)


@contextmanager
def open_run(
    workspace: Workspace, run_id: str, job: str, partition_key: str | None, engine: str | None, progress: Progress
) -> Iterator[Run]:
    workspace.require_inputs()
    engine = engine or workspace.settings.engine
    with ExitStack() as held:
        try:
            held.enter_context(run_lock(workspace, f"a run of {job}"))
        except LockHeld as refusal:
            report_failure(workspace, RunRecord(run_id, job, engine, "", partition_key).ended("failed", str(refusal)))
            raise
        workspace.stamp()
        run = Run(workspace, RunRecord(run_id, job, engine, fingerprint(workspace), partition_key), progress)
        try:
            run_log.record(workspace, run.record)
            yield run
        except BaseException as error:
            run.failure = run.failure or error
            raise
        finally:
            run.close()


@contextmanager
def environment(variables: dict[str, str]) -> Iterator[None]:
    """dagster-dbt hands dbt this process's environment, and takes no other."""
    before = {name: os.environ.get(name) for name in variables}
    os.environ.update(variables)
    try:
        yield
    finally:
        for name, value in before.items():
            if value is None:
                del os.environ[name]
            else:
                os.environ[name] = value
