from datetime import date

import click

from dagster_project.cli.options import MONTH, workspace_option
from dagster_project.core.clock import next_month
from dagster_project.core.display import echo
from dagster_project.core.workspace import Workspace


@click.command()
@click.argument("month", type=MONTH, metavar="YYYY-MM")
@click.option("--override", "reason", metavar="REASON", help="Close it in spite of its blockers, and record why.")
@workspace_option
def command(month: date, reason: str | None, workspace: Workspace) -> None:
    """Freeze a month's statements for good.

    The warehouse is brought up to date first. Months close in order, and not while they have a blocker.
    Whatever changes a closed month afterwards is booked as an adjustment in the first open month.
    """
    if reason is not None and not reason.strip():
        raise click.BadParameter("give the reason in words", param_hint="--override")

    from dagster_project.closing.close import close_month
    from dagster_project.core.display import progress_display

    with progress_display() as progress:
        closing = close_month(workspace, month, reason and reason.strip(), progress)
    statements, lines, adjustments = (closing.row_counts[name] for name in ("statements", "lines", "adjustments"))
    echo(f"Closed {month:%Y-%m} (statements: {statements:,}, lines: {lines:,}, adjustments: {adjustments:,}).")
    if closing.overridden_blockers:
        echo(f"Blockers overridden: {closing.overridden_blockers:,}. They are recorded with the reason.")
    elif reason:
        echo("It had no blocker, so no override is recorded.")
    echo(f"Corrections are now booked in {next_month(month):%Y-%m}.")
    echo(f"Back up {closing.folder}: it cannot be rebuilt.")
