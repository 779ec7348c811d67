"""What the verbs that compare figures share: NAME=VALUE options, and results as CSV or JSON."""

from collections.abc import Iterable, Sequence

import click

from dagster_project.core.display import print_csv, print_json, printable

_FORMULA_STARTS = ("=", "+", "-", "@")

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
        click.echo(printable(note), err=True)


def _as_text(value: object) -> object:
    """A name comes from somebody else's file, and neither a spreadsheet nor a terminal must run it."""
    if not isinstance(value, str):
        return value
    text = printable(value)
    return f"'{text}" if text.lstrip().startswith(_FORMULA_STARTS) else text
