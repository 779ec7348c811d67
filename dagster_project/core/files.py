"""File operations that survive a crash."""

import os
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from dagster_project.core import windows

RENAME_PAUSES_SECONDS = (0.05, 0.1, 0.2, 0.4, 0.8, 1.6, 3.2)


def read_text(path: Path) -> str | None:
    """In any encoding that Notepad saves on Chinese Windows. None if it is in none of them."""
    raw = path.read_bytes()
    for encoding in ("utf-16",) if raw.startswith((b"\xff\xfe", b"\xfe\xff")) else ("utf-8-sig", "gb18030"):
        with suppress(UnicodeDecodeError):
            return raw.decode(encoding)
    return None


def sync(path: Path) -> None:
    """Flush a file or a folder to the disk."""
    if path.is_dir() and windows.IS_WINDOWS:
        return
    descriptor = os.open(path, os.O_RDONLY if path.is_dir() else os.O_RDWR)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)


def rename(source: Path, target: Path) -> None:
    """In one step, over a file of that name. On Windows a virus scanner holds what is new for a moment."""
    for pause_seconds in RENAME_PAUSES_SECONDS if windows.IS_WINDOWS else ():
        with suppress(PermissionError):
            source.replace(target)
            return
        time.sleep(pause_seconds)
    try:
        source.replace(target)
    except PermissionError as error:
        advice = "Close any program that has it open, such as Excel, WPS or a BI tool"
        raise PermissionError(error.errno, f"{error.strerror}. {advice}", str(target)) from None


@contextmanager
def replacing(target: Path, *, durable: bool = True) -> Iterator[Path]:
    """Yield a scratch path that takes the target's place only if the block succeeds.

    The caller is the target's only writer, so a scratch file left by a killed process is simply reused.
    """
    target.parent.mkdir(parents=True, exist_ok=True)
    scratch = target.with_name(f".{target.name}.partial")
    scratch.unlink(missing_ok=True)
    try:
        yield scratch
        if durable:
            sync(scratch)
        rename(scratch, target)
        if durable:
            sync(target.parent)
    finally:
        scratch.unlink(missing_ok=True)
