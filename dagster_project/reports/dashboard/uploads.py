"""Puts uploaded files below `inputs/`. Nothing is ever deleted: a file that gives way is kept where no run reads it."""

import re
import shutil
import threading
from pathlib import Path, PureWindowsPath

from dagster_project.core import clock
from dagster_project.core.files import rename, replacing
from dagster_project.core.workspace import Workspace
from dagster_project.ingest.discovery import SUFFIXES
from dagster_project.tabular.litter import is_litter

# Its dot keeps it from being read.
KEPT_FOLDER = ".replaced"
ACCEPTED_SUFFIXES = (*SUFFIXES, ".pdf")
MAX_NAME_BYTES = 200
_USUAL_FOLDERS = ("更正", "结算单", "结算单/更正")
# What some file system takes for a path or refuses, and what hides or reorders text.
_NOT_IN_A_NAME = re.compile(r'[\\/:*?"<>|\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]')
_one_writer = threading.Lock()


class NotSaved(Exception):
    """`reason` is a wording key."""

    def __init__(self, reason: str) -> None:
        super().__init__(reason)
        self.reason = reason


def folders(workspace: Workspace) -> list[str]:
    """Where an upload can go; '' is `inputs/` itself."""
    found = (path.relative_to(workspace.inputs_dir) for path in workspace.inputs_dir.rglob("*") if path.is_dir())
    return sorted({"", *_USUAL_FOLDERS, *(path.as_posix() for path in found if not any(map(is_litter, path.parts)))})


def destination(workspace: Workspace, folder: str, name: str) -> str:
    """The upload's path below `inputs/`. Its name is text, and so is that of a folder that is not one of `folders`."""
    name = _plain(name)
    if not name.lower().endswith(ACCEPTED_SUFFIXES):
        raise NotSaved("not_saved.kind")
    path = Path(folder if folder in folders(workspace) else _plain(folder), name)
    if _below_inputs(workspace, path).is_dir():
        raise NotSaved("not_saved.name")
    return path.as_posix()


def save(workspace: Workspace, folder: str, name: str, content: bytes) -> str | None:
    """Returns where the file that it replaces is kept, if there was one with other content."""
    file = destination(workspace, folder, name)
    target, kept = workspace.inputs_dir / file, None
    with _one_writer:
        if target.is_file() and target.read_bytes() == content:
            return None
        if target.is_file():
            kept = _place_to_keep(workspace, file)
            with replacing(workspace.inputs_dir / kept) as scratch:
                shutil.copyfile(target, scratch)
        with replacing(target) as scratch:
            scratch.write_bytes(content)
    return kept


def set_aside(workspace: Workspace, file: str) -> str:
    """Takes one of the input files out of the inputs, and returns where it is kept."""
    with _one_writer:
        source, kept = _below_inputs(workspace, Path(file)), _place_to_keep(workspace, file)
        rename(source, workspace.inputs_dir / kept)
    return kept


def _plain(name: str) -> str:
    name = _NOT_IN_A_NAME.sub("_", name).strip(". ")
    if not name or is_litter(name) or len(name.encode(errors="replace")) > MAX_NAME_BYTES:
        raise NotSaved("not_saved.name")
    return f"_{name}" if PureWindowsPath(name).is_reserved() else name


def _place_to_keep(workspace: Workspace, file: str) -> str:
    """A folder for the moment, numbered where that moment already holds this file."""
    moment = f"{clock.now():%Y-%m-%d_%H%M%S}"
    path, number = Path(KEPT_FOLDER, moment, file), 1
    while _below_inputs(workspace, path).exists():
        number += 1
        path = Path(KEPT_FOLDER, f"{moment}_{number}", file)
    (workspace.inputs_dir / path).parent.mkdir(parents=True, exist_ok=True)
    return path.as_posix()


def _below_inputs(workspace: Workspace, path: Path) -> Path:
    """A folder there may be a link to somewhere else."""
    target = workspace.inputs_dir / path
    if not target.parent.resolve().is_relative_to(workspace.inputs_dir.resolve()):
        raise NotSaved("not_saved.outside")
    return target
