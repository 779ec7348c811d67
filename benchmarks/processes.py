"""What a command costs, counting every process that it starts."""

import os
import subprocess
import sys
import sysconfig
import tempfile
import threading
import time
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import psutil

SECONDS_BETWEEN_SAMPLES = 0.2


@dataclass(frozen=True)
class Cost:
    wall_seconds: float
    cpu_seconds: float
    peak_bytes: int
    output: str


def script(name: str) -> Path:
    return Path(sysconfig.get_path("scripts"), name)


def measure(*command: object, **options: Any) -> Cost:
    """Peak memory is the largest sum of resident sizes, so pages that processes share count for each."""
    sizes, has_ended = [0], threading.Event()
    with tempfile.TemporaryFile("w+", encoding="utf-8", errors="replace") as log:
        cpu_before, started = _cpu_of_children(), time.perf_counter()
        with subprocess.Popen(list(map(str, command)), stdout=log, stderr=log, **options) as process:
            sampler = threading.Thread(target=_sample, args=(psutil.Process(process.pid), sizes, has_ended))
            sampler.start()
            try:
                process.wait()
                wall_seconds = time.perf_counter() - started
            finally:
                has_ended.set()
                sampler.join()
        log.seek(0)
        output = log.read()
    if process.returncode:
        sys.exit(f"{' '.join(map(str, command))} failed:\n{output}")
    return Cost(wall_seconds, _cpu_of_children() - cpu_before, max(sizes), output)


def _cpu_of_children() -> float:
    times = os.times()
    return times.children_user + times.children_system


def _sample(root: psutil.Process, sizes: list[int], has_ended: threading.Event) -> None:
    while not has_ended.wait(SECONDS_BETWEEN_SAMPLES):
        with suppress(psutil.NoSuchProcess):
            sizes.append(sum(process.memory_info().rss for process in [root, *root.children(recursive=True)]))
