from datetime import date

import click

from dagster_project.cli.options import DAY, MONTH, workspace_option
from dagster_project.core.display import echo, progress_display, show
from dagster_project.core.workspace import Workspace


@click.command("run")
@workspace_option
@click.option("--month", type=MONTH, help="Run the monthly job for this month.")
@click.option("--day", type=DAY, help="Run the daily job for this day.")
@click.option("--engine", type=click.Choice(["duckdb", "spark"]), help="Overrides `engine` in settle.toml.")
@click.option("--force", is_flag=True, help="Build and check everything again, even if nothing has changed.")
def command(workspace: Workspace, month: date | None, day: date | None, engine: str | None, force: bool) -> None:
    """Read the inputs, check them, settle, and publish the warehouse."""
    if month and day:
        raise click.UsageError("Give --month or --day, not both.")
    from dagster_project.pipeline import runner
    from dagster_project.reports.summary import summarise

    with progress_display() as progress:
        has_published = runner.run(workspace, month=month, day=day, engine=engine, force=force, progress=progress)
    echo(f"{'Published' if has_published else 'Nothing has changed since the last run of'} {workspace.warehouse}")
    summary = summarise(workspace, month or (day and day.replace(day=1)))
    echo(summary.counts)
    if summary.findings:
        show(summary.found)
        echo('\nSee them all with: settle query "select * from findings"')
