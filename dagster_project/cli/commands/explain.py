import json
from dataclasses import asdict
from datetime import date
from pathlib import Path

import click

from dagster_project.cli.options import MONTH, language_option, workspace_option
from dagster_project.cli.output import chosen_format, out_option, output_to
from dagster_project.core.workspace import Workspace


@click.command()
@click.argument("participant")
@click.argument("month", type=MONTH, metavar="YYYY-MM")
@language_option
@click.option("--format", "output_format", type=click.Choice(["text", "json"]), default="text", show_default=True)
@out_option
@workspace_option
def command(
    participant: str, month: date, language: str, output_format: str, out: Path | None, workspace: Workspace
) -> None:
    """Show how a participant's statement was worked out.

    Each line comes with its article, its formula with the actual numbers, the interpretations that it
    rests on, and the input files and lines behind it. A closed month is shown as it was closed.
    """
    from dagster_project.core.database import open_warehouse
    from dagster_project.reports.explain import statement
    from dagster_project.reports.explain.report import Explanation

    with open_warehouse(workspace) as db:
        found = statement(db, participant, month)
    output_format = chosen_format(output_format, out)
    with output_to(out, output_format, workspace):
        if output_format == "json":
            click.echo(json.dumps(asdict(found), default=str, ensure_ascii=False, indent=2))
        else:
            Explanation(found, language).print()
