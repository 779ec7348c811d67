"""Four days of one meter, to save in many ways, and what must come of them."""

import random
from datetime import timedelta
from decimal import Decimal
from itertools import accumulate

from tests.ingest.folder import JULY

_chance = random.Random(7)
STARTS = [JULY + timedelta(minutes=15 * n) for n in range(4 * 96)]
ENDS = [start + timedelta(minutes=15) for start in STARTS]
MOMENTS = [JULY, *ENDS]
DAYS = [start.date() for start in STARTS[::96]]
KWH = [Decimal(6 * _chance.randrange(50, 500)) / 10 for _ in STARTS]
END_LABELS = [f"{minute // 60:02}:{minute % 60:02}" for minute in range(15, 1441, 15)]
METERS = """meter_id,participant_id,valid_from,valid_to
M1,U,2024-07-01,2024-07-04
M2,U,2024-07-01,2024-07-04
PV,H,2024-07-01,2024-07-04
"""
# Beijing in July.
HOURS = {"sharp": (11, 12, 16), "peak": (10, 17, 18, 19, 20, 21), "flat": (7, 8, 9, 13, 14, 15, 22)}
HOURS["valley"] = (0, 1, 2, 3, 4, 5, 6, 23)


def by_day(values, width=96):
    return [values[96 * day : 96 * day + width] for day in range(len(DAYS))]


def in_period(day, period):
    return sum(kwh for n, kwh in enumerate(day) if n // 4 in HOURS[period])


def registers(multiplier=1):
    return list(accumulate((kwh / multiplier for kwh in KWH), initial=Decimal(4120)))


def assert_read(folder, meter="M1", *, has_periods=True):
    folder.check()
    assert [str(finding) for finding in folder.findings if finding.severity != "warning"] == []
    rows = sorted(folder.rows("meter_days", meter_id=meter), key=lambda row: row["day"])
    assert [(row["day"], row["kwh"], row["valley_kwh"], row["estimated_minutes"]) for row in rows] == [
        (day, sum(values), in_period(values, "valley") if has_periods else None, 0)
        for day, values in zip(DAYS, by_day(KWH), strict=True)
    ]


def asked(folder):
    """What keeps the files from being settled."""
    return " ".join(finding.message for finding in folder.check().findings if finding.severity != "warning")


def with_source(folder, setting):
    return folder.settings(f'[[source]]\nfiles = "*_readings/*"\n{setting}\n')
