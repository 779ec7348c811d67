"""`settle-dbt`: dbt, started in a workspace's build folder, and ended with the run that started it."""

import json
import os
import sys
import threading
import time
from collections.abc import Callable
from importlib.metadata import version

from dagster_project.core.garbage import rare_garbage_collection
from dagster_project.core.processes import watch_starter
from dagster_project.core.rulebooks import given_models

STAND_BY = "--stand-by"


def main() -> None:
    if {"--version", "-V", "-v"} & set(sys.argv[1:]):
        # dbt's own answer looks for updates on the internet.
        print(version("dbt-core"))
        return
    threading.Thread(target=_exit_with_starter, args=(watch_starter(),), daemon=True).start()
    os.chdir(os.environ.get("SETTLE_BUILD_DIR", "."))
    os.environ["SETTLE_RULEBOOK_MODELS"] = json.dumps(given_models())
    with rare_garbage_collection():
        if sys.argv[1:] == [STAND_BY]:
            from dagster_project.pipeline.transform.worker import build_on_order

            build_on_order()
        else:
            from dbt.cli.main import cli

            cli(prog_name="settle dbt", windows_expand_args=False)


def _exit_with_starter(is_running: Callable[[], bool]) -> None:
    """A killed run frees the workspace lock, so its dbt must not go on writing."""
    while is_running():
        time.sleep(0.1)
    os._exit(1)


if __name__ == "__main__":
    main()
