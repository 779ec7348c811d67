"""What the verbs that compare figures share: NAME=VALUE options, and results as CSV or JSON."""

from collections.abc import Iterable, Sequence

import click

from dagster_project.cli.display import print_csv, print_json

_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")

format_option = click.option(
    "--format", "form", type=click.Choice(["table", "csv", "json"]), default="table", show_default=True
)


def assignments(_context: click.Context, parameter: click.Parameter, given: tuple[str, ...]) -> dict[str, str]:
    pairs = [text.rpartition("=") for text in given]
    if not all(name.strip() and value.strip() for name, _, value in pairs):
        raise click.BadParameter(f"write it as {parameter.metavar}")
    return {name.strip(): value.strip() for name, _, value in pairs}


def print_records(form: str, columns: Sequence[str], rows: Iterable[Sequence[object]], notes: Iterable[str]) -> None:
    """The notes go to standard error, apart from the rows."""
    if form == "json":
        print_json(list(columns), iter(rows))
    else:
        print_csv(list(columns), ([_as_text(value) for value in row] for row in rows))
    for note in notes:
        click.echo("".join(filter(str.isprintable, note)), err=True)


def _as_text(value: object) -> object:
    """A name comes from somebody else's file, and a spreadsheet must not run it."""
    return f"'{value}" if isinstance(value, str) and value.startswith(_FORMULA_STARTS) else value
