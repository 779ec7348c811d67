"""A warehouse in a few lines: how much is settled, and what was found."""

from dataclasses import dataclass
from datetime import date

from dagster_project.core.database import open_warehouse
from dagster_project.core.display import printable
from dagster_project.core.workspace import Workspace

_LINES = """
select count(*), count(distinct participant_id), count(distinct month)
from statement_lines
where month = coalesce($month, month)
"""
_FINDINGS = """
select severity, code, count(*), min(message)
from findings
where $month is null or coalesce(month, $month) = $month
group by all
order by all
"""


@dataclass(frozen=True)
class Summary:
    """`findings` has, for each severity and code, their number and one's message."""

    lines: int
    participants: int
    period: str
    findings: list[tuple[str, str, int, str]]

    def __str__(self) -> str:
        counts = f"{self.lines:,} statement lines for {self.participants:,} participant(s) in {self.period}."
        found = [f"{severity} {code} ({count:,}): {printable(text)}" for severity, code, count, text in self.findings]
        return "\n".join([counts, *([""] if found else []), *found])


def summarise(workspace: Workspace, month: date | None = None) -> Summary:
    with open_warehouse(workspace) as db:
        [(lines, participants, months)] = db.execute(_LINES, {"month": month}).fetchall()
        findings = db.execute(_FINDINGS, {"month": month}).fetchall()
    return Summary(lines, participants, f"{month:%Y-%m}" if month else f"{months} settled month(s)", findings)
