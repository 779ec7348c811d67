"""`settle-dbt`: dbt, started in a workspace's build folder, and ended with the run that started it."""

import gc
import os
import sys
import threading
import time
from importlib.metadata import version


def main() -> None:
    if sys.argv[1:] == ["--version"]:
        # dagster-dbt asks before every build, and dbt's own answer looks for updates on the internet.
        print(version("dbt-core"))
        return
    threading.Thread(target=_exit_with_parent, args=(os.getppid(),), daemon=True).start()
    os.chdir(os.environ.get("SETTLE_BUILD_DIR", "."))
    # dbt makes millions of long-lived objects; looking for cycles among them less often saves seconds.
    gc.set_threshold(50_000, 20, 100)
    from dbt.cli.main import cli

    cli()


def _exit_with_parent(parent_id: int) -> None:
    """A killed run frees the workspace lock, so its dbt must not go on writing."""
    while os.getppid() == parent_id:
        time.sleep(0.1)
    os._exit(1)
