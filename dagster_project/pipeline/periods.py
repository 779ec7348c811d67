"""The days and months that a workspace has data for."""

from datetime import date

from dagster_project.core.database import connect
from dagster_project.core.workspace import Workspace
from dagster_project.ingest.schema import input_tables
from dagster_project.pipeline.transform.sources import staged_table

READING_TABLES = tuple(name for name, table in input_tables().items() if not table.is_staged)

# A day that is only estimated had no data.
_DAYS = """
with files as (
    select used.source_file, input_files.table_name
    from (select distinct source_file from reading_sources) as used
    join input_files on starts_with(used.source_file, input_files.file)
),

meter_months as (
    select distinct meter_id, month, table_name from reading_sources join files using (source_file)
)

select table_name, day, count(*), bit_xor(hash(meter_id, kwh, estimated_minutes, missing_minutes))
from meter_days
join meter_months using (meter_id, month)
where estimated_minutes + missing_minutes < expected_minutes
group by all
order by all
"""


def days_with_readings(workspace: Workspace) -> dict[str, dict[str, tuple[int, str]]]:
    """For each table of readings and each day, as staged: how many meters were read, and a hash of their energy."""
    days: dict[str, dict[str, tuple[int, str]]] = {name: {} for name in READING_TABLES}
    with connect(workspace) as db:
        for name in ("meter_days", "reading_sources", "input_files"):
            db.execute(f"create view {name} as from {staged_table(workspace, name)}")
        for table, day, meters, version in db.execute(_DAYS).fetchall():
            if table in days:
                days[table][str(day)] = meters, f"{version:x}"
    return days


def first_month_read(workspace: Workspace) -> date | None:
    with connect(workspace) as db:
        return db.sql(f"select min(month) from {staged_table(workspace, 'reading_sources')}").fetchall()[0][0]
