"""What the groups need to know of each meter, written once for them all."""

from dataclasses import dataclass
from datetime import date
from itertools import groupby
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow as pa

from dagster_project.core import database
from dagster_project.core.workspace import Workspace
from dagster_project.ingest.cache import Entry, cache_dir, key_of, prune
from dagster_project.ingest.meter.blocks import BUCKETS, buckets_of
from dagster_project.ingest.outputs import parquet
from dagster_project.ingest.row_tables import StagedTable, has_all_ids

METERS = "meters.arrow"
TABLES = ("meters", "participant_periods", "installed_capacity")
FOR_EVER = date.max.toordinal()

# Days are ordinals, the multiplier is in millionths, and capacity in millionths of a kW.
QUERY = f"""
    with phases as (
        select
            participant_id,
            list_sort(list([
                (least(capacity_mw, 1000000) * 1000000::hugeint)::bigint * 1000,
                commissioned_on - date '0001-01-01' + 1,
                coalesce(retired_on - date '0001-01-01' + 1, {FOR_EVER})
            ])) as phases
        from installed_capacity
        where capacity_mw is not null and commissioned_on is not null
        group by participant_id
    ),
    terms as (
        select
            m.* replace (
                greatest(m.valid_from, p.valid_from) as valid_from, least(m.valid_to, p.superseded_on - 1) as valid_to
            ),
            p.role <> 'generator' as is_user,
            p.region
        from meters as m
        left join participant_periods as p
            on
                m.participant_id = p.participant_id
                and greatest(m.valid_from, p.valid_from) <= least(m.valid_to, p.superseded_on - 1)
    )
    select
        meter_id,
        participant_id,
        coalesce(is_user, false) as is_user,
        region,
        coalesce(valid_from - date '0001-01-01' + 1, 0) as first_day,
        coalesce(valid_to - date '0001-01-01' + 1, {FOR_EVER}) as last_day,
        (multiplier * 1000000::hugeint)::bigint as multiplier,
        case when register_digits between 1 and 12 then register_digits end as register_digits,
        phases,
        phases is not null and count(distinct meter_id) over (partition by participant_id) > 1 as has_siblings
    from terms
    left join phases using (participant_id)
    where meter_id is not null
    order by meter_id, first_day, last_day
"""


@dataclass(frozen=True)
class Term:
    """Days for which a meter has one multiplier and one owner, and the owner one role and region."""

    participant_id: str | None = None
    is_user: bool = False
    region: str | None = None
    first_day: int = 0
    last_day: int = FOR_EVER
    multiplier: int | None = None
    register_digits: int | None = None
    # Capacity, first day, and the day of retirement.
    phases: list[list[int]] | None = None
    # Whether other meters share that capacity.
    has_siblings: bool = False


@dataclass(frozen=True)
class Meter:
    """`terms` are in order of time."""

    meter_id: str
    terms: tuple[Term, ...] = (Term(),)
    is_known: bool = True

    def terms_within(self, first_day: int, last_day: int) -> list[Term]:
        """Those that have any of these days, or else the nearest."""
        within = [term for term in self.terms if term.first_day <= last_day and first_day <= term.last_day]
        return within or [min(self.terms, key=lambda term: max(term.first_day - last_day, first_day - term.last_day))]


@dataclass(frozen=True)
class Master:
    """`digests` has one for each bucket. Unless `is_complete`, a meter that is not listed may yet be known."""

    path: Path
    meter_count: int
    digests: list[str]
    is_complete: bool


def stage_master(workspace: Workspace, staged: dict[str, StagedTable]) -> Master:
    area = cache_dir(workspace, "master")
    # A staged file is named after all that it depends on.
    paths = {name: sorted((workspace.staged_dir / name).glob("*.parquet")) for name in TABLES}
    entry = Entry(area / key_of([path.name for files in paths.values() for path in files]))
    if (summary := entry.load()) is None:
        with entry.writing() as summary, database.connect(workspace) as db:
            for name in TABLES:
                db.execute(f"create temp view {name} as from {parquet(*paths[name])}")
            summary.update(_write(db.sql(QUERY).to_arrow_table(), entry.folder / METERS))
            summary["is_complete"] = has_all_ids(staged["meters"], "meter_id")
    prune(area, [entry])
    return Master(entry.folder / METERS, summary["meter_count"], summary["digests"], summary["is_complete"])


def _write(meters: pa.Table, path: Path) -> dict[str, Any]:
    buckets = buckets_of(meters["meter_id"])
    meters = meters.append_column("bucket", pa.array(buckets)).take(np.argsort(buckets, kind="stable")).combine_chunks()
    with pa.OSFile(str(path), "wb") as sink, pa.ipc.new_file(sink, meters.schema) as writer:
        writer.write_table(meters)
    by_bucket: list[list[object]] = [[] for _ in range(BUCKETS)]
    for row in zip(*(column.to_pylist() for column in meters.columns), strict=True):
        by_bucket[row[-1]].append(row)
    return {"meter_count": len(meters), "digests": [key_of(rows) for rows in by_bucket]}


def read_meters(path: Path, buckets: range) -> dict[str, Meter]:
    with pa.memory_map(str(path)) as source:
        meters = pa.ipc.open_file(source).read_all()
        start, stop = np.searchsorted(meters["bucket"].to_numpy(), [buckets.start, buckets.stop])
        columns = [column.to_pylist() for column in meters.slice(start, stop - start).columns[:-1]]
    rows = groupby(zip(*columns, strict=True), key=lambda row: row[0])
    return {meter_id: Meter(meter_id, tuple(Term(*row[1:]) for row in terms)) for meter_id, terms in rows}
