"""Runs the reading tasks on Spark's executors. They write their results into the workspace, which all must see."""

import socket
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from functools import partial
from pathlib import Path
from typing import Any

from pyspark import SparkContext

from dagster_project.core.findings import Refusal

SECONDS_BETWEEN_REPORTS = 2


def map_on_executors(
    context: SparkContext,
    function: Callable[[Any], Any],
    tasks: Sequence[Any],
    shared_dir: Path,
    progress: Callable[[str], None],
) -> list[Any]:
    def collect() -> list[Any]:
        context.setJobDescription(function.__name__)
        return context.parallelize(tasks, max(1, len(tasks))).map(partial(_attempt, function, shared_dir)).collect()

    with ThreadPoolExecutor(1) as background:
        job = background.submit(collect)
        try:
            while not wait([job], SECONDS_BETWEEN_REPORTS).done:
                _report(context, progress)
        finally:
            if not job.done():
                context.cancelAllJobs()
    results = job.result()
    for failure in (result for result in results if isinstance(result, Exception)):
        raise failure
    return results


def _attempt(function: Callable[[Any], Any], shared_dir: Path, task: Any) -> Any:
    """A failure that a user can mend comes back as itself, not as a trace of Java's."""
    if not shared_dir.is_dir():
        return Refusal(
            f"The Spark worker on {socket.gethostname()} cannot see {shared_dir}. "
            "Every worker needs the workspace at the same path."
        )
    try:
        return function(task)
    except (OSError, Refusal) as error:
        return error


def _report(context: SparkContext, progress: Callable[[str], None]) -> None:
    tracker = context.statusTracker()
    for stage in filter(None, map(tracker.getStageInfo, tracker.getActiveStageIds())):
        waiting = "" if stage.numActiveTasks or stage.numCompletedTasks else ", waiting for an executor"
        progress(f"{stage.numCompletedTasks:,} of {stage.numTasks:,} tasks done on Spark{waiting}")
