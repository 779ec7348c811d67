"""Finding the suites: those that ship, and a workspace's own. Nothing here imports Great Expectations."""

import json
import re
from dataclasses import dataclass
from difflib import get_close_matches
from pathlib import Path
from typing import Any

from dagster_project.core.findings import Finding, Refusal
from dagster_project.core.resources import EXPECTATIONS_DIR
from dagster_project.core.workspace import Workspace
from dagster_project.ingest.outputs import SCHEMAS
from dagster_project.ingest.schema import input_tables
from dagster_project.pipeline.digests import own_files, text_of
from dagster_project.pipeline.publishing.dictionary import CUSTOM, Manifest, custom_tables, dbt_marts


@dataclass(frozen=True)
class Suite:
    """Expectations of the table `layer.table`, or of the rows that `query` makes of its layer's tables.

    `file` is its path in the workspace, and None for a suite that ships.
    """

    layer: str
    table: str
    declared: dict[str, Any]
    query: str | None = None
    file: str | None = None

    @property
    def subject(self) -> str:
        return f"{self.layer}.{self.table}"

    @property
    def name(self) -> str:
        return self.file or self.subject

    def reads(self, table: str) -> bool:
        return table == self.table or bool(self.query and re.search(rf"\b{re.escape(table)}\b", self.query, re.I))


def shipped_suites() -> list[Suite]:
    return [
        Suite(file.parent.name, file.stem, json.loads(file.read_bytes()), _query(file, file.name))
        for file in sorted(EXPECTATIONS_DIR.glob("*/*.json"))
    ]


def own_suites(workspace: Workspace, manifest: Manifest) -> list[Suite]:
    files = [
        file for file in own_files(workspace.expectations_dir) if file.suffix.lower() in (".json", ".yml", ".yaml")
    ]
    if not files:
        return []
    subjects = [f"marts.{table.name}" for table in dbt_marts(manifest)]
    subjects += [f"{CUSTOM}.{node['alias']}" for node in custom_tables(manifest)]
    subjects += [f"inputs.{name}" for name, table in input_tables().items() if table.is_staged]
    subjects += [f"inputs.{name}" for name in SCHEMAS]
    return [_own_suite(file, file.relative_to(workspace.root).as_posix(), subjects) for file in files]


def broken(file: str | None, cause: str, line: int | None = None) -> Finding:
    return Finding("error", "suite_broken", cause, file, line)


def _own_suite(file: Path, name: str, subjects: list[str]) -> Suite:
    def refusal(cause: str, line: int | None = None) -> Refusal:
        return Refusal("A suite of the workspace cannot be used. Nothing was published.", [broken(name, cause, line)])

    if file.suffix.lower() != ".json":
        raise refusal("A suite is a .json file, as Great Expectations writes it.")
    try:
        declared = json.loads(text_of(file, name))
    except json.JSONDecodeError as error:
        raise refusal(f"It is not JSON: {error.msg}.", error.lineno) from None
    if not isinstance(declared, dict) or not isinstance(declared.get("expectations"), list):
        raise refusal('It has no list of "expectations".')
    names = [f"{file.parent.name}.{file.stem}", str(declared.get("name")), file.stem]
    found = [subject for name in names for subject in subjects if name in (subject, subject.partition(".")[2])]
    if not found:
        near = get_close_matches(names[0], subjects, n=1) or ["marts.statement_lines"]
        raise refusal(f'Neither its path nor its "name" is that of a table, such as {near[0]}.')
    layer, _, table = found[0].partition(".")
    return Suite(layer, table, declared, _query(file, name), name)


def _query(suite_file: Path, name: str) -> str | None:
    file = suite_file.with_suffix(".sql")
    return text_of(file, name) if file.exists() else None
