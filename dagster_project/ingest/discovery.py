"""Which table each file under `inputs/` belongs to, and the `[[source]]` settings that apply to it."""

import difflib
from contextlib import suppress
from dataclasses import dataclass
from fnmatch import fnmatchcase
from pathlib import Path, PurePosixPath
from typing import Any

from dagster_project.core.findings import Finding
from dagster_project.core.reading_settings import SourceMapping
from dagster_project.core.units import fold
from dagster_project.core.workspace import Workspace
from dagster_project.ingest.cache import key_of
from dagster_project.ingest.hashes import hashed_files, signature
from dagster_project.ingest.schema import input_tables
from dagster_project.tabular.formats import archive, open_sheets
from dagster_project.tabular.headers import HeaderMatcher
from dagster_project.tabular.problems import Unreadable
from dagster_project.tabular.source import TABLE_SUFFIXES, SourceFile

SUFFIXES = (*TABLE_SUFFIXES, ".zip")
CORRECTIONS = "corrections"


@dataclass(frozen=True)
class InputFile(SourceFile):
    table: str
    sha256: str
    signature: tuple[int, ...]

    @property
    def is_correction(self) -> bool:
        return CORRECTIONS in self.name.lower().split("/")[:-1]

    @property
    def precedence(self) -> tuple[bool, str]:
        """Of two files that disagree, the greater wins."""
        return self.is_correction, self.name

    @property
    def key(self) -> str:
        # A file that could not be hashed has no identity to cache under: it is tried again on each run.
        identity = self.signature if self.sha256 == "unreadable" else self.sha256
        return key_of(self.name, identity, self.table, self.mapping.model_dump(exclude={"files"}))

    def require_unchanged(self) -> None:
        """What was read must be what was hashed, or it would be cached under another content's key."""
        if tuple(signature(self.path)) != self.signature:
            raise OSError(f"inputs/{self.name} changed while it was being read. Run again once it is complete.")


@dataclass(frozen=True)
class Inputs:
    """`files` are in order of precedence. Those of no table have the table ''."""

    files: list[InputFile]
    findings: list[Finding]

    def of(self, *tables: str) -> list[InputFile]:
        return [file for file in self.files if file.table in tables]


def discover(workspace: Workspace) -> Inputs:
    sources = workspace.settings.source
    files = []
    for name, (sha256, stamp) in hashed_files(workspace).items():
        path, mapping = workspace.inputs_dir / name, _merged([source for source in sources if _applies(source, name)])
        name = _printable(name)
        files.append(
            InputFile(path, name, mapping, _table_of(path, PurePosixPath(name), mapping), sha256, tuple(stamp))
        )
    unused = [source.files for source in sources if not any(_applies(source, file.name) for file in files)]
    findings = [_unrecognised(file.name) for file in files if not file.table]
    findings += [
        Finding("warning", "unused_source", f"The [[source]] for {glob!r} matches no file below inputs/.")
        for glob in unused
    ]
    return Inputs(sorted(files, key=lambda file: file.precedence), findings)


def _printable(name: str) -> str:
    """Unpacking a zip made on Chinese Windows leaves names in GB18030."""
    raw = name.encode("utf-8", "surrogateescape")
    try:
        return raw.decode()
    except UnicodeDecodeError:
        return raw.decode("gb18030", "backslashreplace")


def _applies(source: SourceMapping, name: str) -> bool:
    glob, name = source.files.replace("\\", "/").removeprefix("./").lower(), _printable(name).lower()
    return name == glob or _matches(name.split("/"), glob.split("/"))


def _matches(parts: list[str], patterns: list[str]) -> bool:
    """As in a shell, `*` stays within a folder and `**` stands for any number of folders."""
    if not parts or not patterns:
        return not parts and patterns in ([], ["**"])
    if patterns[0] == "**":
        return _matches(parts, patterns[1:]) or _matches(parts[1:], patterns)
    return fnmatchcase(parts[0], patterns[0]) and _matches(parts[1:], patterns[1:])


def _merged(sources: list[SourceMapping]) -> SourceMapping:
    merged: dict[str, Any] = {"files": ""}
    for source in sources:
        for key, value in source.model_dump(exclude_defaults=True).items():
            merged[key] = merged.get(key, {}) | value if isinstance(value, dict) else value
    return SourceMapping(**merged)


def _table_of(path: Path, name: PurePosixPath, mapping: SourceMapping) -> str:
    if name.suffix.lower() not in SUFFIXES:
        return ""
    known = {fold(word): table.name for table in input_tables().values() for word in (table.label_zh, table.name)}
    first, *rest = (fold(part) for part in name.with_suffix("").parts)
    if first == CORRECTIONS and rest:
        return known.get(rest[0]) or _kind_of_readings(path, mapping)
    return known.get(first, "")


def _kind_of_readings(path: Path, mapping: SourceMapping) -> str:
    """A file in `inputs/corrections/` that is not named after a table holds readings: monthly, if it has a month."""
    matcher = HeaderMatcher(input_tables()["monthly_readings"].columns, mapping)

    def is_month(cell: str) -> bool:
        match = matcher.match(cell)
        return bool(match and match[0] == "month" and ("month" in mapping.columns or "日期" not in cell))

    with suppress(Unreadable):
        for _, part in archive.members(path) if archive.is_archive(path) else [("", path)]:
            for sheet in open_sheets(part, mapping, matcher.score):
                if any(matcher.score(cells) > 1 and any(map(is_month, cells)) for _, cells in sheet.head):
                    return "monthly_readings"
    return "meter_readings"


def _unrecognised(name: str) -> Finding:
    path = PurePosixPath(name)
    if path.suffix.lower() not in SUFFIXES:
        cause = "only CSV, xlsx, xls and Parquet files, and ZIP archives of them, are"
    else:
        first = path.with_suffix("").parts[0]
        near = difflib.get_close_matches(first.lower(), input_tables(), n=1)
        cause = f"no input table is called {first!r}"
        cause += f". If it holds {near[0]}, move it into inputs/{near[0]}/" if near else ""
    return Finding("warning", "unrecognised_file", f"This file is not read: {cause}.", name)
