import os
import signal
import socket
import sys

import click

from dagster_project.cli.options import workspace_option
from dagster_project.core.display import echo
from dagster_project.core.findings import Refusal
from dagster_project.core.processes import hand_over
from dagster_project.core.workspace import Workspace


@click.command("ui")
@workspace_option
@click.option("--host", default="127.0.0.1", show_default=True, help="The UI has no login: keep it on loopback.")
@click.option("--port", type=click.IntRange(1, 65535), default=3000, show_default=True)
def command(workspace: Workspace, host: str, port: int) -> None:
    """Start Dagster's web UI, and the daemon that fires the schedules and the file sensor."""
    from dagster_project.pipeline.orchestration.home import dagster_home
    from dagster_project.pipeline.orchestration.outline import current_outline

    workspace.require_inputs()
    _ = workspace.settings  # A wrong setting is refused here, not in a page of the UI.
    try:
        socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET).close()
    except OSError as error:
        raise Refusal(f"Cannot listen on {host}:{port} ({error.strerror}). Choose another --port.") from None
    home = dagster_home(workspace)
    current_outline(workspace)  # On a first start this is slow, and Dagster would not wait for it.
    echo(f"Dagster is starting on http://{host}:{port}. Ctrl-C stops it.")
    os.environ.update(DAGSTER_HOME=str(home), SETTLE_WORKSPACE=str(workspace.root), SETTLE_ONE_PROCESS="1")
    os.environ.setdefault("PYTHONWARNINGS", "ignore")  # Dagster's notices to developers, not to users.
    # A shell starts background jobs with SIGINT ignored, and Dagster then ignores SIGTERM too.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    os.chdir(home)
    options = ["-m", "dagster_project.definitions", "--host", host, "--port", str(port)]
    hand_over([sys.executable, "-m", "dagster", "dev", *options])
