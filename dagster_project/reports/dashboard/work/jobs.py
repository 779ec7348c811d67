"""The latest job of each task. Every tab of the dashboard sees the same ones, and closing a tab stops none."""

import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cache
from typing import Any

from dagster_project.core.findings import Refusal
from dagster_project.core.processes import child_variables
from dagster_project.core.workspace import Workspace
from dagster_project.reports.dashboard.work import worker
from dagster_project.reports.dashboard.work.progress import Position

Task = Callable[..., object]


@dataclass
class Job:
    """One that ends with neither a result nor a refusal has crashed."""

    seen: str
    position: Position = field(default_factory=Position)
    result: Any = None
    refusal: Refusal | None = None
    is_running: bool = True


class Jobs:
    """A run takes over its process's output and signals, and holds much memory, so it is never the server's."""

    def __init__(self, workspace: Workspace) -> None:
        self._workspace = Workspace(workspace.root)  # Without the settings that the caller's has read.
        self._latest: dict[Task, Job] = {}
        self._starting = threading.Lock()

    def latest(self, task: Task) -> Job | None:
        return self._latest.get(task)

    def running(self) -> list[Job]:
        return [job for job in list(self._latest.values()) if job.is_running]

    def is_running(self, *tasks: Task) -> bool:
        return any(job.is_running for job in map(self.latest, tasks) if job)

    def start(self, task: Task, seen: str, *arguments: object) -> None:
        """A second click starts nothing. Different tasks queue for the workspace's lock."""
        with self._starting:
            if not self.is_running(task):
                job = self._latest[task] = Job(seen)
                order = pickle.dumps((task, self._workspace, (seen, *arguments)))
                threading.Thread(target=_follow, args=(job, order), daemon=True).start()


@cache
def jobs_of(workspace: Workspace) -> Jobs:
    return Jobs(workspace)


def _follow(job: Job, order: bytes) -> None:
    command, variables = [sys.executable, "-P", "-m", worker.__name__], os.environ | child_variables()
    try:
        with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=variables) as process:
            assert process.stdin is not None
            assert process.stdout is not None
            process.stdin.write(order)
            process.stdin.close()
            with suppress(EOFError):
                while True:
                    _take(job, *pickle.load(process.stdout))
    finally:
        job.is_running = False


def _take(job: Job, kind: str, value: Any) -> None:
    if kind == "progress":
        job.position = job.position.after(value)
    elif kind == "refusal":
        job.refusal = value
    else:
        job.result = value
