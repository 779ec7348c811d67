"""The files of a new workspace: commented settings, and a template for each input that its kind of user needs."""

import re
from contextlib import suppress

from dagster_project.ingest.schema import InputTable, input_tables
from dagster_project.ingest.templates import template
from dagster_project.resources import DATA_DIR
from dagster_project.workspace import Workspace


def tables_for(kind: str) -> list[InputTable]:
    return [table for table in input_tables().values() if kind in table.profiles]


def starter_files(kind: str) -> dict[str, bytes]:
    """By path in the workspace."""
    settings = (DATA_DIR / "templates" / "settle.toml").read_text(encoding="utf-8")
    if kind != "exchange":
        settings = re.sub(r"(?m)^#whole_market = true$", "whole_market = false", settings)
    return {"settle.toml": settings.encode()} | {f"inputs/{t.name}.csv": template(t) for t in tables_for(kind)}


def write_starter(workspace: Workspace, kind: str) -> list[str]:
    """Returns the files written. A table that already has a file or a folder, under either name, gets no template."""
    workspace.stamp()
    workspace.inputs_dir.mkdir(exist_ok=True)
    names = {path.stem.lower() for path in workspace.inputs_dir.iterdir()}
    present = {f"inputs/{table.name}.csv" for table in tables_for(kind) if names & {table.name, table.label_zh}}
    written = []
    for name, content in starter_files(kind).items():
        if name not in present:
            with suppress(FileExistsError), (workspace.root / name).open("xb") as file:
                file.write(content)
                written.append(name)
    return written
