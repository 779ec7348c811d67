"""Putting the demo into a workspace without ever replacing someone's own file."""

import hashlib
from pathlib import Path

from dagster_project.core.files import replacing
from dagster_project.core.findings import Refusal
from dagster_project.core.workspace import Workspace
from dagster_project.demo.contents import demo_files
from dagster_project.ingest.starter import untouched_contents


def write_demo(workspace: Workspace) -> None:
    """Fill a workspace that is empty, or that holds only untouched templates or an unchanged demo of any release."""
    files = {workspace.root / name: content for name, content in demo_files().items()}
    record = workspace.state_dir / "demo-digests"
    digests = {_digest(content) for content in files.values()}
    earlier = set(record.read_text(encoding="ascii", errors="replace").split()) if record.exists() else set()
    present = {path: _digest(path.read_bytes()) for path in _present(workspace)}
    replaceable = digests | earlier | set(map(_digest, untouched_contents()))
    foreign = [path for path, digest in present.items() if digest not in replaceable]
    if not present:
        # With no inputs beside them, these are someone's results, and could not be made again.
        foreign = [path for path in (workspace.warehouse, workspace.closed_dir) if path.exists()]
    if foreign:
        raise Refusal(
            f"{workspace.root} holds {foreign[0].relative_to(workspace.root)}, which is not as the demo writes it, "
            "so nothing was touched. Give `settle demo -w` an empty folder, or settle this one with `settle run`."
        )
    workspace.stamp()
    _write(record, "\n".join(sorted(digests | earlier)).encode())
    for path in present.keys() - files.keys():
        path.unlink()
    for path, content in files.items():
        if present.get(path) != _digest(content):
            _write(path, content)


def _present(workspace: Workspace) -> list[Path]:
    paths = [workspace.settings_file, *sorted(workspace.inputs_dir.rglob("*"))]
    return [path for path in paths if path.is_file() and not path.name.startswith((".", "~$"))]


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def _write(path: Path, content: bytes) -> None:
    with replacing(path, durable=False) as scratch:
        scratch.write_bytes(content)
