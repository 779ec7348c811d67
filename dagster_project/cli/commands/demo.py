"""`settle demo`"""

import click

from dagster_project.cli.options import workspace_option
from dagster_project.cli.suggestions import short_path, suggest
from dagster_project.core.display import echo, progress_display
from dagster_project.core.workspace import Workspace

_QUERY = "select participant_id, total_yuan from bills order by month desc, total_yuan desc limit 5"


@click.command("demo")
@workspace_option
def command(workspace: Workspace) -> None:
    """Fill an empty workspace with synthetic markets, and settle them.

    2026 is under the rules in force in Beijing and Jibei, and Tianjin's of 2027. 2024 has the green power market.
    """
    from dagster_project.demo import write_demo
    from dagster_project.demo.summary import print_summary
    from dagster_project.pipeline import runner

    with progress_display() as progress:
        progress("Writing the synthetic inputs")
        write_demo(workspace)
        runner.run(workspace, progress=progress)
    inputs, warehouse = short_path(workspace.inputs_dir), short_path(workspace.warehouse)
    echo(f"\nSettled a synthetic 2026 and 2024 from {inputs} into {warehouse}")
    print_summary(workspace)
    echo("\nTry next:")
    statements = short_path(workspace.root / "statements")
    suggest(
        workspace,
        [
            ("Browse the results", ["dashboard"]),
            ("Write each participant's statement (结算单)", ["export", "--month", "2026-11", "--out", statements]),
            ("See how a Beijing retailer's month was worked out", ["explain", "BJ-RETAIL-3", "2026-11"]),
            ("A Jibei user's, period by period, in Chinese", ["explain", "JB-STEEL", "2026-11", "--lang", "zh"]),
            ("A solar plant's, with the mechanism price", ["explain", "BJ-SOLAR", "2026-11"]),
            ("A wind farm's, in the green power market", ["explain", "WIND-3", "2024-04"]),
            ("Ask in SQL", ["query", _QUERY]),
            ("Close the first month, so that later changes become adjustments", ["close", "2024-01"]),
            ("See the pipeline in Dagster", ["ui"]),
        ],
    )
