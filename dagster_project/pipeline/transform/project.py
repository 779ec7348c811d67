"""The dbt project, parsed once: for each release in a shared cache, and for a workspace with models of its own."""

import json
import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import cache, cached_property
from graphlib import CycleError, TopologicalSorter
from importlib.metadata import version
from pathlib import Path

from filelock import FileLock
from platformdirs import user_cache_path

from dagster_project.core.files import rename
from dagster_project.core.findings import Refusal
from dagster_project.core.locking import run_lock
from dagster_project.core.processes import child_variables
from dagster_project.core.resources import DBT_DIR
from dagster_project.core.workspace import Workspace
from dagster_project.pipeline.digests import digest_of, files_digest
from dagster_project.pipeline.publishing.dictionary import CUSTOM, Manifest, Node
from dagster_project.pipeline.transform.custom import CustomPackage, broken, problem

DBT_COMMAND = (sys.executable, "-P", "-m", "dagster_project.pipeline.transform.launcher")
PARTIAL_PARSE = "partial_parse.msgpack"
MANIFEST = "manifest.json"
# dbt would leave out, with only a warning, a test or a description that names no model.
_STRICT = ("--warn-error-options", '{"error": ["NodeNotFoundOrDisabled", "NoNodeForYamlKey"]}')


class DbtComplaint(Refusal):
    """dbt could not parse or compile."""


class Project:
    """The shipped project with a workspace's own models, as they are when they are first asked for."""

    def __init__(self, workspace: Workspace, engine: str = "duckdb") -> None:
        self.workspace = workspace
        self.engine = engine

    @cached_property
    def custom(self) -> CustomPackage:
        return CustomPackage.read(self.workspace)

    @cached_property
    def manifest(self) -> Manifest:
        manifest = read_manifest(self._parsed("parse"))
        self._require_sound(manifest)
        return manifest

    @cached_property
    def compiled_manifest(self) -> Manifest:
        """With each node's SQL, for DuckDB."""
        shipped = shipped_compiled_manifest(self.workspace.state_dir)
        if not self.custom.texts:
            return shipped
        self._require_sound(self.manifest)
        return shipped | {"nodes": shipped["nodes"] | _custom_nodes(read_manifest(self._parsed("compile")))}

    def prepare(self, build_dir: Path) -> dict[str, str]:
        """Under the workspace lock. Returns the environment of a dbt that works in this folder."""
        target = build_dir / "target"
        target.mkdir(parents=True, exist_ok=True)
        shutil.copy(self._parsed("parse") / PARTIAL_PARSE, target)
        return dbt_variables(build_dir, self.engine) | self.custom.install()

    @contextmanager
    def keeping_compiled(self) -> Iterator[Path | None]:
        """A whole build compiles everything, which spares the first preview that work. Yields a file for it, if due."""
        kept = _shared_folder(self.workspace.state_dir, "duckdb", "compile")
        if self.engine != "duckdb" or self.custom.texts or kept.is_dir():
            yield None
            return
        with tempfile.TemporaryDirectory(dir=kept.parent.parent) as scratch:
            file = Path(scratch, "result", MANIFEST)
            yield file
            with FileLock(kept.parent.with_suffix(".lock")):
                if file.exists() and not kept.is_dir():
                    shutil.rmtree(kept.parent, ignore_errors=True)
                    kept.parent.mkdir(exist_ok=True)
                    rename(file.parent, kept)

    def _parsed(self, verb: str) -> Path:
        if not self.custom.texts:
            return parsed_project(self.workspace.state_dir, self.engine, verb)
        home = self.workspace.state_dir / "custom"
        parsed = home / f"{verb}-{self.engine}" / digest_of([project_digest(), self.custom.digest])[:16]
        if not parsed.is_dir():
            with run_lock(self.workspace, "parsing its models"):
                options = [*_STRICT, *(["--select", f"package:{CUSTOM}"] if verb == "compile" else [])]
                try:
                    _parse(parsed, self.engine, verb, options, self.custom.install())
                except DbtComplaint as complaint:
                    raise self.custom.blame(complaint.message.partition("\n")[2]) from None
        return parsed

    def _require_sound(self, manifest: Manifest) -> None:
        """What dbt's parser lets through."""
        own = _custom_nodes(manifest)
        taken = {node["name"] for key, node in manifest["nodes"].items() if key not in own}
        if twins := [node for node in own.values() if node["name"] in taken and node["resource_type"] != "test"]:
            cause = "A shipped model has this name too, and `ref` would mean that one. Rename the file."
            raise broken([problem(self.custom.file_of(node), cause) for node in twins])
        try:
            TopologicalSorter({key: parents(node) for key, node in own.items()}).prepare()
        except CycleError as error:
            circle = [own[key] for key in error.args[1]]
            cause = f"It reads itself: {' → '.join(node['name'] for node in circle)}."
            raise broken([problem(self.custom.file_of(circle[0]), cause)]) from None


