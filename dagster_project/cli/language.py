"""`--lang`, and click's own help and errors in that language."""

import inspect
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

import click

from dagster_project.core.catalogue import translate
from dagster_project.core.language import LANGUAGES, current_language, locale_language
from dagster_project.core.settings import configured_language
from dagster_project.core.workspace import Workspace


def language_parameter(**how: Any) -> dict[str, Any]:
    """The settings of the option `--lang`."""
    described = "The language.  [default: `language` in settle.toml, else the system's]"
    return {"type": click.Choice(LANGUAGES), "default": current_language, "help": described, **how}


def with_language(command: click.Command) -> click.Command:
    command.context_class = _Context
    if not any("--lang" in parameter.opts for parameter in command.params):
        click.option("--lang", **language_parameter(expose_value=False))(command)
    return command


def chosen_language(arguments: Sequence[str]) -> str:
    """Looked up before the verb reads its arguments, so that it holds for `--help` and for a wrong argument too."""
    options = [click.Option(["--lang"]), click.Option(["-w", "--workspace"])]
    reader = click.Command(None, params=[*options], add_help_option=False)
    given = reader.make_context(None, list(arguments), ignore_unknown_options=True, resilient_parsing=True).params
    if given["lang"] in LANGUAGES:
        return given["lang"]
    return configured_language(Workspace(Path(given["workspace"] or ".")).settings_file) or locale_language()


class WordedError(click.ClickException):
    """Is in the reader's language already, and is shown as it is."""

    def __init__(self, message: str, exit_code: int) -> None:
        super().__init__(message)
        self.exit_code = exit_code  # type: ignore[misc]

    def show(self, file: object = None) -> None:
        click.echo(self.message, err=True)


class _Formatter(click.HelpFormatter):
    """Chinese has no spaces to wrap at, so its lines are left to the terminal."""

    def write_usage(self, prog: str, args: str = "", prefix: str | None = None) -> None:
        super().write_usage(prog, args, prefix or translate("Usage: {}").format(""))

    def write_heading(self, heading: str) -> None:
        super().write_heading(translate(heading))

    def write_text(self, text: str) -> None:
        paragraphs = [" ".join(paragraph.split()) for paragraph in inspect.cleandoc(text).split("\n\n")]
        self.write("\n".join(f"{'':{self.current_indent}}{translate(each)}\n" for each in paragraphs))

    def write_dl(self, rows: Iterable[tuple[str, str]], col_max: int = 30, col_spacing: int = 2) -> None:
        rows = list(rows)
        width = min(max(len(term) for term, _ in rows), col_max)
        for term, meaning in rows:
            line = f"{'':{self.current_indent}}{term:{width}}{'':{col_spacing}}{_option_help(meaning)}"
            self.write(f"{line.rstrip()}\n")


def _option_help(text: str) -> str:
    """Such as `The port.  [default: 8501; 1<=x<=65535]`."""
    if not text.endswith("]"):
        return translate(text)
    meaning, _, notes = f"  {text}".rpartition("  [")
    return f"{translate(meaning.strip())}[{translate(notes.removesuffix(']'))}]"


class _Context(click.Context):
    def make_formatter(self) -> click.HelpFormatter:
        # The width keeps click from cutting a verb's summary short before it is translated.
        return _Formatter(width=1000) if current_language() == "zh" else super().make_formatter()
