"""What a month was settled on, and which of it has changed since."""

import json
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from typing import Any

from duckdb import DuckDBPyConnection
from pydantic import BaseModel

from dagster_project import __version__
from dagster_project.core.database import connect
from dagster_project.core.dated_settings import dated_name, dated_values, first_difference
from dagster_project.core.rulebooks import markets
from dagster_project.core.settings import Settings
from dagster_project.core.sql import identifier
from dagster_project.core.workspace import Workspace
from dagster_project.ingest.schema import input_tables
from dagster_project.pipeline.transform.sources import staged_table

UNDATED = "undated"
_SETTINGS_THAT_SETTLE = {"whole_market", "company", "source", "readings"}
_PLACE_COLUMNS = {"source_file", "source_line", "superseded_on"}

# Interval readings are staged by meter and day, without their files: a file stands for the meter-months that it feeds.
_READINGS = """(
    select source_file, meter_id, month, row_count, days.digest
    from {reading_sources}
    left join (
        select meter_id, month, concat_ws(' ', sum(kwh), sum(estimated_kwh), sum(peak_kwh), sum(valley_kwh)) as digest
        from {meter_days} group by all
    ) as days using (meter_id, month)
)"""


class InputFile(BaseModel):
    sha256: str
    rows: dict[str, str] = {}
    """A digest of the file's rows for each YYYY-MM, whatever their order, encoding or place in the file."""


class Basis(BaseModel):
    product_version: str
    settings: dict[str, str]
    inputs: dict[str, InputFile]


@dataclass(frozen=True)
class Change:
    kind: str
    name: str
    first_month: date | None
    value_before: str | None
    value_after: str | None

    @property
    def change(self) -> str:
        return "added" if self.value_before is None else "removed" if self.value_after is None else "changed"


def current_basis(workspace: Workspace, through: date) -> Basis:
    """The staged inputs and the settings, as far as they bear on the months up to `through`."""
    with connect(workspace) as db:
        files = staged_table(workspace, "input_files")
        accounts = db.execute(f"select file, sha256, rows_accepted from {files} order by file").fetchall()
        digests = _digests_by_file(db, workspace, through, {file for file, _, _ in accounts})
        editions = _editions(db, workspace)
    return Basis(
        product_version=__version__,
        settings=settling_settings(workspace.settings) | editions,
        inputs={
            # A ledger that only completes another's rows has none under its own name, so any change to it counts.
            file: InputFile(sha256=sha256, rows=digests.get(file, {UNDATED: sha256[:16]} if accepted else {}))
            for file, sha256, accepted in accounts
        },
    )


def settling_settings(settings: Settings) -> dict[str, str]:
    """The settings that can move a figure, by dotted name. They hold no secret."""
    plain = settings.model_dump(mode="json", include=_SETTINGS_THAT_SETTLE)
    return dict(_flattened(plain)) | dict(settings.rules.flattened())


def changes(before: Basis, after: Basis, through: date) -> Iterator[Change]:
    """What differs between two bases and can bear on a month up to `through`."""
    if before.product_version != after.product_version:
        yield Change("release", "jjj-settlement", None, before.product_version, after.product_version)
    # A release that recorded no editions knew only the first of each market.
    first = {_edition_name(market): next(iter(rulebook.editions)) for market, rulebook in markets().items()}
    old, new = (dated_values(first | basis.settings) for basis in (before, after))
    for name in sorted(old.keys() & new.keys()):
        if found := first_difference(old[name], new[name], through):
            month, was, now = found
            is_edition = name in first
            yield Change(*(("edition", f"{name} {now}") if is_edition else ("setting", name)), month, was, now)
    for file in sorted(before.inputs.keys() | after.inputs.keys()):
        yield from _file_change(file, before.inputs.get(file), after.inputs.get(file), through)


def _edition_name(market: str) -> str:
    return f"{market} edition"


def _editions(db: DuckDBPyConnection, workspace: Workspace) -> dict[str, str]:
    """Only those of markets that the workspace has: another's edition causes nothing."""
    rows = db.execute(f"""
        select market, strftime(valid_from, '%Y-%m'), strftime(superseded_on - 1, '%Y-%m'), edition
        from {staged_table(workspace, "rule_editions")}
        where market in (select market from {staged_table(workspace, "participant_periods")})
    """).fetchall()
    return {dated_name(_edition_name(market), first, last): edition for market, first, last, edition in rows}


def _file_change(file: str, before: InputFile | None, after: InputFile | None, through: date) -> Iterator[Change]:
    hashes = [side.sha256 if side else None for side in (before, after)]
    old, new = (side.rows if side else {} for side in (before, after))
    differing = {month for month in old.keys() | new.keys() if old.get(month) != new.get(month)}
    months = [date.fromisoformat(f"{month}-01") for month in differing - {UNDATED}]
    if hashes[0] != hashes[1] and (UNDATED in differing or any(month <= through for month in months)):
        yield Change("input_file", file, None if UNDATED in differing else min(months), *hashes)


def _digests_by_file(
    db: DuckDBPyConnection, workspace: Workspace, through: date, files: set[str]
) -> dict[str, dict[str, str]]:
    """One file may hold several sheets and feed several tables."""
    digests: dict[str, dict[str, str]] = defaultdict(dict)
    for relation in _input_relations(workspace):
        for source, month, digest in _row_digests(db, relation):
            # A later sheet's rows have its name after the file's.
            file = source if source in files else max(filter(source.startswith, files), key=len, default=source)
            of_file = digests[file]
            if month == UNDATED or month <= f"{through:%Y-%m}":
                of_file[month] = of_file.get(month, "") + digest
    return digests


def _input_relations(workspace: Workspace) -> list[str]:
    readings = _READINGS.format(**{name: staged_table(workspace, name) for name in ("reading_sources", "meter_days")})
    return [readings, *(staged_table(workspace, name) for name, table in input_tables().items() if table.is_staged)]


def _row_digests(db: DuckDBPyConnection, relation: str) -> list[tuple[str, str, str]]:
    columns = sorted(set(db.sql(f"from {relation}").columns) - _PLACE_COLUMNS)
    dated_by = next((column for column in ("month", "valid_from") if column in columns), "null::date")
    # An empty cell adds nothing, so that a column which a later release adds leaves old digests valid.
    cells = ", ".join(f"'{column}=' || {identifier(column)}::varchar" for column in columns)
    return db.execute(
        f"""
        select
            source_file,
            coalesce(strftime({dated_by}, '%Y-%m'), '{UNDATED}'),
            left(md5(sum(md5_number_lower(concat_ws('|', {cells})))::varchar), 16)
        from {relation}
        where source_file is not null
        group by all order by all
        """
    ).fetchall()


def _flattened(section: dict[str, Any], prefix: str = "") -> Iterator[tuple[str, str]]:
    for name, value in section.items():
        if isinstance(value, dict):
            yield from _flattened(value, f"{prefix}{name}.")
        else:
            yield prefix + name, value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)
