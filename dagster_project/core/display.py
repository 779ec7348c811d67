"""Progress and tables on the terminal. Users' text is never read as markup."""

import csv
import json
import sys
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from decimal import Decimal

import click

from dagster_project.core.catalogue import translate

PLAIN_PROGRESS_SECONDS = 5


def echo(message: object = "", *, err: bool = False) -> None:
    """Print an English message in the reader's language."""
    show(translate(message), err=err)


def show(text: str, *, err: bool = False) -> None:
    """Print what is worded already, or is the user's own. File names and ids must not drive the terminal."""
    click.echo("\n".join(map(printable, text.split("\n"))), err=err)


@contextmanager
def progress_display() -> Iterator[Callable[[str], None]]:
    """A spinner on a terminal; elsewhere a line for each stage. What follows a colon is a stage's detail."""
    if not sys.stderr.isatty():
        yield _plain_progress()
        return
    from rich.console import Console
    from rich.progress import Progress, SpinnerColumn, TextColumn, TimeElapsedColumn

    columns = SpinnerColumn(), TimeElapsedColumn(), TextColumn("{task.description}", markup=False)
    with Progress(*columns, console=Console(file=sys.stderr), transient=True, redirect_stdout=False) as spinner:
        task = spinner.add_task(translate("Starting"))
        yield lambda doing: spinner.update(task, description=printable(translate(doing)))


def _plain_progress() -> Callable[[str], None]:
    stage, shown_at, terminal = "", 0.0, sys.stderr  # A run redirects sys.stderr later.

    def report(doing: str) -> None:
        nonlocal stage, shown_at
        if doing.partition(":")[0] != stage or time.monotonic() - shown_at > PLAIN_PROGRESS_SECONDS:
            stage, shown_at = doing.partition(":")[0], time.monotonic()
            click.echo(printable(translate(doing)), terminal)

    return report


def cell_text(value: object) -> str:
    if value is None:
        return ""
    return format(value, "f") if isinstance(value, Decimal) else str(value)


def print_table(columns: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Aligned columns, numbers to the right. No cell is cut short: a figure must be whole to be checked."""
    from rich.cells import cell_len

    rows = list(rows)
    is_number = [any(isinstance(row[index], int | float | Decimal) for row in rows) for index in range(len(columns))]
    lines = [[printable(cell_text(value)) for value in row] for row in (columns, *rows)]
    widths = [max(map(cell_len, column)) for column in zip(*lines, strict=True)]
    lines.insert(1, ["-" * width for width in widths])
    for line in lines:
        padding = [" " * (width - cell_len(text)) for text, width in zip(line, widths, strict=True)]
        cells = zip(line, padding, is_number, strict=True)
        click.echo("  ".join(pad + text if right else text + pad for text, pad, right in cells).rstrip())


def right_aligned(text: str, width: int) -> str:
    """A Chinese character takes two columns."""
    from rich.cells import cell_len

    return " " * (width - cell_len(text)) + text


def printable(text: str) -> str:
    return "".join(" " if character < " " or "\x7f" <= character <= "\x9f" else character for character in text)


def print_csv(columns: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    writer = csv.writer(sys.stdout, lineterminator="\n")
    writer.writerow(columns)
    writer.writerows(map(cell_text, row) for row in rows)


def print_json(columns: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """An array of objects. A decimal is a JSON number with all of its digits."""
    sys.stdout.write("[")
    for index, row in enumerate(rows):
        pairs = (f"{_json_value(name)}: {_json_value(value)}" for name, value in zip(columns, row, strict=True))
        sys.stdout.write(f"{',' if index else ''}\n  {{{', '.join(pairs)}}}")
    sys.stdout.write("\n]\n")


def _json_value(value: object) -> str:
    return cell_text(value) if isinstance(value, Decimal) else json.dumps(value, ensure_ascii=False, default=str)
