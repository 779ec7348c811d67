"""File operations that survive a crash."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path


def sync(path: Path) -> None:
    """Flush a file or a folder to the disk."""
    if path.is_dir() and os.name == "nt":
        return
    descriptor = os.open(path, os.O_RDONLY if path.is_dir() else os.O_RDWR)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)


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
        scratch.replace(target)
        if durable:
            sync(target.parent)
    finally:
        scratch.unlink(missing_ok=True)
