"""What the buttons do, through the functions of the verbs. `seen` is the fingerprint of the files that were shown."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import date
from typing import Any

from dagster_project.closing.close import Closing, close_month
from dagster_project.core.findings import Refusal
from dagster_project.core.locking import run_lock
from dagster_project.core.workspace import Workspace
from dagster_project.ingest.api import file_accounts
from dagster_project.pipeline import runner
from dagster_project.pipeline.fingerprint import fingerprint, is_published
from dagster_project.reports.dashboard.wording import word
from dagster_project.reports.todo import ToDoList, to_do_list
from dagster_project.reports.what_if.effects import Outcome
from dagster_project.reports.what_if.scenario import preview

Progress = Callable[[str], None]


@dataclass(frozen=True)
class Checked:
    """`files` are the rows of `input_files`. There is no `preview` where a run would stop, or change nothing."""

    to_do: ToDoList
    files: list[dict[str, Any]] = field(default_factory=list)
    preview: Outcome | None = None


def check(workspace: Workspace, progress: Progress, seen: str) -> Checked:
    with run_lock(workspace, "settle check"):
        to_do, files = to_do_list(workspace, progress), file_accounts(workspace)
        if to_do.has_errors or is_published(workspace, seen) or fingerprint(workspace) != seen:
            return Checked(to_do, files)
        # A warehouse that cannot be compared with is mended by the run.
        with suppress(Refusal):
            return Checked(to_do, files, preview(workspace, progress)[1])
        return Checked(to_do, files)


def settle(workspace: Workspace, progress: Progress, _seen: str) -> bool:
    return runner.run(workspace, progress=progress)


def close(
    workspace: Workspace, progress: Progress, seen: str, month: date, override_reason: str | None, language: str
) -> Closing:
    """Closing settles first, so a file that came after the confirmation would be frozen unseen."""
    with run_lock(workspace, f"settle close {month:%Y-%m}"):
        if fingerprint(workspace) != seen:
            raise Refusal(word(language, "close.changed"))
        return close_month(workspace, month, override_reason, progress)
