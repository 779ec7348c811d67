"""Marks the figures that include lines which were taken from the exchange's statement."""

from datetime import date

from dagster_project.reports.dashboard import blocks
from dagster_project.reports.dashboard.view import View

_LINES = """
    select line_type, sum(amount_yuan) as amount_yuan
    from (
        select participant_id, month, line_type, amount_yuan, status from statement_lines
        where not ($as_closed and month in (select month from closed_months))
        union all select participant_id, month, line_type, amount_yuan, status from closed_lines where $as_closed
    )
    where status = 'as_billed' and participant_id = coalesce($id, participant_id)
        and (month = $month or $month is null and year(month) = $year)
    group by line_type order by line_type"""


def mark_as_billed(view: View, key: str | None = None, month: date | None = None) -> list[str]:
    """Of one participant or all, in the year or in one month's statement. Returns their line types."""
    lines = view.rows(_LINES, id=key, month=month, as_closed=month is not None or key is None)
    named = [
        view.word(
            "line_yuan", line=view.text("line_type", row["line_type"]), yuan=view.text("yuan", row["amount_yuan"])
        )
        for row in lines
    ]
    if named:
        blocks.notice(view.word("as_billed", lines=view.listed(named)))
    return [row["line_type"] for row in lines]
