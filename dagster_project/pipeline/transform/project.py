"""The shipped dbt project, parsed once for each release and shared between workspaces."""

import hashlib
import os
import shutil
import subprocess
import sysconfig
import tempfile
from collections.abc import Iterable
from functools import cache
from importlib.metadata import version
from pathlib import Path

from filelock import FileLock
from platformdirs import user_cache_path

from dagster_project.core.files import rename
from dagster_project.core.findings import Refusal
from dagster_project.core.processes import child_variables
from dagster_project.core.resources import DBT_DIR

_PARSE_RESULTS = ("partial_parse.msgpack", "manifest.json")


def dbt_executable() -> str:
    scripts = os.pathsep.join(
        [sysconfig.get_path("scripts"), sysconfig.get_path("scripts", sysconfig.get_preferred_scheme("user"))]
    )
    found = shutil.which("settle-dbt", path=scripts) or shutil.which("settle-dbt")
    if not found:
        raise Refusal("The settle-dbt command is missing. Install jjj-settlement again.")
    return found


def digest_of(files: Iterable[Path]) -> str:
    digest = hashlib.sha256()
    for file in sorted(files):
        digest.update(file.name.encode() + b"\0" + file.read_bytes() + b"\0")
    return digest.hexdigest()


@cache
def project_digest() -> str:
    sources = [file for folder in ("models", "macros", "tests") for file in (DBT_DIR / folder).rglob("*.*")]
    return digest_of([*sources, DBT_DIR / "dbt_project.yml", DBT_DIR / "profiles.yml", DBT_DIR / ".dbtignore"])


def cache_dir(fallback: Path) -> Path:
    """This installation's cache. It holds nothing of any workspace."""
    installation = hashlib.sha256(f"{DBT_DIR} {version('dbt-core')}".encode()).hexdigest()[:12]
    folder = Path(os.environ.get("SETTLE_CACHE_DIR") or user_cache_path("jjj-settlement")) / installation
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError:
        return fallback
    return folder if os.access(folder, os.W_OK) else fallback


def parsed_project(fallback: Path, engine: str = "duckdb", verb: str = "parse") -> Path:
    """A folder with the project's manifest and partial-parse file, after `dbt parse` or `dbt compile`."""
    home = cache_dir(fallback) / f"{verb}-{engine}"
    parsed = home / project_digest()[:16]
    if parsed.is_dir():
        return parsed
    home.mkdir(parents=True, exist_ok=True)
    with FileLock(home.with_suffix(".lock")):
        if not parsed.is_dir():
            _parse(home, parsed, engine, verb)
    return parsed


def _parse(home: Path, parsed: Path, engine: str, verb: str) -> None:
    outdated = list(home.iterdir())
    with tempfile.TemporaryDirectory(dir=home) as scratch:
        target, result = Path(scratch, "target"), Path(scratch, "result")
        target.mkdir()
        result.mkdir()
        for earlier in home.glob(f"*/{_PARSE_RESULTS[0]}"):
            shutil.copy(earlier, target)
        places = ["--project-dir", DBT_DIR, "--profiles-dir", DBT_DIR, "--target-path", target, "--log-path", target]
        options = ["--exclude", "resource_type:unit_test"] if verb == "compile" else []
        done = subprocess.run(
            [dbt_executable(), verb, "--quiet", "--no-use-colors", "--target", engine, *map(str, places), *options],
            env={**os.environ, **child_variables(), "SETTLE_BUILD_DIR": scratch},
            capture_output=True,
            encoding="utf-8",
            errors="replace",
            check=False,
        )
        if done.returncode:
            raise Refusal(f"dbt cannot {verb} the project:\n{done.stdout}{done.stderr}")
        for name in _PARSE_RESULTS:
            rename(target / name, result / name)
        rename(result, parsed)
    for folder in outdated:
        shutil.rmtree(folder, ignore_errors=True)
