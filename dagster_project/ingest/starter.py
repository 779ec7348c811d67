"""The files of a new workspace: commented settings, and a template for each input that its kind of user needs."""

import re
from contextlib import suppress
from pathlib import Path

from dagster_project.core.resources import DATA_DIR
from dagster_project.core.workspace import Workspace
from dagster_project.ingest.schema import PROFILES, input_tables
from dagster_project.ingest.templates import template_bytes, workbook_bytes, write_templates


def write_starter(workspace: Workspace, kind: str) -> list[Path]:
    """Returns the files written. None that exists is replaced."""
    workspace.stamp()
    written = write_templates(workspace.inputs_dir, kind)
    with suppress(FileExistsError), workspace.settings_file.open("xb") as file:
        file.write(_settings(kind))
        written.append(workspace.settings_file)
    return written


def untouched_contents() -> set[bytes]:
    """What a file of any new workspace holds until someone edits it."""
    templates = (write(table) for table in input_tables().values() for write in (workbook_bytes, template_bytes))
    return {*map(_settings, PROFILES), *templates}


def _settings(kind: str) -> bytes:
    text = (DATA_DIR / "templates" / "settle.toml").read_text(encoding="utf-8")
    # The 2026 text prints the fund this way round, so a workspace with no figures yet to keep starts from it.
    text = re.sub(r'(?m)^#fund_sign = "formula"$', 'fund_sign = "prose"', text)
    if kind != "exchange":
        text = re.sub(r"(?m)^#whole_market = true$", "whole_market = false", text)
    return text.encode()
