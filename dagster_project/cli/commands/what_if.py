from dataclasses import astuple, fields
from pathlib import Path

import click

from dagster_project.cli.options import workspace_option
from dagster_project.cli.output import chosen_format, out_option, output_to
from dagster_project.cli.results import assignments, format_option, print_records
from dagster_project.core.catalogue import translate
from dagster_project.core.findings import Refusal
from dagster_project.core.workspace import Workspace


def _files(
    _context: click.Context, _parameter: click.Parameter, given: tuple[str, ...]
) -> list[tuple[str | None, Path]]:
    files = []
    for text in given:
        target, name = (None, text) if "=" not in text or Path(text).is_file() else text.split("=", 1)
        file = Path(name).expanduser()
        if not file.is_file():
            raise Refusal(f"There is no file {file}.")
        files.append((target, file))
    return files


@click.command("what-if")
@click.option(
    "--set",
    "settings",
    multiple=True,
    metavar="SETTING=VALUE",
    callback=assignments,
    help="Change a setting: rules.beijing.fund_sign=prose.",
)
@click.option(
    "--parameter",
    "parameters",
    multiple=True,
    metavar="NAME=VALUE",
    callback=assignments,
    help="Change a rule parameter: tianjin.price_band=0.15, beijing.band2.u1=1.2.",
)
@click.option("--add", "added", multiple=True, metavar="[TABLE=]FILE", callback=_files, help="Add an input file.")
@click.option(
    "--replace",
    "replaced",
    multiple=True,
    metavar="[INPUT=]FILE",
    callback=_files,
    help="Use a file in place of the input of the same name, or of the file or table INPUT.",
)
@format_option
@out_option
@workspace_option
def command(
    settings: dict[str, str],
    parameters: dict[str, str],
    added: list[tuple[str | None, Path]],
    replaced: list[tuple[str | None, Path]],
    form: str,
    out: Path | None,
    workspace: Workspace,
) -> None:
    """Show who would gain and lose on other settings, parameters or inputs.

    The scenario runs in a scratch copy: the warehouse and the closed months stay as they are.
    Every option can be repeated, and they combine.
    """
    if not (settings or parameters or added or replaced):
        raise click.UsageError("Say what to change, with --set, --parameter, --add or --replace.")

    from dagster_project.core.display import progress_display
    from dagster_project.reports.what_if.effects import Effect
    from dagster_project.reports.what_if.report import print_outcome
    from dagster_project.reports.what_if.scenario import Scenario, what_if

    form = chosen_format(form, out)
    with output_to(out, form, workspace):
        with progress_display() as progress:
            outcome = what_if(workspace, Scenario(settings, parameters, added, replaced), progress)
        if form == "table":
            print_outcome(outcome)
        else:
            notes = [translate("New blocker: {}").format(translate(blocker)) for blocker in outcome.new_blockers]
            print_records(form, [field.name for field in fields(Effect)], map(astuple, outcome.effects), notes)
