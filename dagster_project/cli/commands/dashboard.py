"""`settle dashboard`"""

import click

from dagster_project.cli.options import language_option, workspace_option
from dagster_project.core.workspace import Workspace


@click.command()
@workspace_option
@language_option
@click.option("--port", type=click.IntRange(1, 65535), default=8501, show_default=True, help="The port on 127.0.0.1.")
def command(workspace: Workspace, language: str, port: int) -> None:
    """Serve the dashboard to this machine, until Ctrl+C."""
    from dagster_project.core.extras import require_extra

    require_extra("dashboard")
    from dagster_project.reports.dashboard.server import serve

    serve(workspace, language, port)
