"""A row table: each of its files parsed once, then all of them combined into one Parquet file."""

from collections.abc import Callable
from dataclasses import asdict, dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

import duckdb
import pyarrow.parquet as pq

from dagster_project.core import clock, database
from dagster_project.core.sql import identifier, literal
from dagster_project.core.workspace import Workspace
from dagster_project.ingest import verdicts
from dagster_project.ingest.cache import Entry, cache_dir, key_of
from dagster_project.ingest.curves.load import read_load
from dagster_project.ingest.discovery import InputFile
from dagster_project.ingest.monthly_readings.judge import REJECTED_QUERY, judge_monthly
from dagster_project.ingest.monthly_readings.read import monthly_schema, read_monthly
from dagster_project.ingest.outputs import parquet, query_findings, write_empty
from dagster_project.ingest.rows import parsed_schema, read_rows, staged_schema
from dagster_project.ingest.schema import InputTable
from dagster_project.tabular.problems import MIB
from dagster_project.tabular.sheets import FileAccount

ROWS, REJECTED = "rows.parquet", "rejected_readings.parquet"
MASTER_OF_READINGS = ("meters", "participants")


@dataclass(frozen=True)
class ParsedRows:
    """One file's typed rows, and the fields of its `FileAccount`."""

    file: InputFile
    path: Path
    account: dict[str, Any]

    @property
    def key(self) -> tuple[str, str]:
        return self.path.parent.name, self.path.name


@dataclass(frozen=True)
class StagedTable:
    """The summary has `findings`, `is_unreadable`, and `accounts`: rows read, accepted, rejected, left out."""

    entry: Entry
    summary: dict[str, Any]

    @property
    def key(self) -> str:
        return self.entry.folder.name

    @property
    def path(self) -> Path:
        return self.entry.folder / ROWS

    @property
    def is_unreadable(self) -> bool:
        return self.summary["is_unreadable"]


class TableStager:
    """Stages tables from the cache where it can, and opens a database only where it cannot."""

    def __init__(self, workspace: Workspace, progress: Callable[[str], None]) -> None:
        self.workspace = workspace
        self.progress = progress
        self.has_reported = False
        self.area = cache_dir(workspace, "tables")
        self.in_use: list[Entry] = []

    @cached_property
    def db(self) -> duckdb.DuckDBPyConnection:
        return database.connect(self.workspace)

    def close(self) -> None:
        if "db" in vars(self):
            self.db.close()

    def entry(self, *parts: object) -> Entry:
        self.in_use.append(Entry(self.area / key_of(*parts)))
        return self.in_use[-1]

    def parse(self, table: InputTable, files: list[InputFile]) -> list[ParsedRows]:
        entries = [self.entry("file", file.key, table) for file in files]
        return [
            ParsedRows(file, entry.folder / ROWS, entry.load() or self._parse(file, file.declaration(table), entry))
            for file, entry in zip(files, entries, strict=True)
        ]

    def stage(self, table: InputTable, parsed: list[ParsedRows], staged: dict[str, StagedTable]) -> StagedTable:
        master = {name: staged[name] for name in MASTER_OF_READINGS if parsed and table.name == "monthly_readings"}
        context = [clock.today().replace(day=1), *(other.key for other in master.values())] if master else []
        entry = self.entry("table", table, [each.key for each in parsed], context)
        if (summary := entry.load()) is None:
            with entry.writing() as summary:
                summary["is_unreadable"] = any(each.account["is_unreadable"] for each in parsed)
                summary["findings"] = [finding for each in parsed for finding in each.account["findings"]]
                summary["accounts"] = {}
                if parsed:
                    self._load(parsed)
                    self._judge(table, master)
                    summary["findings"] += query_findings(self.db, verdicts.findings_query(table))
                    summary["accounts"] = self._account(parsed)
                    self._write(table, entry.folder)
                else:
                    write_empty(staged_schema(table), entry.folder / ROWS)
        return StagedTable(entry, summary)

    def _parse(self, file: InputFile, table: InputTable, entry: Entry) -> dict[str, Any]:
        # A small file is read before its name could be.
        is_worth_naming = not self.has_reported or file.signature[0] >= MIB
        if is_worth_naming and file.path.is_relative_to(self.workspace.inputs_dir):
            self.has_reported = True
            self.progress(f"Reading the input tables: {file.name}")
        account = FileAccount()
        read = {"regional_load": read_load, "monthly_readings": read_monthly}.get(table.name, read_rows)
        schema = monthly_schema(table) if read is read_monthly else parsed_schema(table)
        with entry.writing() as summary:
            with pq.ParquetWriter(entry.folder / ROWS, schema, write_statistics=False) as writer:
                for rows in read(file, table, account):
                    writer.write_table(rows)
            file.require_unchanged()
            summary.update(asdict(account), findings=account.findings)
        return summary

    def _load(self, parsed: list[ParsedRows]) -> None:
        first_correction = sum(not each.file.is_correction for each in parsed)
        self.db.execute(f"""
            create or replace temp table parsed as
            select
                *,
                file_index::bigint * 4294967296 + file_row_number as row_id,
                file_index::integer as file_number,
                file_index >= {first_correction} as is_correction
            from {parquet(*(each.path for each in parsed))}
        """)

    def _judge(self, table: InputTable, master: dict[str, StagedTable]) -> None:
        verdicts.start(self.db)
        if master:
            for name, other in master.items():
                self.db.execute(f"create or replace temp view {name} as from {parquet(other.path)}")
            has_master = has_all_ids(master["meters"], "meter_id")
            judge_monthly(self.db, table, clock.today().replace(day=1), has_master=has_master)
            return
        verdicts.judge_cells(self.db, table)
        if table.name == "regional_load":
            verdicts.judge_absent_load(self.db)
        verdicts.judge_repeats(self.db, table, "error")
        if table.name == "meters":
            verdicts.judge_overlaps(self.db, "meter_id")

    def _account(self, parsed: list[ParsedRows]) -> dict[str, list[int]]:
        counts = self.db.execute("""
            select file_number, count(*) filter (status = 1), count(*) filter (status = 2), count(*) filter (status = 0)
            from (
                select file_number, max(case outcome when 'rejected' then 2 when 'left_out' then 0 else 1 end) as status
                from parsed left join verdicts using (row_id)
                group by file_number, source_file, source_line
            )
            group by file_number
        """).fetchall()
        by_file = {number: rest for number, *rest in counts}
        rows = {}
        for number, each in enumerate(parsed):
            accepted, rejected, left_out = by_file.get(number, (0, 0, 0))
            left_out += each.account["rows_left_out"]
            rows[each.file.name] = [each.account["rows_read"], accepted, rejected, left_out]
        return rows

    def _write(self, table: InputTable, folder: Path) -> None:
        # A row with an error stays, to be referred to; the error keeps it from going any further.
        columns = ", ".join(map(identifier, staged_schema(table).names))
        dropped = "select row_id from verdicts where outcome <> 'accepted' and code <> 'bad_value'"
        query = f"select {columns} from parsed where row_id not in ({dropped}) order by row_id"
        self.db.execute(f"copy ({query}) to {literal(folder / ROWS)}")
        if table.name == "monthly_readings":
            self.db.execute(f"copy ({REJECTED_QUERY}) to {literal(folder / REJECTED)}")
        self.db.execute("drop table parsed")


def has_all_ids(table: StagedTable, column: str) -> bool:
    """Whether an id that is not in this table is truly unknown, rather than in a row that could not be read."""
    return not table.is_unreadable and pq.ParquetFile(table.path).read([column])[column].null_count == 0
