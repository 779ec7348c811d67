from contextlib import closing

import click

from dagster_project.cli.options import workspace_option
from dagster_project.core.display import echo
from dagster_project.core.workspace import Workspace


@click.command("data-docs")
@workspace_option
def command(workspace: Workspace) -> None:
    """Write Great Expectations' pages on the inputs and the published marts."""
    from dagster_project.core.database import open_warehouse
    from dagster_project.core.display import progress_display
    from dagster_project.core.locking import run_lock
    from dagster_project.pipeline.quality.runner import SuiteRunner
    from dagster_project.pipeline.quality.suites import own_suites, shipped_suites
    from dagster_project.pipeline.staged import stage
    from dagster_project.pipeline.transform.project import Project

    open_warehouse(workspace).close()
    folder = workspace.reports_dir / "data-docs"
    with run_lock(workspace, "settle data-docs"), closing(SuiteRunner(workspace)) as runner, progress_display() as show:
        stage(workspace, show).require_sound()
        show("Running the suites")
        runner.validate(
            shipped_suites() + own_suites(workspace, Project(workspace).manifest), workspace.warehouse, folder
        )
    echo(f"Wrote {folder / 'index.html'}")
