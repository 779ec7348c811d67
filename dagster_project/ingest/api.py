"""What the pipeline and `settle check` call, under the workspace lock. Bad data comes back as findings."""

from collections import Counter
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from datetime import date
from typing import Any

import duckdb
import pyarrow as pa
import pyarrow.parquet as pq

from dagster_project.core.findings import Finding, Refusal
from dagster_project.core.workspace import Workspace
from dagster_project.ingest.accounts import Accounts, input_files
from dagster_project.ingest.billed import billed_lines
from dagster_project.ingest.cache import Entry, cache_dir, key_of, mirror, prune
from dagster_project.ingest.discovery import STATEMENTS, Inputs, SheetUse
from dagster_project.ingest.hashes import input_hashes
from dagster_project.ingest.ledgers.survey import survey
from dagster_project.ingest.meter.audit import OUTCOMES
from dagster_project.ingest.meter.blocks import count_day
from dagster_project.ingest.meter.joint_output import check_joint_output
from dagster_project.ingest.meter.master import Master, stage_master
from dagster_project.ingest.meter.meter_group import OUTPUTS
from dagster_project.ingest.meter.served import list_parts
from dagster_project.ingest.meter.stage import METER_TABLES, MapTasks, ParsedFile, Progress, parse_files, reduce_months
from dagster_project.ingest.outliers import check_outliers, read_file_energy
from dagster_project.ingest.outputs import SCHEMAS
from dagster_project.ingest.staging import Tables, stage_all
from dagster_project.tabular.problems import capped

__all__ = [
    "check_inputs",
    "day_summary",
    "file_accounts",
    "file_energy",
    "input_hashes",
    "parse_readings",
    "sheet_uses",
    "stage_readings",
    "stage_tables",
]

Results = list[tuple[Entry, dict[str, Any]]]


def _silent(_message: str) -> None:
    pass


def stage_tables(workspace: Workspace, progress: Progress = _silent) -> list[Finding]:
    """Stage every table but the interval and register readings, and check them against each other."""
    with _refusing_exhaustion():
        return stage_all(workspace, survey(workspace), progress).findings


def parse_readings(
    workspace: Workspace, progress: Progress = _silent, map_tasks: MapTasks | None = None
) -> list[Finding]:
    """Parse the meter files that are new or changed. `stage_readings` returns these findings again."""
    files = parse_files(workspace, survey(workspace), progress, map_tasks)
    return [finding for file in files for finding in file.summary["findings"]]


def stage_readings(
    workspace: Workspace, progress: Progress = _silent, map_tasks: MapTasks | None = None
) -> list[Finding]:
    """Stage the meter-days, and the accounts of all inputs. Returns the findings that `stage_tables` does not.

    `map_tasks(function, tasks)` may run the tasks anywhere that sees the workspace: both can be pickled.
    """
    return _stage_everything(workspace, progress, map_tasks, lambda: None)[1]


def check_inputs(
    workspace: Workspace,
    progress: Progress = _silent,
    map_tasks: MapTasks | None = None,
    on_parsed: Callable[[], None] = lambda: None,
) -> list[Finding]:
    """Stage everything, and return every finding. `on_parsed` is called before the readings are validated."""
    of_tables, of_readings = _stage_everything(workspace, progress, map_tasks, on_parsed)
    return of_tables + of_readings


def file_accounts(workspace: Workspace) -> list[dict[str, Any]]:
    """The rows of `input_files`, as last staged."""
    paths = (workspace.staged_dir / "input_files").glob("*.parquet")
    return [row for path in paths for row in pq.ParquetFile(path).read().to_pylist()]


def file_energy(workspace: Workspace) -> list[dict[str, Any]]:
    """The kWh that were read from each file, by meter and month and before any estimate, as last staged."""
    return read_file_energy(workspace)


def sheet_uses(workspace: Workspace) -> list[SheetUse]:
    """What each sheet of a ledger is taken for."""
    return survey(workspace).uses


