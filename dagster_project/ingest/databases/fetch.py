"""One file for each day or month of a source, replaced whole when the database's reply differs."""

import filecmp
import shutil
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Decimal
from pathlib import Path
from tempfile import TemporaryDirectory

import pyarrow as pa
import pyarrow.parquet as pq
import sqlalchemy

from dagster_project.core import clock
from dagster_project.core.database import connect
from dagster_project.core.files import replacing
from dagster_project.core.findings import Refusal
from dagster_project.core.query_settings import QuerySource
from dagster_project.core.workspace import Workspace
from dagster_project.ingest.databases.connection import connected
from dagster_project.ingest.schema import input_tables

BATCH_ROWS = 50_000


@dataclass(frozen=True)
class Period:
    """`end` is the first day after it."""

    start: date
    end: date
    file_name: str


@dataclass(frozen=True)
class Fetched:
    rows: int
    changed_files: list[str]


def fetch(workspace: Workspace, source: QuerySource, first_day: date, last_day: date) -> Fetched:
    """Under the workspace lock. No file changes until the database has answered for every period."""
    if source.table not in input_tables():
        raise Refusal(f"The source {source.name} gives the table {source.table!r}, which is no input table.")
    folder = workspace.inputs_dir / source.folder
    scratch_dir = workspace.state_dir / "fetching"
    shutil.rmtree(scratch_dir, ignore_errors=True)  # What a killed run left.
    scratch_dir.mkdir(parents=True, exist_ok=True)
    with TemporaryDirectory(dir=scratch_dir) as scratch:
        replies = {period: Path(scratch, period.file_name) for period in _periods(source, folder, first_day, last_day)}
        with connected(source) as connection:
            counts = {period: _save(workspace, _ask(connection, source, period), to) for period, to in replies.items()}
        for period, count in counts.items():
            if not count and (folder / period.file_name).exists():
                raise Refusal(
                    f"The source {source.name} has no rows for inputs/{source.folder}/{period.file_name} any more. "
                    "The earlier files stay. If those rows are meant to go, delete that file and run again."
                )
        changed = [reply.name for period, reply in replies.items() if counts[period] and _place(reply, folder)]
    return Fetched(sum(counts.values()), changed)


def _period_of(source: QuerySource, day: date) -> Period:
    if source.every == "day":
        return Period(day, day + timedelta(days=1), f"{day}.csv")
    return Period(day.replace(day=1), clock.next_month(day), f"{day:%Y-%m}.csv")


def _periods(source: QuerySource, folder: Path, first_day: date, last_day: date) -> Iterator[Period]:
    """Looking back stops at the earliest file: a few days of a month before it would have that month settled."""
    period = _period_of(source, first_day)
    earliest = min((file.name for file in folder.glob("[0-9]*.csv")), default=period.file_name)
    for _ in range(source.periods_back):
        if period.file_name > earliest:
            period = _period_of(source, period.start - timedelta(days=1))
    while period.start <= min(last_day, clock.today()):
        yield period
        period = _period_of(source, period.end)


def _ask(connection: sqlalchemy.Connection, source: QuerySource, period: Period) -> sqlalchemy.CursorResult:
    query = sqlalchemy.text(source.query).bindparams(start=period.start, end=period.end)
    reply = connection.execute(query, execution_options={"yield_per": BATCH_ROWS})
    if len({name.lower() for name in reply.keys()}) < len(reply.keys()):  # noqa: SIM118
        raise Refusal(f"The query of the source {source.name} gives two columns the same name.")
    return reply


def _save(workspace: Workspace, reply: sqlalchemy.CursorResult, file: Path) -> int:
    """As sorted CSV, so that the same rows in another order are no change. Returns their number."""
    unsorted, count = file.with_suffix(".parquet"), 0
    schema = pa.schema([(name, pa.string()) for name in reply.keys()])  # noqa: SIM118
    with pq.ParquetWriter(unsorted, schema) as writer:
        for rows in reply.partitions(BATCH_ROWS):
            writer.write_table(pa.table([list(map(_text, cells)) for cells in zip(*rows, strict=True)], schema=schema))
            count += len(rows)
    if count:
        with connect(workspace) as db:
            db.read_parquet(str(unsorted), hive_partitioning=False).order("all").write_csv(str(file), header=True)
    unsorted.unlink()
    return count


def _text(value: object) -> str | None:
    if isinstance(value, Decimal):
        return format(value, "f")
    return None if value is None else str(value)


def _place(reply: Path, folder: Path) -> bool:
    """Returns whether the folder changed. It may be on another disk than the reply."""
    target = folder / reply.name
    if target.exists() and filecmp.cmp(reply, target, shallow=False):
        return False
    with replacing(target) as scratch:
        shutil.copyfile(reply, scratch)
    return True
