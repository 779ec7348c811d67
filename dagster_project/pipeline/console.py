"""`settle dbt`: dbt itself, on the staged inputs and in a build of its own, which nothing is published from."""

import os
import shutil
import subprocess
from collections.abc import Callable, Sequence
from pathlib import Path

from dagster_project.core.findings import Refusal
from dagster_project.core.locking import run_lock
from dagster_project.core.processes import child_variables
from dagster_project.core.workspace import Workspace
from dagster_project.pipeline.fingerprint import fingerprint
from dagster_project.pipeline.staged import stage
from dagster_project.pipeline.transform.engines import DuckDBEngine
from dagster_project.pipeline.transform.project import DBT_COMMAND, Project, dbt_variables, shipped_compiled_manifest
from dagster_project.pipeline.transform.replay import open_build, replay, save_build

_READING_TABLES = {"build", "run", "test", "show", "compile", "docs", "run-operation", "retry"}
_READING_FILES = {"ls", "list", "parse", "seed", "snapshot", "source", "clone", "debug"}
_CHANGING_THE_PROJECT = {"init", "deps", "clean"}


def run_dbt(workspace: Workspace, arguments: Sequence[str], progress: Callable[[str], None]) -> int:
    """Returns dbt's exit status."""
    verbs = _READING_TABLES | _READING_FILES | _CHANGING_THE_PROJECT
    verb = next((argument for argument in arguments if argument in verbs), None)
    if verb is None or {"--help", "-h"} & set(arguments):
        return _dbt(arguments, child_variables())
    if verb in _CHANGING_THE_PROJECT:
        raise Refusal(f"`dbt {verb}` would change the installed project. Your own models go in {workspace.models_dir}.")
    workspace.require_inputs()
    folder, project = workspace.state_dir / "dbt", Project(workspace)
    # Serving the pages of `docs generate` goes on for hours, and reads nothing else.
    if verb == "docs" and "serve" in arguments:
        if not (folder / "target" / "index.html").exists():
            raise Refusal("Run `settle dbt docs generate` first.")
        return _dbt(arguments, dbt_variables(folder))
    with run_lock(workspace, f"settle dbt {verb}"):
        stage(workspace, progress).require_sound()
        progress("Parsing the models")
        _ = project.manifest
        if verb in _READING_TABLES:
            _fill(folder, project, progress)
        return _dbt(arguments, project.prepare(folder) | DuckDBEngine(workspace).prepare_build())


def _fill(folder: Path, project: Project, progress: Callable[[str], None]) -> None:
    """Any model can be shown or tested at once. One that fails is left for dbt to explain."""
    workspace, note = project.workspace, folder / "fingerprint"
    current = fingerprint(workspace)
    if note.exists() and note.read_text(encoding="ascii") == current:
        return
    progress("Replaying the models")
    try:
        manifest = project.compiled_manifest
    except Refusal:
        manifest = shipped_compiled_manifest(workspace.state_dir)
    shutil.rmtree(folder, ignore_errors=True)
    with open_build(workspace) as db:
        project.custom.install()
        replay(db, workspace, manifest, project.custom)
        save_build(db, folder / workspace.build_database.name)
    note.write_text(current, encoding="ascii")


def _dbt(arguments: Sequence[str], variables: dict[str, str]) -> int:
    return subprocess.run([*DBT_COMMAND, *arguments], env=os.environ | variables, check=False).returncode
