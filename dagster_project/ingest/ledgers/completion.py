"""The parsed rows of all tables, once the ledgers among them are joined and their names are ids."""

from collections import defaultdict
from dataclasses import replace
from datetime import date
from pathlib import Path
from typing import Any

import pyarrow as pa
import pyarrow.parquet as pq

from dagster_project.core.findings import Finding
from dagster_project.core.reading_settings import SourceMapping
from dagster_project.core.settings import Company
from dagster_project.ingest.discovery import InputFile
from dagster_project.ingest.ledgers.contracts import retail_rows, wholesale_rows
from dagster_project.ingest.ledgers.fragments import Fragment, Remarks, fragments_of
from dagster_project.ingest.ledgers.habits import READINGS
from dagster_project.ingest.ledgers.meters import Meters
from dagster_project.ingest.ledgers.names import Directory
from dagster_project.ingest.ledgers.parties import Rows, identify, participant_columns
from dagster_project.ingest.ledgers.parts import LedgerPart
from dagster_project.ingest.row_tables import ParsedRows, TableStager
from dagster_project.ingest.rows import parsed_schema
from dagster_project.ingest.schema import input_tables

Parsed = dict[str, list[ParsedRows]]
SETTINGS = "settle.toml"


def complete(stager: TableStager, parsed: Parsed, company: Company | None) -> tuple[Parsed, list[Finding]]:
    """Without a ledger or a company, every file stays exactly as it was parsed."""
    with_ledgers = {
        table for table, files in parsed.items() if any(isinstance(each.file, LedgerPart) for each in files)
    }
    if not with_ledgers and not company:
        return parsed, []
    tables = [
        table for table in parsed if table in {"participants", READINGS, *with_ledgers} or participant_columns(table)
    ]
    implied = _implied_participants(stager.area)
    entry = stager.entry("ledgers", company, [each.key for table in tables for each in parsed[table]])
    sources = {table: [*([implied] if table == "participants" else []), *parsed[table]] for table in tables}
    if (summary := entry.load()) is None:
        with entry.writing() as summary:
            _write_completed(sources, company, entry.folder, summary)
    completed = {
        table: [replace(each, path=_path(entry.folder, table, number)) for number, each in enumerate(files)]
        for table, files in sources.items()
    }
    return parsed | completed, summary["findings"]


def _implied_participants(folder: Path) -> ParsedRows:
    """Stands for the participants that no file lists. Each keeps the file and line that first name it."""
    file = InputFile(folder, SETTINGS, SourceMapping(files=""), "participants", "", ())
    return ParsedRows(file, folder, {"findings": [], "is_unreadable": False, "rows_read": 0, "rows_left_out": 0})


def _path(folder: Path, table: str, number: int) -> Path:
    return folder / f"{table}-{number}.parquet"


def _write_completed(sources: Parsed, company: Company | None, folder: Path, summary: dict[str, Any]) -> None:
    remarks, implied = Remarks(), sources["participants"][0]
    rows: Rows = defaultdict(list)
    for table, files in sources.items():
        if table != READINGS:
            rows[table] = fragments_of([each for each in files if each is not implied])
    for row in (row for own in rows.values() for row in own):
        if row.is_ledgers and row.get("fault") and not row.owns_readings:
            remarks.add("error", "bad_value", f"{row.get('fault')}.", row)
    directory = identify(rows, company, remarks, Fragment(implied, {"source_file": SETTINGS, "source_line": None}))
    readings = [pq.ParquetFile(each.path).read() for each in sources[READINGS]]
    meters = Meters(rows["meters"], directory, _months_read(readings))
    for table, own in _completed_rows(rows, directory, meters, implied).items():
        by_file = defaultdict(list)
        for row in own:
            by_file[id(row.origin)].append(row.cells)
        for number, each in enumerate(sources.get(table, ())):
            cells = pa.Table.from_pylist(by_file[id(each)], parsed_schema(input_tables()[table]))
            pq.write_table(cells, _path(folder, table, number))
    for number, own_readings in enumerate(readings):
        pq.write_table(_with_meters(own_readings, meters.renamed), _path(folder, READINGS, number))
    summary["findings"] = list(remarks.found.values())


def _completed_rows(rows: Rows, directory: Directory, meters: Meters, implied: ParsedRows) -> Rows:
    of_ledgers = {table: [row for row in own if row.is_ledgers] for table, own in rows.items()}
    made = {
        "contracts": wholesale_rows(of_ledgers["contracts"], directory),
        "retail_contracts": retail_rows(of_ledgers["retail_contracts"], directory),
    }
    contract_months = defaultdict(set)
    for row in made["retail_contracts"]:
        contract_months[row.get("participant_id")].add(row.get("month"))
    made["meters"] = meters.rows(contract_months)
    for own_id, participant in directory.participants.items():
        participant.cells["account_number"] = "、".join(directory.accounts(own_id)) or None
    made["participants"] = [
        Fragment(implied, row.cells) for own_id, row in directory.participants.items() if own_id not in directory.listed
    ]
    return {
        table: [row for row in own if not row.is_ledgers]
        + _whole(table, made.get(table, of_ledgers[table]), directory.remarks)
        for table, own in rows.items()
    }


def _whole(table: str, rows: list[Fragment], remarks: Remarks) -> list[Fragment]:
    """A row with a fault has its finding already."""
    required = [column.name for column in input_tables()[table].columns if not column.optional]
    for row in rows:
        if not row.get("fault") and (missing := [name for name in required if row.get(name) is None]):
            remarks.add("error", "bad_value", f"{missing[0]} has no value.", row)
    return [row for row in rows if not row.get("fault") and all(row.get(name) is not None for name in required)]


def _months_read(readings: list[pa.Table]) -> dict[str, set[date]]:
    months = defaultdict(set)
    for table in readings:
        for meter, month in zip(table["meter_id"].to_pylist(), table["month"].to_pylist(), strict=True):
            if meter and month:
                months[meter].add(month)
    return dict(months)


def _with_meters(readings: pa.Table, renamed: dict[str, str]) -> pa.Table:
    meters = pa.array([renamed.get(meter, meter) for meter in readings["meter_id"].to_pylist()], pa.string())
    return readings.set_column(readings.column_names.index("meter_id"), "meter_id", meters)
