"""Replays the workspace against its warehouse, or a scenario in a scratch copy against the workspace."""

import os
import shutil
import tempfile
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path

from dagster_project.core.database import open_warehouse
from dagster_project.core.findings import Refusal
from dagster_project.core.locking import run_lock
from dagster_project.core.workspace import Workspace
from dagster_project.ingest.hashes import input_hashes
from dagster_project.pipeline.closed_months.basis import settling_settings
from dagster_project.pipeline.closed_months.store import closed_months
from dagster_project.pipeline.fingerprint import fingerprint, is_published
from dagster_project.pipeline.preview import write_preview
from dagster_project.pipeline.publishing.dictionary import Manifest
from dagster_project.pipeline.transform.project import Project
from dagster_project.reports.summary import Summary, summarise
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
    with _scratch_folder(workspace) as folder:
        baseline, scratch = Workspace(folder / "baseline"), Workspace(folder / "scenario")
        with run_lock(workspace, "settle what-if"):
            last_closed, manifest = _last_closed_month(workspace), Project(workspace).compiled_manifest
            _copy(workspace, baseline, as_toml(workspace.settings), shutil.copy2)
            _copy_cache(workspace, baseline)
            if is_published(workspace, fingerprint(workspace)):
                _link(workspace.warehouse, baseline.warehouse)
        _copy(baseline, scratch, as_toml(settings), _link)
        changes += [inputs.replace_file(scratch, *change) for change in scenario.replaced]
        changes += [inputs.add_file(scratch, *change) for change in scenario.added]
        if not baseline.warehouse.exists():
            _replay(baseline, manifest, "The workspace does not run as it stands.", progress)
        if scenario.parameters:
            if inputs.parameter_files(baseline) != inputs.parameter_files(scratch):
                raise Refusal("Change rule parameters either with --parameter or with a file, not both.")
            with open_warehouse(baseline) as db:
                changes += inputs.set_parameters(scratch, db, scenario.parameters)
        _copy_cache(baseline, scratch)
        _replay(scratch, manifest, "The scenario does not run.", progress)
        return compare(baseline, scratch, changes, last_closed)


def preview(workspace: Workspace, progress: Callable[..., None] | None = None) -> tuple[Summary, Outcome]:
    """What a run would publish, and who would gain or lose against the warehouse."""
    workspace.require_inputs()
    with run_lock(workspace, "settle preview"), _scratch_folder(workspace) as folder:
        previewed = Workspace(folder)
        write_preview(workspace, previewed.warehouse, progress)
        published = workspace if workspace.warehouse.exists() else None
        return summarise(previewed), compare(published, previewed, [], _last_closed_month(workspace))


def _last_closed_month(workspace: Workspace) -> date | None:
    return max((closed.manifest.month for closed in closed_months(workspace)), default=None)


def _replay(copy: Workspace, manifest: Manifest, failure: str, progress: Callable[..., None] | None) -> None:
    try:
        write_preview(copy, copy.warehouse, progress, manifest)
    except Refusal as refusal:
        raise Refusal(f"{failure} {refusal.message}", refusal.findings) from None


@contextmanager
def _scratch_folder(workspace: Workspace) -> Iterator[Path]:
    """Beside the workspace's caches: its data stay on its own disk, where they can be linked rather than copied."""
    workspace.state_dir.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory(prefix="what-if-", dir=workspace.state_dir, ignore_cleanup_errors=True) as folder:
        yield Path(folder)


def _copy(source: Workspace, target: Workspace, settings: str, copy_file: Callable[[Path, Path], object]) -> None:
    """With the closed months, since a rule may keep a closed fund and move its change to an open month."""
    target.inputs_dir.mkdir(parents=True)
    target.settings_file.write_text(settings, encoding="utf-8")
    for name in input_hashes(source):
        (target.inputs_dir / name).parent.mkdir(parents=True, exist_ok=True)
        copy_file(source.inputs_dir / name, target.inputs_dir / name)
    for folder in (source.closed_dir, source.models_dir, source.expectations_dir):
        with suppress(FileNotFoundError):
            shutil.copytree(folder, target.root / folder.name)


def _copy_cache(source: Workspace, target: Workspace) -> None:
    """Entries are named after their content and never edited, so links to them are safe."""
    with suppress(FileNotFoundError):
        shutil.copytree(source.state_dir / "cache", target.state_dir / "cache", copy_function=_link)


def _link(source: Path | str, target: Path | str) -> None:
    try:
        os.link(source, target)
    except OSError:
        shutil.copy2(source, target)
