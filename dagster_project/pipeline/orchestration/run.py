"""One run's hold on a workspace: the lock, the record, and the state of each stage. No Dagster here."""

from collections.abc import Callable, Iterator
from contextlib import ExitStack, closing, contextmanager, suppress
from dataclasses import asdict, replace
from datetime import date
from functools import cached_property

import duckdb

from dagster_project.core.findings import Refusal
from dagster_project.core.locking import LockHeld, run_lock
from dagster_project.core.query_settings import QuerySource
from dagster_project.core.workspace import Workspace
from dagster_project.ingest.databases.fetch import Fetched, fetch
from dagster_project.pipeline import run_log
from dagster_project.pipeline.alerts import alert_message
from dagster_project.pipeline.fingerprint import fingerprint, product_digest
from dagster_project.pipeline.publishing.warehouse import publish_warehouse
from dagster_project.pipeline.quality.outcome import Outcome
from dagster_project.pipeline.quality.runner import Checked, SuiteRunner
from dagster_project.pipeline.quality.suites import Suite, own_suites, shipped_suites
from dagster_project.pipeline.run_log import RunRecord
from dagster_project.pipeline.staged import Staged, stage, stopped_by
from dagster_project.pipeline.transform.build import Build
from dagster_project.pipeline.transform.engines import Engine, load_engine
from dagster_project.pipeline.transform.project import Project
from dagster_project.pipeline.webhook import report_alert, report_failure

Progress = Callable[[str], None]


class Run:
    """What the assets of one run share.

    Any of them may be launched alone, or in a process of its own, so each asks for all that it rests on. What is up to
    date costs next to nothing.
    """

    def __init__(self, workspace: Workspace, record: RunRecord, progress: Progress) -> None:
        self.workspace = workspace
        self.record = record
        self.progress = progress
        self.status = "finished"
        self.failure: BaseException | None = None
        # Whether to trust nothing that earlier runs built or checked.
        self.afresh = False
        # Whether a person chose the assets, and so wants them built even if they are up to date.
        self.is_chosen = True
        # Whether it is known before they are read that some inputs have to be checked.
        self.will_check_inputs = False
        self.has_reported_inputs = False
        self.project = Project(workspace, record.engine)
        self._started = ExitStack()
        self._fetched: dict[str, Fetched] = {}

    def fetch(self, source: QuerySource, first_day: date, last_day: date) -> Fetched:
        """Once in a run, and before anything is staged."""
        if source.name not in self._fetched:
            self.progress(f"Fetching {source.name}")
            self._fetched[source.name] = fetch(self.workspace, source, first_day, last_day)
            self.record = replace(self.record, fingerprint=fingerprint(self.workspace))
        return self._fetched[source.name]

    @cached_property
    def engine(self) -> Engine:
        return self._started.enter_context(closing(load_engine(self.record.engine, self.workspace, self.progress)))

    @cached_property
    def staged(self) -> Staged:
        def on_parsed() -> None:
            # Great Expectations then has just the time to start, and takes no core from the parsing.
            if self.will_check_inputs:
                _ = self.suite_runner

        return stage(self.workspace, self.progress, self.engine.map_tasks, on_parsed)

    @cached_property
    def build(self) -> Build:
        self.staged.require_sound()
        build = Build(self.project, self.engine, self.staged.versions, self.record.fingerprint, afresh=self.afresh)
        return self._started.enter_context(closing(build))

    @cached_property
    def suites(self) -> list[Suite]:
        return shipped_suites() + own_suites(self.workspace, self.project.manifest)

    @cached_property
    def suite_runner(self) -> SuiteRunner:
        return self._started.enter_context(closing(SuiteRunner(self.workspace)))

    @cached_property
    def _checked(self) -> Checked:
        return Checked(self.workspace, product_digest(), lambda: self.suite_runner, afresh=self.afresh)

    def warm_up_suites(self, *, of_tables: bool = False) -> None:
        """Starts Great Expectations, which takes seconds, if it will be needed."""
        if self._checked.outdated(*(self._of_tables(self.build.versions) if of_tables else self._of_inputs())):
            _ = self.suite_runner

    def check_inputs(self, subjects: set[str] | None = None) -> tuple[dict[str, Outcome], set[str]]:
        """The outcome of each subject's suites, and the subjects that had to be checked again."""
        return self._check(*self._of_inputs(), subjects)

    def check_tables(self, subjects: set[str] | None = None) -> tuple[dict[str, Outcome], set[str]]:
        """The same for the marts and the user's models, as they are built."""
        return self._check(*self._of_tables(self.build.ledger.versions), subjects)

    def _of_inputs(self) -> tuple[list[Suite], dict[str, str]]:
        versions = {f"inputs.{name}": version for name, version in self.staged.versions.items()}
        return [suite for suite in self.suites if suite.layer == "inputs"], versions

    def _of_tables(self, built: dict[str, str]) -> tuple[list[Suite], dict[str, str]]:
        versions = {f"{node['schema']}.{node['alias']}": built.get(key, "") for key, node in self.build.nodes.items()}
        return [suite for suite in self.suites if suite.layer != "inputs"], versions

    def _check(
        self, suites: list[Suite], versions: dict[str, str], subjects: set[str] | None
    ) -> tuple[dict[str, Outcome], set[str]]:
        suites = [suite for suite in suites if subjects is None or suite.subject in subjects]
        outdated = {suite.subject for suite in self._checked.outdated(suites, versions)}
        return self._checked.outcomes(suites, versions), outdated

    def publish(self) -> None:
        """Refuses unless every model is up to date and every check has passed."""
        outcome = sum([*self.check_inputs()[0].values(), *self.check_tables()[0].values()], self.build.outcome())
        if outcome.errors:
            raise stopped_by(outcome.errors)
        rows = {
            "findings": [asdict(finding) for finding in outcome.findings],
            "check_results": outcome.results,
            "runs": run_log.history(self.workspace, self.record.ended("published")),
        }
        publish_warehouse(self.workspace, self.project.manifest, rows)
        self.status = "published"

    def close(self) -> None:
        self._started.close()
        if self.failure is None:
            run_log.record(self.workspace, self.record.ended(self.status))
            self._alert()
            return
        ended = self.record.ended("failed", str(self.failure) or type(self.failure).__name__)
        with suppress(OSError):  # The disk may be what failed.
            run_log.record(self.workspace, ended)
        report_failure(self.workspace, ended)

    def _alert(self) -> None:
        partition_key = self.record.partition_key
        if self.status == "published" and partition_key and (message := alert_message(self.workspace, partition_key)):
            report_alert(self.workspace, self.record.ended(self.status, message))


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
        # Under another executor, each step opens the run anew.
        if (earlier := run_log.recorded(workspace).get(run_id)) and earlier.status in ("finished", "published"):
            run.record, run.status = replace(run.record, started_at=earlier.started_at), earlier.status
        try:
            run_log.record(workspace, run.record)
            yield run
        except BaseException as error:
            run.failure = run.failure or error
            raise
        finally:
            run.close()


@contextmanager
def failing_plainly(run: Run, doing: str) -> Iterator[None]:
    """Ends the block with `run.failure` set. Only a fault of the product's own is raised."""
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
