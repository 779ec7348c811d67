"""`--out FILE`. On Windows, a shell's `>` writes in its own code page, which garbles Chinese."""

from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout
from pathlib import Path

import click
from click.core import ParameterSource

from dagster_project.core.display import echo
from dagster_project.core.files import replacing
from dagster_project.core.findings import Refusal
from dagster_project.core.workspace import Workspace

out_option = click.option(
    "--out",
    type=click.Path(dir_okay=False, path_type=Path),
    metavar="FILE",
    help="Write to this file, in UTF-8. Without --format, a name in .csv or .json chooses the format.",
)


def chosen_format(form: str, out: Path | None) -> str:
    """The verb's `--format` if it was given, else the one that the file's name asks for."""
    context = click.get_current_context()
    [option] = [parameter for parameter in context.command.params if "--format" in parameter.opts]
    named = out.suffix.lower().removeprefix(".") if out else ""
    is_given = context.get_parameter_source(option.name or "") is not ParameterSource.DEFAULT
    return named if not is_given and named in getattr(option.type, "choices", ()) else form


def language_of(form: str, language: str) -> str:
    """CSV and JSON are read by programs, so their labels follow `--lang` alone, and neither a setting nor a locale."""
    is_given = click.get_current_context().get_parameter_source("language") is not ParameterSource.DEFAULT
    return language if is_given or form == "table" else "en"


def writable(target: Path, workspace: Workspace) -> Path:
    """Refuses a place where output would replace, or be taken for, the workspace's own data."""
    target = target.expanduser()
    kept = [workspace.inputs_dir, workspace.closed_dir, workspace.settings_file, workspace.warehouse]
    if any(target.resolve().is_relative_to(path.resolve()) for path in (*kept, workspace.served_dir)):
        raise Refusal(f"The next run would read what is written to {target}. Choose a folder elsewhere.")
    return target


@contextmanager
def output_to(out: Path | None, form: str, workspace: Workspace) -> Iterator[None]:
    """Standard output goes to the file, which appears whole or not at all."""
    if out is None:
        yield
        return
    # Excel reads a CSV as UTF-8 only after a byte-order mark, which JSON forbids.
    encoding = "utf-8-sig" if form == "csv" else "utf-8"
    with (
        replacing(writable(out, workspace), durable=False) as scratch,
        scratch.open("w", encoding=encoding, errors="backslashreplace", newline="") as stream,
        redirect_stdout(stream),
    ):
        yield
    echo(f"Wrote {out}", err=True)