def parents(node: Node) -> list[str]:
    return node["depends_on"].get("nodes", [])


def _custom_nodes(manifest: Manifest) -> dict[str, Node]:
    return {key: node for key, node in manifest["nodes"].items() if node["package_name"] == CUSTOM}


def read_manifest(parsed: Path) -> Manifest:
    return json.loads((parsed / MANIFEST).read_bytes())


def shipped_compiled_manifest(fallback: Path) -> Manifest:
    return read_manifest(parsed_project(fallback, verb="compile"))


def dbt_variables(build_dir: Path, engine: str = "duckdb") -> dict[str, str]:
    """Nothing is written to the installed project."""
    target = str(build_dir / "target")
    places = {"DBT_PROJECT_DIR": str(DBT_DIR), "DBT_PROFILES_DIR": str(DBT_DIR), "SETTLE_BUILD_DIR": str(build_dir)}
    return places | {"DBT_TARGET_PATH": target, "DBT_LOG_PATH": target, "DBT_TARGET": engine, **child_variables()}


@cache
def project_digest() -> str:
    sources = [file for folder in ("models", "macros", "tests") for file in (DBT_DIR / folder).rglob("*.*")]
    return files_digest([*sources, DBT_DIR / "dbt_project.yml", DBT_DIR / "profiles.yml", DBT_DIR / ".dbtignore"])


def cache_dir(fallback: Path) -> Path:
    """This installation's cache. It holds nothing of any workspace."""
    installation = digest_of([str(DBT_DIR), version("dbt-core")])[:12]
    folder = Path(os.environ.get("SETTLE_CACHE_DIR") or user_cache_path("jjj-settlement")) / installation
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError:
        return fallback
    return folder if os.access(folder, os.W_OK) else fallback


def parsed_project(fallback: Path, engine: str = "duckdb", verb: str = "parse") -> Path:
    """A folder with the shipped project's manifest and partial-parse file, after `dbt parse` or `dbt compile`."""
    parsed = _shared_folder(fallback, engine, verb)
    if not parsed.is_dir():
        with FileLock(parsed.parent.with_suffix(".lock")):
            _parse(parsed, engine, verb, [], {})
    return parsed


def _shared_folder(fallback: Path, engine: str, verb: str) -> Path:
    return cache_dir(fallback) / f"{verb}-{engine}" / project_digest()[:16]


def _parse(parsed: Path, engine: str, verb: str, options: Sequence[str], variables: Mapping[str, str]) -> None:
    """Under a lock, which another process may have held to do the same."""
    if parsed.is_dir():
        return
    home = parsed.parent
    home.mkdir(parents=True, exist_ok=True)
    outdated = list(home.iterdir())
    with tempfile.TemporaryDirectory(dir=home) as scratch:
        target, result = Path(scratch, "target"), Path(scratch, "result")
        target.mkdir()
        result.mkdir()
        if earlier := list(home.parent.glob(f"*-{engine}/*/{PARTIAL_PARSE}")):
            shutil.copy(max(earlier, key=lambda file: file.stat().st_mtime), target)
        excluded = ["--exclude", "resource_type:unit_test"] if verb == "compile" else []
        done = subprocess.run(
            [*DBT_COMMAND, verb, "--quiet", "--no-use-colors", *excluded, *options],
            env={**os.environ, **dbt_variables(Path(scratch), engine), **variables},
            capture_output=True,
            encoding="utf-8",
            errors="replace",
            check=False,
        )
        if done.returncode:
            raise DbtComplaint(f"dbt cannot {verb} the project:\n{done.stdout}{done.stderr}")
        for name in (PARTIAL_PARSE, MANIFEST):
            rename(target / name, result / name)
        rename(result, parsed)
    for folder in outdated:
        shutil.rmtree(folder, ignore_errors=True)
