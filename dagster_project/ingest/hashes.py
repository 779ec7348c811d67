"""Which input files there are, and their hashes. Light to import, and safe to call without the workspace lock."""

import hashlib
import json
import os
import time
import uuid
from contextlib import suppress
from pathlib import Path

from dagster_project.core import windows
from dagster_project.core.workspace import Workspace
from dagster_project.tabular.litter import is_litter
from dagster_project.tabular.problems import MAX_FILE_BYTES

# A file changed this recently could change again within one tick of its file system's clock, and look the same.
SETTLED_NANOSECONDS = 2_000_000_000
# Between chunks a thread waits for the interpreter, so small ones would crawl beside an import.
CHUNK_BYTES = 16 << 20
MEMO = "hashes.json"


def input_hashes(workspace: Workspace) -> dict[str, str]:
    """The SHA-256 of each input file, by its path below `inputs/`. Only changed files are read."""
    return {name: digest for name, (digest, _) in hashed_files(workspace).items()}


def hashed_files(workspace: Workspace) -> dict[str, tuple[str, list[int]]]:
    """Each file's hash, and the signature that it had before it was hashed."""
    memo = workspace.state_dir / MEMO
    remembered = _recall(memo)
    found, settled = {}, {}
    for path in _walk(workspace.inputs_dir, frozenset()):
        name = path.relative_to(workspace.inputs_dir).as_posix()
        started, before = time.time_ns(), signature(path)
        digest, then = remembered.get(name, ("", None))
        digest = digest if then == before else file_sha256(path)
        found[name] = (digest, before)
        if digest != "unreadable" and started - max(before[1:3]) > SETTLED_NANOSECONDS:
            settled[name] = [digest, before]
    if settled != remembered and not windows.IS_WINDOWS:
        _remember(memo, settled)
    return found


def unhashed_bytes(workspace: Workspace) -> int:
    """The size of the files that are new or changed since they were last hashed."""
    known = {tuple(then) for _, then in _recall(workspace.state_dir / MEMO).values()}
    return sum(now[0] for now in map(signature, _walk(workspace.inputs_dir, frozenset())) if tuple(now) not in known)


def signature(path: Path) -> list[int]:
    """Size, times and inode: whatever changes the content changes one of them."""
    try:
        status = path.stat()
    except OSError:
        return [0, 0, 0, 0]
    return [status.st_size, status.st_mtime_ns, status.st_ctime_ns, status.st_ino]


def _walk(folder: Path, above: frozenset[Path]) -> list[Path]:
    if not folder.is_dir() or (real := folder.resolve()) in above:
        return []
    entries = [entry for entry in sorted(folder.iterdir()) if not is_litter(entry.name)]
    return [path for entry in entries for path in (_walk(entry, above | {real}) if entry.is_dir() else [entry])]


def file_sha256(path: Path) -> str:
    with suppress(OSError):
        if path.is_file() and (size := path.stat().st_size) <= MAX_FILE_BYTES:
            digest, chunk = hashlib.sha256(), memoryview(bytearray(min(CHUNK_BYTES, size + 1)))
            with path.open("rb") as stream:
                while count := stream.readinto(chunk):
                    digest.update(chunk[:count])
            return digest.hexdigest()
    return "unreadable"


def _recall(memo: Path) -> dict[str, list]:
    try:
        # Windows gives a file's creation time as its ctime, so an overwritten file can keep its whole signature.
        return {} if windows.IS_WINDOWS else dict(json.loads(memo.read_bytes()))
    except (OSError, ValueError, TypeError):
        return {}


def _remember(memo: Path, hashes: dict[str, list]) -> None:
    # Several processes may write at once, so each has a scratch file of its own. Failing only costs time.
    scratch = memo.with_name(f".hashes-{os.getpid()}-{uuid.uuid4().hex}")
    with suppress(OSError):
        try:
            memo.parent.mkdir(exist_ok=True)
            scratch.write_text(json.dumps(hashes), encoding="ascii")
            scratch.replace(memo)
        finally:
            scratch.unlink(missing_ok=True)
