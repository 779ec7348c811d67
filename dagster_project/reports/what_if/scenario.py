"""Runs a scenario in a scratch copy of the workspace, and compares it with the workspace as it stands."""

import os
import shutil
import tempfile
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from pathlib import Path

from dagster_project.core.database import open_warehouse
from dagster_project.core.findings import Refusal
from dagster_project.core.locking import run_lock
from dagster_project.core.workspace import Workspace
from dagster_project.ingest.hashes import input_hashes
from dagster_project.pipeline import runner
from dagster_project.pipeline.closed_months.basis import settling_settings
from dagster_project.pipeline.closed_months.store import closed_months
from dagster_project.pipeline.fingerprint import fingerprint, is_published
from dagster_project.pipeline.publishing.postgres import URL_VARIABLE
from dagster_project.reports.what_if import inputs
from dagster_project.reports.what_if.effects import Outcome, compare
from dagster_project.reports.what_if.settings import as_toml, changed_settings

FileChange = tuple[str | None, Path]


@dataclass(frozen=True)
class Scenario:
    settings: Mapping[str, str] = field(default_factory=dict)
    parameters: Mapping[str, str] = field(default_factory=dict)
    added: Sequence[FileChange] = ()
    replaced: Sequence[FileChange] = ()


def what_if(workspace: Workspace, scenario: Scenario, progress: Callable[..., None] | None = None) -> Outcome:
    workspace.require_inputs()
    settings = changed_settings(workspace.settings, scenario.settings)
    before, after = settling_settings(workspace.settings), settling_settings(settings)
    changes = [f"{name}: {before[name]} → {after[name]}" for name in scenario.settings]
    with _scratch_folder(workspace) as folder, _without_postgres():
        baseline, scratch = Workspace(folder / "baseline"), Workspace(folder / "scenario")
        with run_lock(workspace, "settle what-if"):
            last_closed = max((closed.manifest.month for closed in closed_months(workspace)), default=None)
            _copy(workspace, baseline, as_toml(workspace.settings), shutil.copy2)
            _copy_cache(workspace, baseline)
            if is_published(workspace, fingerprint(workspace)):
                _link(workspace.warehouse, baseline.warehouse)
        _copy(baseline, scratch, as_toml(settings), _link)
        changes += [inputs.replace_file(scratch, *change) for change in scenario.replaced]
        changes += [inputs.add_file(scratch, *change) for change in scenario.added]
        if not baseline.warehouse.exists():
            _run(baseline, "The workspace does not run as it stands.", progress)
        if scenario.parameters:
            if inputs.parameter_files(baseline) != inputs.parameter_files(scratch):
                raise Refusal("Change rule parameters either with --parameter or with a file, not both.")
            with open_warehouse(baseline) as db:
                changes += inputs.set_parameters(scratch, db, scenario.parameters)
        _copy_cache(baseline, scratch)
        _run(scratch, "The scenario does not run.", progress)
        return compare(baseline, scratch, changes, last_closed)


def _run(workspace: Workspace, failure: str, progress: Callable[..., None] | None) -> None:
    try:
        runner.run(workspace, progress=progress)
    except Refusal as refusal:
        raise Refusal(f"{failure} {refusal.message}", refusal.findings) from None


@contextmanager
def _scratch_folder(workspace: Workspace) -> Iterator[Path]:
    """Beside the workspace's caches: its data stay on its own disk, where they can be linked rather than copied."""
    workspace.state_dir.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory(prefix="what-if-", dir=workspace.state_dir, ignore_cleanup_errors=True) as folder:
        yield Path(folder)


@contextmanager
def _without_postgres() -> Iterator[None]:
    url = os.environ.pop(URL_VARIABLE, None)
    try:
        yield
    finally:
        if url is not None:
            os.environ[URL_VARIABLE] = url


def _copy(source: Workspace, target: Workspace, settings: str, copy_file: Callable[[Path, Path], object]) -> None:
    """Without the closed months: they are compared as they would be restated."""
    target.inputs_dir.mkdir(parents=True)
    target.settings_file.write_text(settings, encoding="utf-8")
    for name in input_hashes(source):
        (target.inputs_dir / name).parent.mkdir(parents=True, exist_ok=True)
        copy_file(source.inputs_dir / name, target.inputs_dir / name)


def _copy_cache(source: Workspace, target: Workspace) -> None:
    """Entries are named after their content and never edited, so links to them are safe."""
    with suppress(FileNotFoundError):
        shutil.copytree(source.state_dir / "cache", target.state_dir / "cache", copy_function=_link)


def _link(source: Path | str, target: Path | str) -> None:
    try:
        os.link(source, target)
    except OSError:
        shutil.copy2(source, target)
