"""Which table each file under `inputs/` belongs to, and the `[[source]]` settings that apply to it."""

import difflib
from contextlib import suppress
from dataclasses import dataclass, field
from fnmatch import fnmatchcase
from pathlib import Path, PurePosixPath
from typing import Any

from dagster_project.core.findings import Finding, Refusal
from dagster_project.core.reading_settings import NO_TABLE, SourceMapping
from dagster_project.core.units import fold
from dagster_project.core.workspace import Workspace
from dagster_project.ingest.cache import key_of
from dagster_project.ingest.hashes import hashed_files, signature
from dagster_project.ingest.schema import InputTable, input_tables
from dagster_project.tabular.formats import archive, open_sheets
from dagster_project.tabular.headers import HeaderMatcher
from dagster_project.tabular.problems import Unreadable
from dagster_project.tabular.source import TABLE_SUFFIXES, WEB_SUFFIXES, SourceFile

SUFFIXES = (*TABLE_SUFFIXES, ".zip")
CORRECTIONS = "corrections"
_CORRECTION_FOLDERS = {CORRECTIONS, "更正"}
# The table of the files that are received statements.
STATEMENTS = "billed_lines"


@dataclass(frozen=True)
class InputFile(SourceFile):
    table: str
    sha256: str
    signature: tuple[int, ...]

    @property
    def is_correction(self) -> bool:
        return bool(_CORRECTION_FOLDERS & set(self.name.lower().split("/")[:-1]))

    @property
    def is_loose_correction(self) -> bool:
        """Nothing names its table, so it is taken as readings unless it shows itself to be another ledger."""
        parts = _folded_parts(self.name)
        return parts[0] in _CORRECTION_FOLDERS and not (_named_table(parts) or self.mapping.table) and bool(self.table)

    @property
    def precedence(self) -> tuple[bool, str]:
        """Of two files that disagree, the greater wins."""
        return self.is_correction, self.name

    @property
    def key(self) -> str:
        # A file that could not be hashed has no identity to cache under: it is tried again on each run.
        identity = self.signature if self.sha256 == "unreadable" else self.sha256
        return key_of(self.name, identity, self.table, self.mapping.model_dump(exclude={"files"}))

    def declaration(self, table: InputTable) -> InputTable:
        """The columns that it is read with."""
        return table

    def require_unchanged(self) -> None:
        """What was read must be what was hashed, or it would be cached under another content's key."""
        if tuple(signature(self.path)) != self.signature:
            raise OSError(f"inputs/{self.name} changed while it was being read. Run again once it is complete.")


@dataclass(frozen=True)
class SheetUse:
    """What a sheet of a ledger was taken for. `label` is its file and, after the file's first, its own name."""

    file: str
    label: str
    tables: tuple[str, ...]
    rows_read: int
    rows_left_out: int


@dataclass(frozen=True)
class Inputs:
    """`parts` are what is read, in order of precedence: files, and ledgers' sheets. A file of no table has ''."""

    files: list[InputFile]
    findings: list[Finding]
    parts: list[InputFile]
    uses: list[SheetUse] = field(default_factory=list)

    def of(self, *tables: str) -> list[InputFile]:
        return [part for part in self.parts if part.table in tables]


def discover(workspace: Workspace) -> Inputs:
    """By names and settings alone. `ledgers.survey` looks into the files that these leave open."""
    sources = workspace.settings.source
    files = []
    for name, (sha256, stamp) in hashed_files(workspace).items():
        path, mapping = workspace.inputs_dir / name, _merged([source for source in sources if _applies(source, name)])
        name = _printable(name)
        files.append(InputFile(path, name, mapping, _table_of(path, name, mapping), sha256, tuple(stamp)))
    unused = [source.files for source in sources if not any(_applies(source, file.name) for file in files)]
    findings = [
        Finding("warning", "unused_source", f"The [[source]] for {glob!r} matches no file below inputs/.")
        for glob in unused
    ]
    files.sort(key=lambda file: file.precedence)
    return Inputs(files, findings, files)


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


def _table_of(path: Path, name: str, mapping: SourceMapping) -> str:
    parts, is_table = _folded_parts(name), name.lower().endswith(SUFFIXES)
    if mapping.table:
        return _table_set(mapping.table, name)
    if table := (is_table or name.lower().endswith(WEB_SUFFIXES)) and _named_table(parts):
        return table
    is_statement = "statements" in parts[:-1] or any("结算单" in part for part in parts)
    if is_statement and (is_table or name.lower().endswith(".pdf")):
        return STATEMENTS
    return _kind_of_readings(path, mapping) if is_table and parts[0] in _CORRECTION_FOLDERS and parts[1:] else ""


def _folded_parts(name: str) -> list[str]:
    return [fold(part) for part in PurePosixPath(name).with_suffix("").parts]


def _named_table(parts: list[str]) -> str:
    known = {fold(word): table.name for table in input_tables().values() for word in (table.label_zh, table.name)}
    return known.get(parts[1] if parts[0] in _CORRECTION_FOLDERS and parts[1:] else parts[0], "")


def _table_set(setting: str, name: str) -> str:
    table = _named_table([fold(setting)])
    if not table and setting != NO_TABLE:
        known = ", ".join([*input_tables(), NO_TABLE])
        raise Refusal(f"The [[source]] for {name} gives the table {setting!r}, which is not one of {known}.")
    return table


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


def unrecognised(name: str) -> Finding:
    path = PurePosixPath(name)
    if path.suffix.lower() in WEB_SUFFIXES:
        cause = "a web page must be named after an input table, or lie in its folder"
    elif path.suffix.lower() not in SUFFIXES:
        cause = "only CSV, xlsx, xls and Parquet files, and ZIP archives of them, are"
    else:
        first = path.with_suffix("").parts[0]
        near = difflib.get_close_matches(first.lower(), input_tables(), n=1)
        cause = f"no input table is called {first!r}, and its headings are not those of a ledger"
        cause += f". If it holds {near[0]}, move it into inputs/{near[0]}/" if near else ""
    return Finding("warning", "unrecognised_file", f"This file is not read: {cause}.", name)
