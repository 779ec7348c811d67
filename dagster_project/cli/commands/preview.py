from dataclasses import astuple, fields
from pathlib import Path

import click

from dagster_project.cli.options import workspace_option
from dagster_project.cli.output import chosen_format, out_option, output_to
from dagster_project.cli.results import format_option, print_records
from dagster_project.core.catalogue import translate
from dagster_project.core.display import echo, show
from dagster_project.core.workspace import Workspace


@click.command("preview")
@format_option
@out_option
@workspace_option
def command(form: str, out: Path | None, workspace: Workspace) -> None:
    """Show what a run would publish, and who would gain or lose against the warehouse.

    It takes a few seconds, and publishes nothing.
    """
    from dagster_project.core.display import progress_display
    from dagster_project.reports.what_if.effects import Effect
    from dagster_project.reports.what_if.report import print_outcome
    from dagster_project.reports.what_if.scenario import preview

    form = chosen_format(form, out)
    with output_to(out, form, workspace):
        with progress_display() as progress:
            summary, outcome = preview(workspace, progress)
        if form == "table":
            echo(f"A run would publish {summary.counts}")
            show(f"{summary.found}\n" if summary.findings else "")
            print_outcome(
                outcome, "Against the warehouse" if workspace.warehouse.exists() else "Nothing is published yet"
            )
        else:
            notes = [translate("New blocker: {}").format(translate(blocker)) for blocker in outcome.new_blockers]
            print_records(form, [field.name for field in fields(Effect)], map(astuple, outcome.effects), notes)
