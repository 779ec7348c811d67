"""Where a month stands in the warehouse, and what a daily or monthly run tells the webhook of."""

from dataclasses import dataclass

from dagster_project.core.database import open_warehouse
from dagster_project.core.findings import Finding
from dagster_project.core.workspace import Workspace
from dagster_project.pipeline.periods import days_with_readings

BLOCKERS_SHOWN = 20

_MONTHS = """
select
    strftime(month, '%Y-%m') as month,
    count(distinct participant_id) as participants,
    count(participant_id) as statement_lines,
    count(*) filter (status <> 'computed') as provisional_or_withheld_lines
from (select month from dim_months where is_settled)
left join statement_lines using (month)
group by all
order by all
"""
# A blocker without a month holds for every month.
_BLOCKERS = """
select severity, code, message, file, line, count(*) over ()
from findings
where severity = 'blocker' and coalesce(strftime(month, '%Y-%m'), $month) = $month
order by all
limit $most
"""


@dataclass(frozen=True)
class Blockers:
    count: int
    first: list[Finding]

    def __str__(self) -> str:
        return "\n".join(f"{blocker.code}: {blocker}" for blocker in self.first)


def settled_months(workspace: Workspace) -> dict[str, dict[str, int]]:
    with open_warehouse(workspace) as db:
        return {row.pop("month"): row for row in db.sql(_MONTHS).to_arrow_table().to_pylist()}


def blockers_by_month(workspace: Workspace, months: list[str]) -> dict[str, Blockers]:
    with open_warehouse(workspace) as db:
        found = {month: db.execute(_BLOCKERS, {"month": month, "most": BLOCKERS_SHOWN}).fetchall() for month in months}
    return {
        month: Blockers(rows[0][-1] if rows else 0, [Finding(*row[:-1]) for row in rows])
        for month, rows in found.items()
    }


def alert_message(workspace: Workspace, partition_key: str) -> str:
    """For a day or a month. Empty where `operations.alert_on` asks for nothing that has happened."""
    wanted, month = workspace.settings.operations.alert_on, partition_key[:7]
    lines = []
    is_day = partition_key != month
    if "missing_readings" in wanted and is_day:
        has_come = any(partition_key in days for days in days_with_readings(workspace).values())
        lines += [] if has_come else [f"No readings of {partition_key} have come."]
    if "blockers" in wanted and (blockers := blockers_by_month(workspace, [month])[month]).count:
        lines.append(f"{month} has {blockers.count:,} blocker(s).\n{blockers}")
    return "\n".join(lines)
