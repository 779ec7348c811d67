"""Beijing time, which decides whether a month has ended."""

import os
from datetime import date, datetime, timedelta, timezone

from dagster_project.core.findings import Refusal

BEIJING = timezone(timedelta(hours=8))
# The first and last month of a row that always holds.
START_OF_TIME, END_OF_TIME = date(1900, 1, 1), date(9999, 12, 1)


def now() -> datetime:
    return datetime.now(BEIJING)


def today() -> date:
    """Today in Beijing, or `SETTLE_TODAY`, which replays a run as of another day."""
    replayed = os.environ.get("SETTLE_TODAY")
    try:
        return date.fromisoformat(replayed) if replayed else now().date()
    except ValueError:
        raise Refusal(f"SETTLE_TODAY is {replayed!r}; write it as YYYY-MM-DD.") from None


def next_month(month: date) -> date:
    return (month.replace(day=1) + timedelta(days=31)).replace(day=1)
