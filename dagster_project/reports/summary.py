"""A warehouse in a few lines: how much is settled, and what was found."""

from dataclasses import dataclass
from datetime import date

from dagster_project.core.catalogue import translate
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

    @property
    def counts(self) -> str:
        return f"{self.lines:,} statement lines for {self.participants:,} participant(s) in {self.period}."

    @property
    def found(self) -> str:
        """Each on a line after a blank one, in the reader's language."""
        return "".join(
            f"\n{translate(severity)} {code} ({count:,}): {printable(translate(message))}"
            for severity, code, count, message in self.findings
        )


def summarise(workspace: Workspace, month: date | None = None) -> Summary:
    with open_warehouse(workspace) as db:
        [(lines, participants, months)] = db.execute(_LINES, {"month": month}).fetchall()
        findings = db.execute(_FINDINGS, {"month": month}).fetchall()
    return Summary(lines, participants, f"{month:%Y-%m}" if month else f"{months} settled month(s)", findings)