def day_summary(workspace: Workspace, day: date) -> dict[str, int]:
    """How many files, meters and readings the meter files have for a day, before any is validated."""
    files = parse_files(workspace, survey(workspace), _silent, None)
    return count_day([block for file in files for block in file.blocks()], day)


@contextmanager
def _refusing_exhaustion() -> Iterator[None]:
    try:
        yield
    except duckdb.OutOfMemoryException:
        raise Refusal("Reading the inputs needs more memory. Raise resources.memory_mb in settle.toml.") from None
    except duckdb.IOException as error:
        raise OSError(str(error)) from None


def _stage_everything(
    workspace: Workspace, progress: Progress, map_tasks: MapTasks | None, on_parsed: Callable[[], None]
) -> tuple[list[Finding], list[Finding]]:
    inputs = survey(workspace)
    with _refusing_exhaustion(), ThreadPoolExecutor(1) as beside:
        staging = beside.submit(_stage_standing, workspace, inputs, progress)
        files = parse_files(workspace, inputs, progress, map_tasks)
        on_parsed()
        tables, master = staging.result()
        groups = reduce_months(workspace, files, master, tables.calendars, progress, map_tasks)
        outliers = check_outliers(workspace, tables.staged, groups)
    of_groups = [finding for _, summary in groups for finding in summary["findings"]]
    of_groups += check_joint_output(cache_dir(workspace, "joint_output"), groups)
    of_groups.sort(key=lambda finding: (finding.month or date.min, finding.meter_id or "", finding.code))
    findings = [finding for file in files for finding in file.summary["findings"]] + capped(of_groups) + outliers
    billed = billed_lines(workspace, inputs.of(STATEMENTS), tables.staged["participants"])
    findings += billed.findings

    accounts = _accounts(tables, files, groups) | {STATEMENTS: billed.accounts}
    monthly = tables.staged["monthly_readings"].entry
    rows: dict[str, list[dict[str, Any]]] = {
        "input_files": input_files(inputs, accounts, tables.findings),
        STATEMENTS: billed.rows,
        "input_findings": [dict(vars(finding)) for finding in tables.findings + findings],
    }
    _stage_outputs(workspace, rows, [*groups, (monthly, monthly.summary())])
    list_parts(workspace, groups)
    return tables.findings, findings


def _stage_standing(workspace: Workspace, inputs: Inputs, progress: Progress) -> tuple[Tables, Master | None]:
    """The tables and, if there are meter files, what their validation needs to know of each meter."""
    tables = stage_all(workspace, inputs, progress)
    return tables, stage_master(workspace, tables.staged) if inputs.of(*METER_TABLES) else None


def _accounts(tables: Tables, files: list[ParsedFile], groups: Results) -> dict[str, Accounts]:
    counts: Counter[tuple[str, str]] = Counter()
    for _, summary in groups:
        counts.update({(name, outcome): count for name, outcome, count in summary["counts"]})
    accounts = {name: table.summary["accounts"] for name, table in tables.staged.items()}
    for parsed in files:
        accepted, rejected, left_out = (counts[parsed.file.name, outcome] for outcome in OUTCOMES)
        own = [parsed.summary["rows_read"], accepted, rejected, left_out + parsed.summary["rows_left_out"]]
        accounts.setdefault(parsed.file.table, {})[parsed.file.name] = own
    return accounts


def _stage_outputs(workspace: Workspace, rows: dict[str, list[dict[str, Any]]], results: Results) -> None:
    """Write these rows, and link the results' files. An output that has no rows gets an empty file."""
    area = cache_dir(workspace, "outputs")
    own = Entry(area / key_of(rows))
    if own.load() is None:
        with own.writing():
            for name, schema in SCHEMAS.items():
                pq.write_table(pa.Table.from_pylist(rows.get(name, []), schema), own.folder / f"{name}.parquet")
    for name in SCHEMAS:
        file = f"{name}.parquet"
        entries = [entry for entry, summary in results if name in OUTPUTS and file in summary["sizes"]] or [own]
        mirror(workspace.staged_dir / name, {f"{entry.folder.name}.parquet": entry.folder / file for entry in entries})
    prune(area, [own])
