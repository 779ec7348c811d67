"""dbt's side of a run: it loads the project, waits to be told what to build, and answers in lines of JSON."""

import json
import os
import sys
import threading
from contextlib import suppress
from typing import Any

from dbt.cli.main import dbtRunner

# One tag, because dbt goes through all nodes for each name in a selection.
_TAG = "settle_outdated"
# dbt's own loggers format every line of detail, even one that they then leave out.
_OPTIONS = ["--log-level", "none", "--log-level-file", "none", "--no-use-colors", "--no-write-json"]
# Unit tests check the code, not a workspace's data.
_SELECTION = ["--select", f"tag:{_TAG}", "--indirect-selection", "empty", "--exclude-resource-type", "unit_test"]


def build_on_order() -> None:
    answers, sys.stdout, turn = sys.stdout, sys.stderr, threading.Lock()

    def answer(**message: Any) -> None:
        with turn:
            print(json.dumps(message), file=answers, flush=True)

    def tell(event: Any) -> None:
        if event.info.level != "debug":
            # The log may be on a full disk, and an exception here would leave dbt waiting for this node for ever.
            with suppress(OSError):
                print(event.info.msg, file=sys.stderr)
        if event.info.name == "NodeFinished":
            result = event.data.run_result
            answer(unique_id=event.data.node_info.unique_id, status=result.status, seconds=result.execution_time)

    parsed = dbtRunner(callbacks=[tell]).invoke(["parse", *_OPTIONS])
    if parsed.exception:
        return answer(failure=str(parsed.exception))
    manifest: Any = parsed.result
    order = json.loads(sys.stdin.readline())
    os.environ.update(order["variables"])
    if "SETTLE_JOIN_SPARK" in os.environ:
        from dagster_project.pipeline.transform.spark.application import join_application

        join_application()
    for unique_id in order["nodes"]:
        manifest.nodes[unique_id].tags = [*manifest.nodes[unique_id].tags, _TAG]
    built = dbtRunner(manifest, [tell]).invoke(["build", "--full-refresh", *_SELECTION, *_OPTIONS])
    if built.exception:
        return answer(failure=str(built.exception))
    if built.success and order["compiled_file"]:
        manifest.write(order["compiled_file"])
    results: Any = built.result
    return answer(results={result.node.unique_id: _described(result) for result in results})


def _described(result: Any) -> dict[str, Any]:
    query = result.node.compiled_code if result.failures else None
    return {"status": str(result.status), "message": result.message, "failures": result.failures, "query": query}
