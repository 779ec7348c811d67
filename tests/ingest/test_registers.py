"""Register readings of meter REG, whose multiplier is 200 and which is valid from 1 to 4 July."""

from datetime import date, datetime, timedelta
from decimal import Decimal

import pytest

from tests.ingest.folder import JULY, series, total, without

pytestmark = pytest.mark.usefixtures("readers_only")

HEADER = ["meter_id", "read_at", "register", "old_register"]


def daily(*registers):
    return [HEADER, *(["REG", JULY + timedelta(days=n), *value.split("<")] for n, value in enumerate(registers))]


@pytest.mark.parametrize(
    ("registers", "kwh", "estimated_days", "codes"),
    [
        ("10 11 13 16 16.005", [200, 400, 600, 1], 0, []),
        ("9997 9998 9999.5 1 3", [200, 300, 300, 400], 0, ["register_wrapped"]),
        ("500 501 0<503 3 4", [200, 400, 600, 200], 0, ["register_replaced"]),
        ("10 11 -- 15 16", [200, 400, 400, 200], 2, ["reading_gap"]),
        ("10 11 0 15 16", [200, 400, 400, 200], 2, ["reading_gap", "rejected_reading"]),
        ("10 11 9999 15 16", [200, 400, 400, 200], 2, ["reading_gap", "rejected_reading"]),
        ("9500 9501 2 5 6", [200, 200, 600, 200], 1, ["reading_gap", "register_backwards"]),
    ],
    ids=["plain", "wraps", "replaced", "missed", "drops to 0", "leaps", "restarts unannounced"],
)
def test_differences_times_the_multiplier(folder, registers, kwh, estimated_days, codes):
    folder.put("register_readings.csv", daily(*registers.split())).check()
    assert [energy for _, energy in folder.values("meter_days", "day", "kwh")] == kwh
    assert (folder.sum("estimated_minutes"), folder.codes()) == (estimated_days * 1440, codes)
    assert folder.values("meter_days", "peak_kwh", "max_kw") == [(None, None)] * 4


def test_a_days_row_of_registers_gives_intervals_with_periods(folder):
    header = ["计量点编号", "数据日期", "综合倍率", *(f"{hour}:00示数" for hour in range(1, 25))]
    rows = [["DAY", "2024-07-30", 3, *[""] * 23, 0], ["DAY", "2024-07-31", 3, *(hour * hour for hour in range(1, 25))]]
    folder.put("meter_readings.csv", [header, *rows]).check()
    valley = 7 * 7 + 24 * 24 - 23 * 23
    assert folder.values("meter_days", "kwh", "valley_kwh", "estimated_kwh") == [(3 * 24 * 24, 3 * valley, 0)]
    assert folder.codes("blocker", "error") == []


def test_monthly_registers_are_readings_and_the_last_only_closes_its_month(folder):
    rows = [["MU", f"2024-{month:02}-01", value] for month, value in ((6, 0), (7, "100.000001"), (8, 300))]
    folder.put("meter_readings.csv", [["计量点编号", "读数日期", "示数"], *rows]).check()
    months = [folder.sum(month=date(2024, month, 1)) for month in (6, 7, 8)]
    assert (months, folder.sum("estimated_kwh")) == ([Decimal("100.000001"), Decimal("199.999999"), 0], 0)
    assert (len(folder.rows("meter_days")), folder.codes()) == (61, ["multiplier_assumed"])


def test_a_span_over_the_months_end_is_shared_and_kept(folder):
    folder.put("meters.csv", "meter_id,participant_id,multiplier,valid_from,valid_to\nREG,U,1,2024-06-30,2024-07-02")
    folder.put("register_readings.csv", [HEADER, ["REG", "2024-06-30", 0], ["REG", "2024-07-03", 100]]).check()
    assert (folder.sum(month=date(2024, 6, 1)), folder.sum("estimated_kwh")) == (Decimal("33.333333"), 100)


def test_a_gap_in_the_intervals_keeps_the_registers_difference(folder):
    rows = without(series("REG", days=4), "2024-07-03 10:00", "2024-07-03 15:45")
    registers = [HEADER, ["REG", JULY, 0], ["REG", datetime(2024, 7, 5), 30]]
    folder.readings(rows).put("register_readings.csv", registers).check()
    assert (folder.sum(), folder.sum("estimated_kwh")) == (6000, 6000 - total(rows))
    assert (folder.sum("estimated_minutes"), folder.codes()) == (360, ["reading_gap"])

    folder.readings(series("REG", days=4)).check()
    assert (folder.sum(), folder.codes()) == (total(series(days=4)), ["register_differs"])


def test_two_multipliers_that_differ_block_the_month(folder):
    rows = [["REG", JULY + timedelta(days=n), n, 100] for n in range(5)]
    folder.put("register_readings.csv", [["meter_id", "read_at", "register", "倍率"], *rows]).check()
    assert (folder.sum(), folder.only("multiplier_differs").severity) == (800, "blocker")
