"""The entry point: finds the verbs, and turns refusals into exit status 1."""

import importlib
import io
import pkgutil
import sys
from typing import Any

import click

from dagster_project import __version__
from dagster_project.cli import commands
from dagster_project.core.findings import Refusal


class Verbs(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return sorted(module.name.replace("_", "-") for module in pkgutil.iter_modules(commands.__path__))

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in self.list_commands(ctx):
            return None
        return importlib.import_module(f"{commands.__name__}.{cmd_name.replace('-', '_')}").command

    def main(self, *arguments: Any, **options: Any) -> Any:
        # On Windows, click would expand * and ~ in every argument, as in `select *`.
        return super().main(*arguments, **options | {"windows_expand_args": False})

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except BrokenPipeError:
            raise
        except (Refusal, OSError) as error:
            raise click.ClickException(str(error)) from None


@click.group(cls=Verbs, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="jjj-settlement")
def main() -> None:
    """Settle the Beijing-Tianjin-Hebei electricity market from meter, capacity and contract files."""
    # Redirected output on Chinese Windows is GBK, which lacks the signs in formulas.
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding=stream.encoding if stream.isatty() else "utf-8", errors="backslashreplace")
