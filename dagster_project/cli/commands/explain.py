import json
from dataclasses import asdict
from datetime import date

import click

from dagster_project.cli.options import MONTH, language_option, workspace_option
from dagster_project.core.workspace import Workspace


@click.command()
@click.argument("participant")
@click.argument("month", type=MONTH, metavar="YYYY-MM")
@language_option
@click.option("--format", "output_format", type=click.Choice(["text", "json"]), default="text", show_default=True)
@workspace_option
def command(participant: str, month: date, language: str, output_format: str, workspace: Workspace) -> None:
    """Show how a participant's statement was worked out.

    Each line comes with its article, its formula with the actual numbers, the readings of the regulation that it
    rests on, and the input files and lines behind it. A closed month is shown as it was closed.
    """
    from dagster_project.core.database import open_warehouse
    from dagster_project.reports.explain import statement
    from dagster_project.reports.explain.report import Explanation

    with open_warehouse(workspace) as db:
        found = statement(db, participant, month)
    if output_format == "json":
        click.echo(json.dumps(asdict(found), default=str, ensure_ascii=False, indent=2))
    else:
        Explanation(found, language).print()
