"""One writer to a workspace at a time. The lock is the operating system's, so it dies with its holder."""

import os
import socket
from collections.abc import Iterator
from contextlib import contextmanager

from filelock import FileLock, Timeout

from dagster_project.core import clock
from dagster_project.core.display import echo
from dagster_project.core.findings import Refusal
from dagster_project.core.workspace import Workspace


class LockHeld(Refusal):
    """The wait for the workspace ran out."""


@contextmanager
def run_lock(workspace: Workspace, purpose: str, *, waits: bool = True) -> Iterator[None]:
    """Hold the workspace, queueing behind its holder for up to `operations.lock_wait_seconds`. Re-entrant."""
    workspace.state_dir.mkdir(parents=True, exist_ok=True)
    lock = FileLock(workspace.state_dir / "lock", is_singleton=True)
    note = workspace.state_dir / "lock-holder"
    try:
        lock.acquire(timeout=0)
    except Timeout:
        wait_seconds = workspace.settings.operations.lock_wait_seconds if waits else 0
        try:
            if wait_seconds:
                echo(f"Waiting for the workspace lock, held by {_holder(workspace)}.", err=True)
            lock.acquire(timeout=wait_seconds)
        except Timeout:
            raise LockHeld(f"The workspace lock is held by {_holder(workspace)}. Try again when it ends.") from None
    try:
        if lock.lock_counter == 1:
            holder = f"{purpose} (process {os.getpid()} on {socket.gethostname()}, since {clock.now():%F %T})"
            note.write_text(holder, encoding="utf-8")
        yield
    finally:
        lock.release()


def _holder(workspace: Workspace) -> str:
    note = workspace.state_dir / "lock-holder"
    return (note.read_text(encoding="utf-8") if note.exists() else "") or "another process"
