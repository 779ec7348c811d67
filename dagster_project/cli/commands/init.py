"""`settle init`"""

import click

from dagster_project.cli.options import workspace_option
from dagster_project.cli.suggestions import short_path, suggest
from dagster_project.core.catalogue import translate, translate_name
from dagster_project.core.display import echo, print_table
from dagster_project.core.workspace import Workspace

_COMMON = ("participants", "meters", "meter_readings", "monthly_readings", "contracts", "benchmark_prices")
# The tables to begin with; a run's findings ask for the others when they are needed.
_FIRST_TABLES = {
    "exchange": (
        *_COMMON,
        *(
            "installed_capacity",
            "green_years",
            "grid_generation",
            "auction_results",
            "grid_payments",
            "retail_contracts",
        ),
    ),
    "retailer": (*_COMMON, "retail_contracts", "auction_results", "deviation_fund_totals"),
    "generator": (*_COMMON, "installed_capacity", "green_years", "grid_generation"),
    "user": (*_COMMON, "auction_results", "deviation_fund_totals", "tariffs"),
}


@click.command("init")
@workspace_option
@click.option(
    "--for",
    "kind",
    type=click.Choice(list(_FIRST_TABLES)),
    default="exchange",
    show_default=True,
    help="Whose workspace it is. An exchange holds the whole market; the others hold their own part.",
)
@click.option(
    "--example",
    type=click.Choice(["retailer", "generator"]),
    help="In place of templates, write the tutorial's synthetic ledgers into an empty folder.",
)
def command(workspace: Workspace, kind: str, example: str | None) -> None:
    """Start a workspace: commented settings, and a template for each input. Nothing is overwritten."""
    from dagster_project.ingest.starter import write_starter

    if example:
        _start_example(workspace, example)
        return
    written = write_starter(workspace, kind)
    echo(f"Wrote {len(written)} file(s) in {workspace.root}")
    if workspace.settings_file not in written:
        advice = "" if kind == "exchange" else f" A {kind} needs whole_market = false in it."
        echo(f"settle.toml was there already, and is unchanged.{advice}")
    echo(f"\nFill in the templates in {short_path(workspace.inputs_dir)}, or put your own ledgers beside them.")
    _describe(_FIRST_TABLES[kind])
    if kind != "exchange":
        echo("Describe your company under [company] in settle.toml. Its counterparties then need not be listed.")
    echo("\nThen:")
    suggest(workspace, [("See how your files are read", ["check"]), ("Settle them", ["run"])])


def _start_example(workspace: Workspace, example: str) -> None:
    from dagster_project.demo.examples import write_example

    written = write_example(workspace, example)
    echo(f"Wrote {len(written)} file(s) in {workspace.root}")
    for path in written:
        click.echo(f"  {path.relative_to(workspace.root).as_posix()}")
    echo("\nThen:")
    suggest(workspace, [("See how your files are read", ["check"])])


def _describe(first: tuple[str, ...]) -> None:
    from dagster_project.ingest.schema import input_tables

    tables = input_tables()
    required = {name: [column.name for column in tables[name].columns if not column.optional] for name in first}
    rows = [(name, tables[name].label_zh, translate_name(", ".join(required[name]))) for name in first]
    echo()
    print_table([translate("begin with"), "名称", translate("required columns")], rows)
    echo("\nA meter needs only one kind of readings, and a table that does not apply to you can stay empty.")
