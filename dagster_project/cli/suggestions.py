"""Commands to try next, written so that they work as pasted in the folder where the user is."""

import os
import shlex
import shutil
import subprocess
import sys
from collections.abc import Iterable, Sequence
from pathlib import Path

import click

from dagster_project.core.catalogue import translate
from dagster_project.core.workspace import Workspace


def suggest(workspace: Workspace, steps: Iterable[tuple[str, Sequence[str]]]) -> None:
    """Print each purpose as a comment, over its verb and arguments."""
    place = [] if workspace.root == Path.cwd().resolve() else ["-w", short_path(workspace.root)]
    for purpose, (verb, *arguments) in steps:
        click.echo(f"  # {translate(purpose)}\n  {_joined([*_program(), verb, *place, *arguments])}")


def short_path(path: Path) -> str:
    """Relative where it lies below the current folder, unless it would then read as an option."""
    here = Path.cwd().resolve()
    relative = str(path.relative_to(here)) if path.is_relative_to(here) else str(path)
    return str(path) if relative.startswith("-") else relative


def _program() -> list[str]:
    """`settle` is not on the PATH when it is run out of a virtual environment that is not active."""
    started = Path(sys.argv[0]).absolute()
    if started.stem != "settle":
        return [short_path(Path(sys.executable)), "-m", "dagster_project"]
    found = shutil.which("settle")
    if found and Path(found).resolve().parent == started.resolve().parent:
        return ["settle"]
    return [str(started) if started.parent == Path.cwd() else short_path(started)]


def _joined(words: list[str]) -> str:
    return subprocess.list2cmdline(words) if os.name == "nt" else shlex.join(words)
