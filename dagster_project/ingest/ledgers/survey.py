"""What each file and sheet is taken for, where its name does not say."""

import json
import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path, PurePosixPath
from typing import Any

from dagster_project.core.findings import Finding, Severity
from dagster_project.core.reading_settings import NO_TABLE, SourceMapping
from dagster_project.core.settings import Company
from dagster_project.core.units import fold
from dagster_project.core.workspace import Workspace
from dagster_project.ingest.cache import Entry, cache_dir, key_of, prune
from dagster_project.ingest.discovery import STATEMENTS, SUFFIXES, InputFile, Inputs, SheetUse, discover, unrecognised
from dagster_project.ingest.ledgers.choosing import tables_fed
from dagster_project.ingest.ledgers.curves import is_curve, is_metered
from dagster_project.ingest.ledgers.doubts import unused_positions
from dagster_project.ingest.ledgers.grid import find_heading, read_body
from dagster_project.ingest.ledgers.habits import READINGS, declared, habits, says
from dagster_project.ingest.ledgers.headings import is_known
from dagster_project.ingest.ledgers.layout import flatten
from dagster_project.ingest.ledgers.parts import LedgerPart
from dagster_project.ingest.ledgers.plain import plain_sheets
from dagster_project.ingest.monthly_readings.read import read_monthly
from dagster_project.ingest.rows import read_rows
from dagster_project.ingest.schema import input_tables
from dagster_project.tabular.formats import archive, open_sheets
from dagster_project.tabular.formats.sheet import Sheet
from dagster_project.tabular.problems import Unreadable, quoted
from dagster_project.tabular.sheets import FileAccount
from dagster_project.tabular.source import TABLE_SUFFIXES

# Their readers take every layout themselves.
CURVE_TABLES = ("meter_readings", "register_readings", "regional_load")


def survey(workspace: Workspace) -> Inputs:
    """The inputs, with each ledger in parts: one for each sheet and table. Call it under the workspace lock."""
    found, company = discover(workspace), workspace.settings.company
    area, in_use = cache_dir(workspace, "ledgers"), []
    parts, uses, findings = [], [], list(found.findings)
    for file in found.files:
        summary: dict[str, Any] = {
            "uses": [],
            "findings": [] if file.table or file.mapping.table else [unrecognised(file.name)],
        }
        if _may_be_a_ledger(file):
            in_use.append(entry := Entry(area / key_of(file.key, company, input_tables(), declared())))
            summary = entry.load() or _survey_file(file, company, entry)
        findings += summary["findings"]
        if not summary["uses"] and not summary.get("has_questions"):
            parts.append(file)
        for use in summary["uses"]:
            uses.append(SheetUse(file.name, use["label"], tuple(use["tables"]), use["rows_read"], use["rows_left_out"]))
            parts += [_part(file, use, part, in_use[-1]) for part in use["parts"]]
    prune(area, in_use)
    return Inputs(found.files, findings, sorted(parts, key=lambda part: part.precedence), uses)


def _may_be_a_ledger(file: InputFile) -> bool:
    if file.mapping.table == NO_TABLE or not file.name.lower().endswith(SUFFIXES):
        return False
    return (
        not file.table
        or (file.is_loose_correction and file.table != STATEMENTS)
        or (file.table in input_tables() and file.table not in CURVE_TABLES)
    )


def _part(file: InputFile, use: dict[str, Any], part: dict[str, Any], entry: Entry) -> InputFile:
    mapping = SourceMapping.model_construct(**part["mapping"])
    if "plain" not in part:
        return replace(file, name=use["label"], table=part["table"], mapping=mapping)
    own = (entry.folder / part["plain"], use["label"], mapping, part["table"], file.sha256, file.signature)
    return LedgerPart(*own, sheet_name=use["sheet"], owns_readings=part["owns_readings"])


def _survey_file(file: InputFile, company: Company | None, entry: Entry) -> dict[str, Any]:
    with entry.writing() as summary:
        surveyor = _Surveyor(file, company, entry.folder)
        if not _is_read_as_it_is(file):
            surveyor.survey()
        file.require_unchanged()
        is_taken = bool(surveyor.uses or surveyor.questions)
        if (
            file.table
            and not surveyor.uses
            and not (surveyor.questions and (company or file.is_loose_correction or file.mapping.table))
        ):
            # The table's own reader says best what such a file lacks.
            summary.update(uses=[])
        elif is_taken:
            summary.update(uses=surveyor.uses, has_questions=True, findings=surveyor.questions + surveyor.warnings)
        else:
            summary.update(uses=[], findings=[] if file.table else surveyor.warnings[:1] or [unrecognised(file.name)])
    return summary


def _is_read_as_it_is(file: InputFile) -> bool:
    """A file that its table's reader can read is no ledger, so that it means what it always has."""
    if not file.table or file.table in CURVE_TABLES:
        return False
    account = FileAccount()
    next((read_monthly if file.table == READINGS else read_rows)(file, input_tables()[file.table], account), None)
    return not any(finding.code in ("missing_column", "bad_setting") for finding in account.findings)


