"""A standalone Spark master and its workers, each a process of its own on loopback."""

import json
import os
import socket
import subprocess
import sys
import time
from collections import Counter
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from importlib.resources import files
from pathlib import Path

from dagster_project.pipeline.transform.spark.configuration import LOOPBACK

SECONDS_TO_START = 300


@contextmanager
def standalone_cluster(folder: Path, workers: int) -> Iterator[str]:
    """Yields the master's URL once every worker has registered. Each has one core."""
    with socket.create_server((LOOPBACK, 0)) as probe:
        port = probe.getsockname()[1]
    url = f"spark://{LOOPBACK}:{port}"
    with ExitStack() as running:
        running.enter_context(_daemon(folder / "master", "master.Master", "ALIVE", "--port", str(port)))
        for number in range(workers):
            home = folder / f"worker-{number}"
            options = ["--cores", "1", "--memory", "2g", "--work-dir", str(home), url]
            running.enter_context(_daemon(home, "worker.Worker", "Successfully registered", *options))
        yield url


@contextmanager
def _daemon(home: Path, name: str, ready: str, *options: str) -> Iterator[None]:
    home.mkdir(parents=True)
    spark_home, log = Path(str(files("pyspark"))), home / "log"
    command = [str(spark_home / "bin" / "spark-class"), f"org.apache.spark.deploy.{name}", "--host", LOOPBACK]
    variables = {
        "SPARK_HOME": str(spark_home),
        "SPARK_LOCAL_IP": LOOPBACK,
        "SPARK_LOCAL_DIRS": str(home),
        "SPARK_DAEMON_JAVA_OPTS": "-Dspark.master.rest.enabled=false",
    }
    with log.open("wb") as output:
        process = subprocess.Popen(
            [*command, "--webui-port", "0", *options], stdout=output, stderr=output, env=os.environ | variables
        )
    try:
        deadline = time.monotonic() + SECONDS_TO_START
        while ready not in (said := log.read_text(errors="replace")):
            if process.poll() is not None or time.monotonic() > deadline:
                sys.exit(f"Spark's {home.name} did not start:\n{said}")
            time.sleep(0.5)
        yield
    finally:
        process.terminate()
        process.wait()


def tasks_by_executor(event_log: Path) -> dict[str, Counter[str]]:
    """From Spark's own event log: how many tasks each executor finished, for each reading function and for `sql`."""
    work_of_stage: dict[int, str] = {}
    counts: dict[str, Counter[str]] = {}
    with event_log.open(encoding="utf-8") as lines:
        for event in map(json.loads, lines):
            if event["Event"] == "SparkListenerJobStart":
                work_of_stage |= dict.fromkeys(event["Stage IDs"], event["Properties"].get("spark.job.description"))
            elif event["Event"] == "SparkListenerTaskEnd" and event["Task End Reason"]["Reason"] == "Success":
                work = work_of_stage[event["Stage ID"]] or ""
                executor = event["Task Info"]["Executor ID"]
                counts.setdefault(work if work.isidentifier() else "sql", Counter())[executor] += 1
    return counts
