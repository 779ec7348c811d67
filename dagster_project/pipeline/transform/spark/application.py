"""The run's Spark application. The run starts it, and dbt's process joins it."""

import os
import shutil
import signal
import subprocess
import threading
import warnings
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any

from py4j.protocol import Py4JError, Py4JNetworkError
from pyspark import SparkConf, SparkContext
from pyspark.errors import PySparkException
from pyspark.java_gateway import launch_gateway
from pyspark.sql import SparkSession

from dagster_project.core.findings import Refusal
from dagster_project.core.workspace import Workspace
from dagster_project.pipeline.transform.spark.configuration import LOOPBACK, log_file, scratch_dir

SECONDS_TO_STOP = 20
LINES_OF_A_CAUSE = 6

# Nothing here passes a pandas frame to Spark.
warnings.filterwarnings("ignore", message="PySpark does not yet fully support pandas")


@contextmanager
def refusing_failures(workspace: Workspace, doing: str) -> Iterator[None]:
    try:
        yield
    except (Py4JError, PySparkException, ConnectionError) as error:
        master = workspace.settings.spark.master
        raise Refusal(f"Spark on {master} failed while {doing}; see {log_file(workspace)}.\n{_cause(error)}") from None


def _cause(error: Exception) -> str:
    if isinstance(error, ConnectionError | Py4JNetworkError):
        return "It stopped, as it does when its master does not answer or its driver runs out of memory."
    lines = [line for line in str(error).splitlines() if line and not line.startswith(("\t", " ", "Traceback"))]
    return "\n".join(list(dict.fromkeys(lines))[:LINES_OF_A_CAUSE])


@contextmanager
def application(workspace: Workspace, settings: dict[str, str]) -> Iterator[SparkSession]:
    conf = SparkConf(loadDefaults=False).setAll(list(settings.items()))
    with _java(workspace, conf) as gateway:
        with _keeping_interrupt_handler():
            context = SparkContext(conf=conf, gateway=gateway)
        try:
            context.pythonExec = settings["spark.pyspark.python"]
            yield SparkSession(context)
        finally:
            with suppress(Py4JError, ConnectionError):
                (SparkSession.getActiveSession() or context).stop()


@contextmanager
def _java(workspace: Workspace, conf: SparkConf) -> Iterator[Any]:
    """Java exits when its standard input closes, so it ends with this process even if that is killed."""
    scratch = scratch_dir(workspace)
    shutil.rmtree(scratch, ignore_errors=True)
    scratch.mkdir(parents=True)
    if conf.get("spark.driver.host") == LOOPBACK:
        os.environ.setdefault("SPARK_LOCAL_IP", LOOPBACK)
    with log_file(workspace).open("wb") as log:
        gateway = launch_gateway(conf, {"stdout": log, "stderr": log, "cwd": scratch})
    try:
        yield gateway
    finally:
        gateway.close()
        gateway.proc.stdin.close()
        try:
            gateway.proc.wait(SECONDS_TO_STOP)
        except subprocess.TimeoutExpired:
            gateway.proc.kill()
        # PySpark would hand the next run in this process the Java that has gone.
        SparkContext._gateway = SparkContext._jvm = None
        shutil.rmtree(scratch, ignore_errors=True)


@contextmanager
def _keeping_interrupt_handler() -> Iterator[None]:
    """PySpark replaces the handler through which Dagster cancels a run."""
    handler = signal.getsignal(signal.SIGINT)
    try:
        yield
    finally:
        if threading.current_thread() is threading.main_thread():
            signal.signal(signal.SIGINT, handler)


def invitation(session: SparkSession) -> dict[str, str]:
    """The environment in which `join_application` finds this one."""
    gateway = session.sparkContext._gateway.gateway_parameters  # type: ignore[union-attr]
    return {
        "SETTLE_JOIN_SPARK": "1",
        "PYSPARK_GATEWAY_PORT": str(gateway.port),
        "PYSPARK_GATEWAY_SECRET": gateway.auth_token,
    }


def join_application() -> None:
    """Makes the run's session the one that dbt-spark finds in this process."""
    from dbt.adapters.spark.session import Connection, Cursor

    gateway = launch_gateway()
    running = gateway.jvm.org.apache.spark.SparkContext.getOrCreate()
    conf = SparkConf(_jvm=gateway.jvm, _jconf=running.getConf())
    SparkSession(SparkContext(conf=conf, gateway=gateway, jsc=gateway.jvm.JavaSparkContext(running)))
    # dbt-spark turns ANSI mode off before every statement, whatever the profile says. A bare cursor changes nothing.
    Connection.cursor = lambda _: Cursor()  # type: ignore[method-assign, assignment]
