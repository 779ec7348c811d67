"""All row tables, staged and checked against each other."""

from collections.abc import Callable
from contextlib import closing
from dataclasses import dataclass

from dagster_project.core.findings import Finding
from dagster_project.core.reading_settings import SourceMapping
from dagster_project.core.resources import DBT_DIR
from dagster_project.core.workspace import Workspace
from dagster_project.ingest import row_rules, tou
from dagster_project.ingest.cache import mirror, prune
from dagster_project.ingest.discovery import InputFile, Inputs
from dagster_project.ingest.hashes import file_sha256, signature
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
        for table in sorted(declared, key=lambda table: table.name not in MASTER_OF_READINGS):
            staged[table.name] = stager.stage(table, inputs.of(table.name), staged)
        seeds = {table.name: stager.stage(table, _seed(table.name), {}) for table in declared if table.overrides}
        keys = [table.key for table in (*staged.values(), *seeds.values())]
        entry = stager.entry("checks", keys, [rule.query for rule in row_rules.rules()])
        if (checked := entry.load()) is None:
            with entry.writing() as checked:
                row_rules.create_views(stager.db, staged, seeds)
                rows = [] if _has_errors(staged["tou_periods"]) else stager.db.execute(tou.QUERY).fetchall()
                checked["calendars"], of_calendars = tou.build_calendars(rows)
                checked["findings"] = row_rules.check(stager.db, staged) + of_calendars
    for name, each in staged.items():
        mirror(workspace.staged_dir / name, {f"{each.key}.parquet": each.path})
    prune(stager.area, stager.in_use)
    findings = [finding for table in staged.values() for finding in table.summary["findings"]]
    findings += [finding for seed in seeds.values() if _has_errors(seed) for finding in seed.summary["findings"]]
    return Tables(staged, inputs.findings + findings + checked["findings"], checked["calendars"])


def _has_errors(table: StagedTable) -> bool:
    return any(finding.severity == "error" for finding in table.summary["findings"])


def _seed(table: str) -> list[InputFile]:
    return [
        InputFile(path, path.name, SourceMapping(files=path.name), table, file_sha256(path), tuple(signature(path)))
        for path in (DBT_DIR / "seeds").glob(f"*/default_{table}.csv")
    ]
