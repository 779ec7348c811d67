"""All row tables, staged and checked against each other."""

from collections.abc import Callable
from contextlib import closing
from dataclasses import dataclass

import duckdb

from dagster_project.core.findings import Finding
from dagster_project.core.reading_settings import SourceMapping
from dagster_project.core.rulebooks import rulebooks
from dagster_project.core.sql import identifier, literal
from dagster_project.core.workspace import Workspace
from dagster_project.ingest import dated, row_rules, tou
from dagster_project.ingest.cache import mirror, prune
from dagster_project.ingest.discovery import InputFile, Inputs
from dagster_project.ingest.hashes import file_sha256, signature
from dagster_project.ingest.ledgers.completion import complete
from dagster_project.ingest.outputs import parquet
from dagster_project.ingest.row_tables import MASTER_OF_READINGS, StagedTable, TableStager
from dagster_project.ingest.schema import input_tables


@dataclass(frozen=True)
class Tables:
    staged: dict[str, StagedTable]
    findings: list[Finding]
    calendars: tou.Calendars


def stage_all(workspace: Workspace, inputs: Inputs, progress: Callable[[str], None]) -> Tables:
    declared = [table for table in input_tables().values() if table.is_staged]
    staged: dict[str, StagedTable] = {}
    with closing(TableStager(workspace, progress)) as stager:
        parsed = {table.name: stager.parse(table, inputs.of(table.name)) for table in declared}
        parsed, of_ledgers = complete(stager, parsed, workspace.settings.company)
        for table in sorted(declared, key=lambda table: table.name not in MASTER_OF_READINGS):
            staged[table.name] = stager.stage(table, parsed[table.name], staged)
        seeds = {
            table.name: stager.stage(table, stager.parse(table, _shipped(table.name)), {})
            for table in dated.merged_tables()
        }
        rules = workspace.settings.rules
        keys = [table.key for table in (*staged.values(), *seeds.values())]
        queries = [rule.query for rule in row_rules.rules()]
        entry = stager.entry("checks", keys, queries, rulebooks(), rules.model_dump(exclude_unset=True))
        if (checked := entry.load()) is None:
            with entry.writing() as checked:
                _create_views(stager.db, staged, seeds)
                of_editions = dated.create_dated_tables(stager.db, rules)
                for name in dated.dated_names():
                    stager.db.execute(f"copy {identifier(name)} to {literal(entry.folder / f'{name}.parquet')}")
                rows = [] if _has_errors(staged["tou_periods"]) else stager.db.execute(tou.QUERY).fetchall()
                checked["calendars"], of_calendars = tou.build_calendars(rows)
                checked["findings"] = of_editions + row_rules.check(stager.db, staged) + of_calendars
    files = {name: table.path for name, table in staged.items()}
    files |= {f"default_{name}": table.path for name, table in seeds.items()}
    files |= {name: entry.folder / f"{name}.parquet" for name in dated.dated_names()}
    for name, path in files.items():
        mirror(workspace.staged_dir / name, {f"{path.parent.name}.parquet": path})
    prune(stager.area, stager.in_use)
    findings = [finding for table in staged.values() for finding in table.summary["findings"]]
    findings += [finding for seed in seeds.values() if _has_errors(seed) for finding in seed.summary["findings"]]
    if any(finding.severity == "error" for finding in inputs.findings) or any(
        table.is_unreadable for table in staged.values()
    ):
        # What the other ledgers lack may well be in the one that could not be read.
        of_ledgers = [finding for finding in of_ledgers if finding.code != "incomplete_ledger"]
    faulty = {(finding.file, finding.line) for finding in of_ledgers if finding.severity == "error"}
    findings += [finding for finding in checked["findings"] if (finding.file, finding.line) not in faulty]
    return Tables(staged, list(dict.fromkeys(inputs.findings + of_ledgers + findings)), checked["calendars"])


def _has_errors(table: StagedTable) -> bool:
    return any(finding.severity == "error" for finding in table.summary["findings"])


def _shipped(table: str) -> list[InputFile]:
    return [
        InputFile(path, name, SourceMapping(files=name), table, file_sha256(path), tuple(signature(path)))
        for name, path in dated.shipped_files(table).items()
    ]


def _create_views(db: duckdb.DuckDBPyConnection, own: dict[str, StagedTable], shipped: dict[str, StagedTable]) -> None:
    views = {f"own_{name}": table for name, table in own.items()}
    views |= {f"default_{name}": table for name, table in shipped.items()}
    views |= {name: table for name, table in own.items() if name not in dated.dated_names()}
    for name, table in views.items():
        db.execute(f"create or replace temp view {identifier(name)} as from {parquet(table.path)}")
