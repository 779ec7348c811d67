"""Child processes that behave alike on Windows and elsewhere."""

import os
import signal
import subprocess
from collections.abc import Callable, Sequence
from typing import NoReturn

import psutil

from dagster_project.core import windows

STARTER_VARIABLE = "SETTLE_STARTER_PID"


def child_variables() -> dict[str, str]:
    """What a child needs in its environment: who started it, and UTF-8 in place of Windows' code page."""
    return {STARTER_VARIABLE: str(os.getpid()), "PYTHONUTF8": "1"}


def watch_starter() -> Callable[[], bool]:
    """A test of whether the process that started this one still runs.

    `getppid` will not do on Windows: it never changes, and it names the launcher that stands between the two.
    """
    try:
        starter = psutil.Process(int(os.environ.get(STARTER_VARIABLE) or os.getppid()))
    except psutil.NoSuchProcess:
        return lambda: False

    def is_running() -> bool:
        try:
            return starter.is_running() and starter.status() != psutil.STATUS_ZOMBIE
        except psutil.NoSuchProcess:
            return False

    return is_running


def hand_over(command: Sequence[str]) -> NoReturn:
    """Become the command. Windows' `exec` would return to the prompt and leave it running, so there it is a child."""
    if not windows.IS_WINDOWS:
        os.execv(command[0], list(command))
    with subprocess.Popen(command) as child:
        # The console sends Ctrl-C to the child too, which needs the time to stop its own children.
        interrupt = signal.signal(signal.SIGINT, signal.SIG_IGN)
        status = child.wait()
    signal.signal(signal.SIGINT, interrupt)
    raise SystemExit(status)
