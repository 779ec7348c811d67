"""closed/YYYY-MM/: written once, whole or not at all, and checked every time that it is read."""

import hashlib
import json
import re
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import date, datetime
from pathlib import Path
from typing import Any

from dagster_project.core.files import rename, sync
from dagster_project.core.findings import Finding, Refusal
from dagster_project.core.workspace import Workspace
from dagster_project.pipeline.closed_months.basis import Basis
from dagster_project.pipeline.closed_months.tables import FROZEN_TABLES

FORMAT = 1
MANIFEST = "manifest.json"
CHECKSUMS = "SHA256SUMS"
_CONTENT = sorted([MANIFEST, *(table.file for table in FROZEN_TABLES)])
_RESTORE = "A closed month never changes: restore the folder from a backup."


class Manifest(Basis):
    format: int = FORMAT
    month: date
    closed_at: datetime
    previous: dict[str, str]
    """The month closed before this one, with its checksum; empty for the first."""
    override_reason: str | None
    overridden_blockers: list[str]
    parameters: dict[str, list[dict[str, Any]]]


@dataclass(frozen=True)
class ClosedMonth:
    folder: Path
    manifest: Manifest
    checksum: str


def closed_months(workspace: Workspace) -> list[ClosedMonth]:
    """Every closed month in order. Raises Refusal, naming the file, if one is altered, damaged or missing."""
    folders = sorted(workspace.closed_dir.iterdir()) if workspace.closed_dir.is_dir() else []
    months: list[ClosedMonth] = []
    for folder in folders:
        if re.fullmatch(r"\d{4}-\d{2}", folder.name):
            months.append(_open(folder))
            _check_chain(months)
    return months


def link_to(months: list[ClosedMonth]) -> dict[str, str]:
    return {closed.folder.name: closed.checksum for closed in months[-1:]}


@contextmanager
def writing(workspace: Workspace, manifest: Manifest) -> Iterator[Path]:
    """Yield a scratch folder for the tables. One rename then closes the month. The caller holds the lock."""
    scratch = workspace.closed_dir / ".partial"
    shutil.rmtree(scratch, ignore_errors=True)
    scratch.mkdir(parents=True)
    try:
        yield scratch
        content = manifest.model_dump(mode="json")
        # The long sections go last, for whoever opens the file.
        ordered = dict(sorted(content.items(), key=lambda item: isinstance(item[1], dict)))
        (scratch / MANIFEST).write_bytes(json.dumps(ordered, ensure_ascii=False, indent=1).encode() + b"\n")
        (scratch / CHECKSUMS).write_bytes("".join(f"{_sha256(scratch / name)}  {name}\n" for name in _CONTENT).encode())
        for path in [*scratch.iterdir(), scratch]:
            sync(path)
        rename(scratch, workspace.closed_dir / f"{manifest.month:%Y-%m}")
        sync(workspace.closed_dir)
        sync(workspace.root)
    finally:
        shutil.rmtree(scratch, ignore_errors=True)


def damaged(path: Path, cause: str, remedy: str = _RESTORE) -> Refusal:
    name = "/".join(path.parts[-2 if path.parent.name == "closed" else -3 :])
    finding = Finding("error", "closed_month_damaged", f"{cause} {remedy}", name)
    return Refusal("The closed months cannot be used.", [finding])


def _open(folder: Path) -> ClosedMonth:
    listed = _verified_files(folder)
    try:
        content = json.loads((folder / MANIFEST).read_bytes())
        if content["format"] > FORMAT:
            cause = f"It has format {content['format']}, and this release reads up to {FORMAT}."
            raise damaged(folder / MANIFEST, cause, "Upgrade jjj-settlement.")
        manifest = Manifest.model_validate(content)
    except (OSError, ValueError, KeyError, TypeError):
        raise damaged(folder / MANIFEST, "It is not the manifest of a closed month.") from None
    if sorted(listed) != _CONTENT:
        raise damaged(folder / CHECKSUMS, f"It should list exactly {', '.join(_CONTENT)}.")
    if f"{manifest.month:%Y-%m}" != folder.name:
        raise damaged(folder, f"It holds {manifest.month:%Y-%m}.", "Give the folder its name back, or move it away.")
    return ClosedMonth(folder, manifest, _sha256(folder / CHECKSUMS))


def _verified_files(folder: Path) -> list[str]:
    if not (folder / CHECKSUMS).is_file():
        raise damaged(folder / CHECKSUMS, "The file is missing.")
    text = (folder / CHECKSUMS).read_bytes().decode(errors="replace")
    entries = re.findall(r"^([0-9a-f]{64})  ([\w.]+)\n", text, re.MULTILINE)
    if not entries or text != "".join(f"{digest}  {name}\n" for digest, name in entries):
        raise damaged(folder / CHECKSUMS, "It is not the list of checksums that was written at the close.")
    for digest, name in entries:
        if not (folder / name).is_file():
            raise damaged(folder / name, "The file is missing.")
        if _sha256(folder / name) != digest:
            raise damaged(folder / name, f"It does not match its checksum in {CHECKSUMS}.")
    return [name for _, name in entries]


def _check_chain(months: list[ClosedMonth]) -> None:
    """Each month's adjustments build on the months before it, so it must follow the very one that it was closed on."""
    *earlier, latest = months
    expected, found = latest.manifest.previous, link_to(earlier)
    if expected == found:
        return
    name = max([*expected, *found])
    state = "missing, but was there" if name not in found else "not what it was"
    raise damaged(latest.folder.with_name(name), f"It is {state} when {latest.folder.name} was closed.")


def _sha256(file: Path) -> str:
    with file.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()
