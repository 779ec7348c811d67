"""What a run would publish, by replaying the compiled SQL. Neither the warehouse nor the private build is touched."""

import shutil
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from dataclasses import asdict
from pathlib import Path

import duckdb

from dagster_project.core.locking import run_lock
from dagster_project.core.workspace import Workspace
from dagster_project.pipeline.publishing.dictionary import Manifest
from dagster_project.pipeline.publishing.warehouse import write_warehouse
from dagster_project.pipeline.quality.outcome import Outcome
from dagster_project.pipeline.quality.runner import SuiteRunner
from dagster_project.pipeline.quality.suites import own_suites
from dagster_project.pipeline.staged import stage, stopped_by
from dagster_project.pipeline.transform import verdicts
from dagster_project.pipeline.transform.project import Project
from dagster_project.pipeline.transform.replay import open_build, replay, save_build

Progress = Callable[[str], None]


@contextmanager
def replayed(workspace: Workspace, progress: Progress | None = None) -> Iterator[duckdb.DuckDBPyConnection]:
    """A connection on which the marts need no prefix. Refuses what a run would."""
    with _replayed(workspace, progress, None) as (db, _, _):
        db.execute("use build.marts")
        yield db


def write_preview(
    workspace: Workspace, file: Path, progress: Progress | None = None, manifest: Manifest | None = None
) -> None:
    """Writes the warehouse that a run would publish, less the record of runs and what the shipped suites find.

    A copy of a workspace can be given the original's compiled manifest.
    """
    with _replayed(workspace, progress, manifest) as (db, manifest, outcome):
        rows = {"findings": [asdict(finding) for finding in outcome.findings], "check_results": outcome.results}
        write_warehouse(db, workspace, file, manifest, rows)


@contextmanager
def _replayed(
    workspace: Workspace, progress: Progress | None, manifest: Manifest | None
) -> Iterator[tuple[duckdb.DuckDBPyConnection, Manifest, Outcome]]:
    project, progress = Project(workspace), progress or (lambda _: None)
    workspace.require_inputs()
    with run_lock(workspace, "a preview"), open_build(workspace) as db:
        stage(workspace, progress).require_sound()
        progress("Compiling the models")
        manifest = manifest or project.compiled_manifest
        project.custom.install()
        progress("Replaying the models")
        outcome = replay(db, workspace, manifest, project.custom)
        if outcome.errors:
            raise verdicts.refusal(outcome.errors)
        outcome += _check_own_suites(db, workspace, manifest)
        if outcome.errors:
            raise stopped_by(outcome.errors)
        yield db, manifest, outcome


def _check_own_suites(db: duckdb.DuckDBPyConnection, workspace: Workspace, manifest: Manifest) -> Outcome:
    """Great Expectations takes longer to start than the replay takes, so it does only for a workspace's own suites."""
    if not (suites := own_suites(workspace, manifest)):
        return Outcome()
    folder = workspace.state_dir / "preview"
    shutil.rmtree(folder, ignore_errors=True)
    with closing(SuiteRunner(workspace)) as runner:
        save_build(db, folder / "build.duckdb")
        outcomes = runner.validate(suites, folder / "build.duckdb")
    shutil.rmtree(folder, ignore_errors=True)
    return sum(outcomes, Outcome())
