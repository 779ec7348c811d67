"""Reading and hashing the files that a publication depends on."""

import hashlib
import json
from collections.abc import Iterable
from pathlib import Path

from dagster_project.core.files import read_text
from dagster_project.core.findings import Finding, Refusal


def digest_of(parts: object) -> str:
    return hashlib.sha256(json.dumps(parts, sort_keys=True).encode()).hexdigest()


def content_digest(file: Path) -> str:
    with file.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()


def files_digest(files: Iterable[Path]) -> str:
    return digest_of([(file.parent.name, file.name, content_digest(file)) for file in sorted(files)])


def own_files(folder: Path) -> list[Path]:
    """What a user keeps below a folder, without editors' hidden and lock files."""
    return [
        file
        for file in sorted(folder.rglob("*"))
        if file.is_file() and not any(part.startswith((".", "~$")) for part in file.relative_to(folder).parts)
    ]


def text_of(file: Path, name: str) -> str:
    if (text := read_text(file)) is not None:
        return text
    cause = Finding("error", "unreadable_file", "It is not text in UTF-8, UTF-16 or GB18030.", name)
    raise Refusal("A file of the workspace cannot be read.", [cause])
