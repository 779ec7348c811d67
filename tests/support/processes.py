"""The real command, in real processes."""

import os
import signal
import socket
import subprocess
import sys
import time
from contextlib import contextmanager, suppress

PATIENCE_SECONDS = 600


def command(*arguments):
    return [sys.executable, "-m", "dagster_project", *map(str, arguments)]


def settle(*arguments, status=0, **options):
    """Runs a verb to its end, checks its exit status, and returns all that it printed."""
    done = subprocess.run(
        command(*arguments), capture_output=True, text=True, timeout=PATIENCE_SECONDS, check=False, **options
    )
    output = done.stdout + done.stderr
    assert done.returncode == status, output
    assert "Traceback" not in output, output
    return output


@contextmanager
def started(*arguments, output=subprocess.PIPE):
    """A verb in the background. It and whatever it started are gone when the block ends."""
    with subprocess.Popen(
        command(*arguments), stdout=output, stderr=subprocess.STDOUT, text=True, start_new_session=True
    ) as process:
        try:
            yield process
        finally:
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)


def read_until(process, text):
    seen = []
    for line in process.stdout:
        seen.append(line)
        if text in line:
            return line
    raise AssertionError(f"The process ended without saying {text!r}:\n{''.join(seen)}")


def wait_for(condition, what, pause_seconds=0.5):
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not (result := condition()):
        assert time.monotonic() < deadline, f"Gave up waiting for {what}."
        time.sleep(pause_seconds)
    return result


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as server:
        return server.getsockname()[1]
