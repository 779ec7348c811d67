"""`settle demo`"""

import click

from dagster_project.cli.options import workspace_option
from dagster_project.cli.suggestions import short_path, suggest
from dagster_project.core.display import progress_display
from dagster_project.core.workspace import Workspace

_QUERY = "select participant_id, sum(total_yuan) as yuan from bills group by 1 order by 2 desc limit 5"


@click.command("demo")
@workspace_option
def command(workspace: Workspace) -> None:
    """Fill an empty workspace with a synthetic year of all three markets, and settle it."""
    from dagster_project.demo import write_demo
    from dagster_project.demo.summary import print_summary
    from dagster_project.pipeline import runner

    with progress_display() as progress:
        progress("Writing a synthetic year")
        write_demo(workspace)
        runner.run(workspace, progress=progress)
    click.echo(
        f"\nSettled a synthetic 2024 from {short_path(workspace.inputs_dir)} into {short_path(workspace.warehouse)}"
    )
    print_summary(workspace)
    click.echo("\nTry next:")
    statements = short_path(workspace.root / "statements")
    suggest(
        workspace,
        [
            ("Browse the results", ["dashboard"]),
            ("Write each participant's statement (结算单)", ["export", "--month", "2024-01", "--out", statements]),
            ("See how a wind farm's month was worked out", ["explain", "WIND-3", "2024-04"]),
            ("Ask in SQL", ["query", _QUERY]),
            ("Close a month, so that later changes become adjustments", ["close", "2024-01"]),
            ("See the pipeline in Dagster", ["ui"]),
        ],
    )
