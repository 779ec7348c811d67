"""The workspace's own models, seeds, tests and macros, which dbt loads as the package `custom`."""

import shutil
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path, PurePosixPath

from dagster_project.core.findings import Finding, Refusal
from dagster_project.core.workspace import Workspace
from dagster_project.pipeline.digests import digest_of, own_files, text_of
from dagster_project.pipeline.publishing.dictionary import CUSTOM, Node

_SUFFIXES = (".sql", ".csv", ".yml", ".yaml", ".md")
_PROJECT = f"""\
name: {CUSTOM}
config-version: 2
seed-paths: [models]
models:
  +materialized: table
"""


@dataclass(frozen=True)
class CustomPackage:
    """`texts` are the files as they were read, by their paths in the workspace."""

    packages_dir: Path
    texts: dict[str, str]

    @classmethod
    def read(cls, workspace: Workspace) -> "CustomPackage":
        files = {file.relative_to(workspace.root).as_posix(): file for file in own_files(workspace.models_dir)}
        if scripts := [name for name in files if name.endswith(".py")]:
            raise broken([problem(name, "Python models are not run. Write it in SQL.") for name in scripts])
        texts = {name: text_of(file, name) for name, file in files.items() if file.suffix in _SUFFIXES}
        return cls(workspace.state_dir / "custom" / "packages", texts)

    @cached_property
    def digest(self) -> str:
        return digest_of([str(self.packages_dir), self.texts])

    def install(self) -> dict[str, str]:
        """Under the workspace lock. Returns the environment in which dbt finds the package."""
        shutil.rmtree(self.packages_dir, ignore_errors=True)
        if not self.texts:
            return {}
        files = {_place_in_package(name): text for name, text in self.texts.items()} | {"dbt_project.yml": _PROJECT}
        for name, text in files.items():
            file = self.packages_dir / CUSTOM / name
            file.parent.mkdir(parents=True, exist_ok=True)
            file.write_text(text, encoding="utf-8", newline="")
        return {"SETTLE_PACKAGES_DIR": str(self.packages_dir)}

    def file_of(self, node: Node) -> str | None:
        """The workspace's file behind a node. None for a shipped one."""
        if node.get("package_name") != CUSTOM:
            return None
        place = node["original_file_path"].replace("\\", "/")
        return next((name for name in self.texts if _place_in_package(name) == place), place)

    def blame(self, complaint: str) -> Refusal:
        """dbt names a file by its path in the package, or by its name alone."""
        cause = complaint.partition("Traceback (most recent call last)")[0].strip()
        text = cause.replace("\\", "/")
        named = [name for name in self.texts if _place_in_package(name) in text]
        named = named or [name for name in self.texts if PurePosixPath(name).stem in text]
        return broken([problem(named[0] if named else "models/", cause)])


def problem(file: str | None, cause: str) -> Finding:
    return Finding("error", "custom_model_broken", cause, file)


def broken(problems: list[Finding]) -> Refusal:
    return Refusal("The workspace's own models cannot be used. Nothing was published.", problems)


def _place_in_package(name: str) -> str:
    """dbt tells tests and macros from models by their top folder."""
    _, *folders, file = name.split("/")
    kind = next((folder for folder in folders if folder in ("tests", "macros")), "models")
    return "/".join([kind, *(folder for folder in folders if folder != kind), file])
