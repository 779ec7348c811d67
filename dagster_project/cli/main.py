"""The entry point: finds the verbs, and turns refusals into exit status 1."""

import importlib
import io
import pkgutil
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import click

from dagster_project import __version__
from dagster_project.cli import commands
from dagster_project.cli.language import WordedError, chosen_language, with_language
from dagster_project.core.catalogue import translate
from dagster_project.core.findings import Refusal
from dagster_project.core.language import current_language, speaking


class Verbs(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return sorted(module.name.replace("_", "-") for module in pkgutil.iter_modules(commands.__path__))

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in self.list_commands(ctx):
            return None
        return with_language(importlib.import_module(f"{commands.__name__}.{cmd_name.replace('-', '_')}").command)

    def main(self, args: Sequence[str] | None = None, *arguments: Any, **options: Any) -> Any:
        # Redirected output on Chinese Windows is GBK, which lacks the signs in formulas.
        for stream in (sys.stdout, sys.stderr):
            if isinstance(stream, io.TextIOWrapper):
                stream.reconfigure(encoding=stream.encoding if stream.isatty() else "utf-8", errors="backslashreplace")
        with speaking(chosen_language(sys.argv[1:] if args is None else args)):
            # On Windows, click would expand * and ~ in every argument, as in `select *`.
            return super().main(args, *arguments, **options | {"windows_expand_args": False})

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        with _errors_translated():
            return super().parse_args(ctx, args)

    def invoke(self, ctx: click.Context) -> Any:
        with _errors_translated():
            return super().invoke(ctx)


@contextmanager
def _errors_translated() -> Iterator[None]:
    try:
        yield
    except BrokenPipeError:
        raise
    except (Refusal, OSError) as error:
        raise WordedError(translate("Error: {}").format(translate(error)), 1) from None
    except click.ClickException as error:
        if current_language() == "en":
            raise
        shown = io.StringIO()
        error.show(shown)
        raise WordedError(translate(shown.getvalue().rstrip()), error.exit_code) from None


@with_language
@click.group(cls=Verbs, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="jjj-settlement")
def main() -> None:
    """Settle the Beijing-Tianjin-Hebei electricity market from meter, capacity and contract files."""