@dataclass
class _Surveyor:
    file: InputFile
    company: Company | None
    folder: Path
    uses: list[dict[str, Any]] = field(default_factory=list)
    questions: list[Finding] = field(default_factory=list)
    warnings: list[Finding] = field(default_factory=list)
    sheets_left_out: list[Finding] = field(default_factory=list)

    @property
    def named(self) -> str:
        return "" if self.file.is_loose_correction else self.file.table

    def survey(self) -> None:
        try:
            for label, sheet, names in self._sheets():
                self._survey_sheet(label, sheet, names)
        except Unreadable as error:
            self._ask(error, self.file.name)
        self.warnings += self.sheets_left_out if self.uses else []

    def _sheets(self) -> Iterator[tuple[str, Sheet, list[str]]]:
        path, places = self.file.path, PurePosixPath(self.file.name).with_suffix("").parts[::-1]
        for member, own in archive.members(path) if archive.is_archive(path) else [("", path)]:
            label = f"{self.file.name} [{member}]" if member else self.file.name
            if not member or member.lower().endswith(TABLE_SUFFIXES):
                for number, sheet in enumerate(open_sheets(own, self.file.mapping, _known_headings)):
                    names = [sheet.name or "", *([PurePosixPath(member).stem] if member else []), *places]
                    yield f"{label} [{sheet.name}]" if number else label, sheet, names

    def _survey_sheet(self, label: str, sheet: Sheet, names: list[str]) -> None:
        try:
            aside = next((name for name in names if says("set_aside", name.lower())), None)
            if sheet.is_hidden:
                self._leave_out(label, f"The sheet {quoted(sheet.name)} is hidden, and is not read.")
            elif aside and not self.file.table:
                advice = 'If it counts, rename it, or give its table in a [[source]], as in table = "contracts".'
                message = f"This is not read: {quoted(aside)} suggests a copy, a draft or a forecast. {advice}"
                self.warnings.append(Finding("warning", "unrecognised_file", message, label))
            elif is_curve(sheet) and not self.named:
                if is_metered(sheet, names) and not self.file.table:
                    is_load = any(map(habits("regional_load").is_titled, names))
                    self._take_curves(label, sheet, "regional_load" if is_load else "meter_readings")
            elif not self._take_ledger(label, sheet, names):
                self._leave_out(label, f"The sheet {quoted(sheet.name)} is no ledger that is known, and is not read.")
        except Unreadable as error:
            self._ask(error, label)

    def _take_ledger(self, label: str, sheet: Sheet, names: list[str]) -> bool:
        if not (heading := find_heading(sheet)):
            return False
        if not self.file.table and re.search("结算单|statement", fold("".join(heading.titles))):
            message = "This looks like a statement, and is not read here. Move it into inputs/结算单/."
            self.warnings.append(Finding("warning", "unrecognised_file", message, label))
            return True
        body, mapping = read_body(sheet, heading), self.file.mapping
        ledger = flatten(heading, body, names)
        if not ledger.rows or not (chosen := tables_fed(ledger, mapping, self.company, self.named)):
            return False
        if not self.file.table and says("set_aside", " ".join(heading.titles).lower()):
            message = "This is not read: its title suggests a copy, a draft or a forecast."
            self.warnings.append(Finding("warning", "unrecognised_file", message, label))
        elif chosen[0].table in CURVE_TABLES:
            self._take_curves(label, sheet, chosen[0].table)
        else:
            parts: list[dict[str, Any]] = []
            for plain in plain_sheets(ledger, chosen, mapping):
                name = f"{len(self.uses)}-{len(parts)}.json"
                (self.folder / name).write_text(json.dumps(plain.rows), encoding="ascii")
                parts.append(
                    {
                        "table": plain.table,
                        "mapping": plain.mapping.model_dump(),
                        "plain": name,
                        "owns_readings": plain.owns_readings,
                    }
                )
            self._use(
                label,
                sheet,
                [fit.table for fit in chosen],
                parts,
                body.line_count,
                len({line for line, _ in ledger.rows}),
            )
            unused = unused_positions(ledger, chosen, mapping)
            if unused and all(fit.table != READINGS for fit in chosen):
                message = f"These columns are ignored: {', '.join(quoted(ledger.headings[at]) for at in unused)}."
                self.warnings.append(Finding("warning", "unknown_column", message, label, ledger.line))
        return True

    def _take_curves(self, label: str, sheet: Sheet, table: str) -> None:
        if archive.is_archive(self.file.path):
            if not any(use["label"] == self.file.name for use in self.uses):
                self._use(self.file.name, sheet, [table], [{"table": table, "mapping": self.file.mapping.model_dump()}])
            return
        mapping = self.file.mapping.model_copy(update={"sheets": [sheet.name]} if sheet.name else {})
        self._use(label, sheet, [table], [{"table": table, "mapping": mapping.model_dump()}])

    def _use(
        self, label: str, sheet: Sheet, tables: list[str], parts: list[dict[str, Any]], lines: int = 0, used: int = 0
    ) -> None:
        counts = {"rows_read": lines, "rows_left_out": lines - used}
        self.uses.append({"label": label, "sheet": sheet.name, "tables": tables, "parts": parts} | counts)

    def _leave_out(self, label: str, message: str) -> None:
        self.sheets_left_out.append(Finding("warning", "sheet_left_out", message, label))

    def _ask(self, error: Unreadable, label: str) -> None:
        """A workspace that names no company may hold any other files, which must not stop its runs."""
        severity: Severity = "error" if self.company or self.file.table else "warning"
        self.questions.append(replace(error.finding(label), severity=severity))


def _known_headings(cells: list[str]) -> int:
    return sum(is_known(cell) for cell in set(cells[:100]) if len(cell) < 60 and not re.search(r"\d{3}|[,;\t]", cell))
