"""Results kept under a key of everything that they depend on. An entry appears whole or not at all."""

import hashlib
import json
import os
import shutil
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import date
from functools import cache
from pathlib import Path
from typing import Any

from dagster_project.core.files import replacing, sync
from dagster_project.core.findings import Finding
from dagster_project.core.resources import PACKAGE_DIR
from dagster_project.core.workspace import Workspace

SUMMARY = "summary.json"


@cache
def _code_version() -> str:
    code = [path for package in ("core", "tabular", "ingest") for path in sorted((PACKAGE_DIR / package).rglob("*.py"))]
    return hashlib.sha256(b"".join(path.read_bytes() for path in code)).hexdigest()


def key_of(*parts: object) -> str:
    return hashlib.sha256(ascii((_code_version(), parts)).encode()).hexdigest()[:32]


def cache_dir(workspace: Workspace, area: str) -> Path:
    return workspace.state_dir / "cache" / area


@dataclass(frozen=True)
class Entry:
    """A folder of files, and a summary that is written last."""

    folder: Path

    def load(self) -> dict[str, Any] | None:
        try:
            summary = json.loads((self.folder / SUMMARY).read_bytes())
            if all((self.folder / name).stat().st_size == size for name, size in summary["sizes"].items()):
                return summary | {"findings": [_finding(*fields) for fields in summary["findings"]]}
        except (OSError, ValueError, KeyError, TypeError):
            pass
        return None

    def summary(self) -> dict[str, Any]:
        summary = self.load()
        if summary is None:
            raise OSError(f"{self.folder} was removed or damaged during the run. Run again.")
        return summary

    @contextmanager
    def writing(self) -> Iterator[dict[str, Any]]:
        """Empty the folder, and yield the summary to fill in."""
        (self.folder / SUMMARY).unlink(missing_ok=True)
        shutil.rmtree(self.folder, ignore_errors=True)
        self.folder.mkdir(parents=True)
        summary: dict[str, Any] = {"findings": []}
        yield summary
        files = list(self.folder.iterdir())
        for path in files:
            sync(path)
        stored = {
            "sizes": {path.name: path.stat().st_size for path in files},
            "findings": [list(vars(finding).values()) for finding in summary["findings"]],
        }
        with replacing(self.folder / SUMMARY, durable=False) as scratch:
            scratch.write_text(json.dumps(summary | stored, default=str), encoding="ascii")


def _finding(*fields: Any) -> Finding:
    return Finding(*fields[:-1], month=date.fromisoformat(fields[-1]) if fields[-1] else None)  # type: ignore[misc]


def prune(area: Path, keep: Iterable[Entry]) -> None:
    kept = {entry.folder for entry in keep}
    for folder in area.glob("*"):
        if folder not in kept:
            (folder / SUMMARY).unlink(missing_ok=True)
            shutil.rmtree(folder, ignore_errors=True)


def mirror(folder: Path, files: Mapping[str, Path]) -> None:
    """Make a staged folder hold exactly these files. It is done on every run, which mends an interrupted one."""
    folder.mkdir(parents=True, exist_ok=True)
    for path in folder.iterdir():
        if path.name not in files:
            path.unlink()
    for name, source in files.items():
        link(source, folder / name, durable=False)


def link(source: Path, target: Path, *, durable: bool) -> bool:
    """A hard link, or a copy where the file system has none. Returns whether the target had to be made."""
    if _is_copy(target, source):
        return False
    with replacing(target, durable=durable) as scratch:
        try:
            os.link(source, scratch)
        except OSError:
            shutil.copy2(source, scratch)
    return True


def _is_copy(path: Path, source: Path) -> bool:
    if not path.exists():
        return False
    staged, cached = path.stat(), source.stat()
    return (staged.st_size, staged.st_mtime_ns) == (cached.st_size, cached.st_mtime_ns)
