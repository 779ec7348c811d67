"""What of a workspace decides the shape of its asset graph."""

import json
import os
from contextlib import suppress
from dataclasses import dataclass
from datetime import date, timedelta

from dagster_project.core import clock
from dagster_project.core.files import replacing
from dagster_project.core.findings import Refusal
from dagster_project.core.locking import run_lock
from dagster_project.core.workspace import Workspace
from dagster_project.pipeline.periods import READING_TABLES, days_with_readings, first_month_read
from dagster_project.pipeline.publishing.dictionary import Manifest
from dagster_project.pipeline.quality.suites import own_suites, shipped_suites
from dagster_project.pipeline.staged import stage
from dagster_project.pipeline.transform.project import Project, parsed_project, read_manifest

_LOADER_VARIABLE = "SETTLE_OUTLINED_BY"


@dataclass(frozen=True)
class Outline:
    """`subjects` are the tables that have a suite, and `reading_tables` the kinds of meter file in use."""

    manifest: Manifest
    subjects: list[str]
    first_day: str
    first_month: str
    reading_tables: list[str]


def staged_outline(project: Project, asked: date | None = None) -> Outline:
    """Under the lock, once the inputs are staged. The partitions reach back to the day asked for, if any."""
    days = days_with_readings(project.workspace)
    first_read = min((date.fromisoformat(min(found)) for found in days.values() if found), default=None)
    first_month = first_month_read(project.workspace)
    in_use = [name for name, found in days.items() if found]
    return _outline(project, [first_read or first_month, asked], [first_month, asked], in_use)


def current_outline(workspace: Workspace) -> Outline:
    project = Project(workspace)
    # What is wrong with the workspace is for a run to say; the graph has to load all the same.
    with suppress(Refusal):
        workspace.require_inputs()
        with run_lock(workspace, "loading the asset graph"):
            stage(workspace)
            return staged_outline(project)
    return _outline(project, [], [], [])


def code_location_outline(workspace: Workspace) -> Outline:
    """Dagster plans a run on the graph that its server loaded, and loads the code again in the run's process.

    So that process, which inherits the server's environment, takes its outline, whatever files have come since.
    """
    file = workspace.state_dir / "outline.json"
    loader, _, root = os.environ.get(_LOADER_VARIABLE, "").partition(" ")
    if root == str(workspace.root) and loader != str(os.getpid()):
        with suppress(OSError, ValueError, TypeError):
            return Outline(**json.loads(file.read_bytes()))
    outline = current_outline(workspace)
    if workspace.inputs_dir.is_dir():
        with run_lock(workspace, "loading the asset graph"), replacing(file, durable=False) as scratch:
            scratch.write_text(json.dumps(vars(outline)), encoding="ascii")
        os.environ[_LOADER_VARIABLE] = f"{os.getpid()} {workspace.root}"
    return outline


def _outline(project: Project, days: list[date | None], months: list[date | None], in_use: list[str]) -> Outline:
    manifest, suites = None, shipped_suites()
    with suppress(Refusal):
        manifest = project.manifest
        suites += own_suites(project.workspace, manifest)
    # The schedules ask for yesterday and for last month.
    today = clock.now().date()
    first_day = min(filter(None, [*days, today - timedelta(days=1)]))
    first_month = min(filter(None, [*months, today.replace(day=1) - timedelta(days=1)]))
    return Outline(
        manifest or read_manifest(parsed_project(project.workspace.state_dir)),
        sorted({suite.subject for suite in suites}),
        str(first_day),
        f"{first_month:%Y-%m}",
        in_use or list(READING_TABLES[:1]),
    )
