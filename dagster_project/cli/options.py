"""Options and argument types that several verbs share."""

from datetime import date, datetime
from pathlib import Path
from typing import Any

import click

from dagster_project.cli.language import language_parameter
from dagster_project.core.workspace import Workspace


def _open_workspace(_context: click.Context, _parameter: click.Parameter, folder: Path) -> Workspace:
    workspace = Workspace(folder)
    workspace.check_format()
    return workspace


workspace_option = click.option(
    "-w",
    "--workspace",
    type=click.Path(file_okay=False, path_type=Path),
    default=".",
    callback=_open_workspace,
    help="The workspace folder.  [default: the current folder]",
)

language_option = click.option("--lang", "language", **language_parameter())


class DateType(click.ParamType):
    def __init__(self, name: str, pattern: str) -> None:
        self.name = name
        self.pattern = pattern

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> date:
        try:
            return value if isinstance(value, date) else datetime.strptime(value, self.pattern).date()
        except ValueError:
            self.fail(f"{value!r} is not of the form {self.name}", param, ctx)


MONTH = DateType("YYYY-MM", "%Y-%m")
DAY = DateType("YYYY-MM-DD", "%Y-%m-%d")
