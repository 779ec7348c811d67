from datetime import date

import click

from dagster_project.cli.options import DAY, MONTH, workspace_option
from dagster_project.core.display import printable, progress_display
from dagster_project.core.workspace import Workspace

_FINDINGS = """
select severity, code, count(*), min(message)
from findings
where $month is null or coalesce(month, $month) = $month
group by all
order by all
"""


@click.command("run")
@workspace_option
@click.option("--month", type=MONTH, help="Run the monthly job for this month.")
@click.option("--day", type=DAY, help="Run the daily job for this day.")
@click.option("--engine", type=click.Choice(["duckdb", "spark"]), help="Overrides `engine` in settle.toml.")
@click.option("--force", is_flag=True, help="Run even if nothing has changed.")
def command(workspace: Workspace, month: date | None, day: date | None, engine: str | None, force: bool) -> None:
    """Read the inputs, check them, settle, and publish the warehouse."""
    if month and day:
        raise click.UsageError("Give --month or --day, not both.")
    from dagster_project.pipeline import runner

    with progress_display() as progress:
        has_published = runner.run(workspace, month=month, day=day, engine=engine, force=force, progress=progress)
    click.echo(f"{'Published' if has_published else 'Nothing has changed since the last run of'} {workspace.warehouse}")
    _summarise(workspace, month or (day and day.replace(day=1)))


def _summarise(workspace: Workspace, month: date | None) -> None:
    from dagster_project.core.database import open_warehouse

    with open_warehouse(workspace) as db:
        [(lines, participants, months)] = db.execute(
            "select count(*), count(distinct participant_id), count(distinct month) from statement_lines "
            "where month = coalesce($month, month)",
            {"month": month},
        ).fetchall()
        findings = db.execute(_FINDINGS, {"month": month}).fetchall()
    period = f"{month:%Y-%m}" if month else f"{months} settled month(s)"
    click.echo(f"{lines:,} statement lines for {participants:,} participant(s) in {period}.")
    if findings:
        click.echo()
        for severity, code, count, example in findings:
            click.echo(f"{severity} {code} ({count:,}): {printable(example)}")
        click.echo('\nSee them all with: settle query "select * from findings"')
