"""Validation, estimation, duplicates and corrections of interval readings. 1 July 2024 is a Monday."""

from datetime import date, datetime, timedelta
from decimal import Decimal

import pytest

from tests.ingest.folder import JULY, LONG, series, total, wavy, without

pytestmark = pytest.mark.usefixtures("readers_only")


def by_day(at):
    return at.day * 10 + at.hour % 2


def test_a_clean_month_has_no_findings_and_names_its_lines(folder):
    rows = series() + series("MG", minutes=60, value=lambda at: 100 * wavy(at))
    assert folder.readings(rows).check().findings == []
    assert (folder.sum(), folder.sum("expected_minutes", meter_id="MG")) == (total(rows), 31 * 1440)
    assert folder.values("reading_sources", "meter_id", "first_line", "last_line", "row_count") == [
        ("MG", 2978, 3721, 744),
        ("MU", 2, 2977, 2976),
    ]


@pytest.mark.parametrize("minutes", [15, 60])
def test_up_to_two_missing_intervals_are_filled_along_a_line(folder, minutes):
    rows = series(minutes=minutes)
    rows[100][2], rows[101][2], rows[102][2], rows[103][2] = 10, "--", "", 20
    rows[200][2], rows[202][2] = 11, Decimal("12.000001")
    folder.readings(rows[:201] + rows[202:]).check()
    assert folder.values("reading_gaps", "gap_start", "gap_end", "estimated_kwh") == sorted(
        [(rows[101][1], rows[103][1], 30), (rows[201][1], rows[202][1], Decimal("11.500001"))], key=str
    )
    assert (folder.sum("estimated_minutes"), folder.sum("missing_minutes")) == (3 * minutes, 0)
    assert folder.sum() == total(rows[:101] + rows[103:201] + rows[202:]) + Decimal("41.500001")
    assert f"{rows[101][1]:%F %R} to {rows[103][1]:%F %R}" in folder.only("reading_gap").message


def test_a_short_gap_over_the_months_end_is_one_line(folder):
    rows = series(start=datetime(2024, 6, 1), days=61, minutes=60)
    rows[718][2], rows[721][2] = 10, 40
    folder.readings(without(rows, "2024-06-30 23:00", "2024-07-01 00:00")).check()
    assert folder.values("reading_gaps", "month", "estimated_kwh") == [(date(2024, 6, 1), 20), (date(2024, 7, 1), 30)]


@pytest.mark.parametrize(
    ("day", "like_days"),
    [(17, [16, 15, 12]), (21, [20, 14, 13]), (2, [1]), (1, [2, 3, 4])],
    ids=["weekday", "weekend", "one earlier", "none earlier"],
)
def test_a_longer_gap_takes_the_mean_of_like_days(folder, day, like_days):
    rows = series(minutes=60, value=lambda at: 3 * by_day(at))
    folder.readings(without(rows, f"2024-07-{day:02} 10:00", f"2024-07-{day:02} 12:00")).check()
    mean = Decimal(30 * sum(like_days)) / len(like_days)
    assert folder.sum("estimated_kwh") == 3 * mean + 3


def test_like_days_reach_into_the_month_before_and_follow_its_changes(folder):
    folder.readings(without(series(minutes=60), "2024-07-01 00:00", "2024-07-01 23:00")).check()
    folder.readings(series(start=datetime(2024, 6, 1), days=30, minutes=60, value=by_day), "june.csv").check()
    assert folder.sum("estimated_kwh") == 24 * 270 + 12
    assert folder.remove("meter_readings/june.csv").check().sum("estimated_kwh") == total(series(days=1, minutes=60))


def test_what_cannot_be_estimated_is_missing_not_zero(folder):
    folder.readings([row for row in series() if row[1].hour != 3]).check()
    assert (folder.sum("missing_minutes"), folder.sum("estimated_minutes")) == (31 * 60, 0)
    assert "and 26 more. 0 minutes are estimated, and 1,860 could not be" in folder.only("reading_gap").message


def test_the_running_month_is_expected_only_up_to_the_last_reading(folder, monkeypatch):
    monkeypatch.setenv("SETTLE_TODAY", "2024-07-20")
    rows = series(days=10)[:-4]
    folder.readings(rows + series(start=datetime(2024, 8, 1), days=1)).check()
    assert (folder.sum(), folder.sum("expected_minutes")) == (total(rows), 10 * 1440 - 60)
    assert "future" in folder.only("rejected_reading").message
    monkeypatch.setenv("SETTLE_TODAY", "2024-08-02")
    assert folder.check().sum("estimated_minutes") == 21 * 1440 + 60


def test_rejected_readings_keep_their_file_line_text_and_reason(folder):
    rows = series(minutes=60)
    rows[10][2], rows[20][2], rows[30][1] = "-1.5", "abc", "3912-07-02 06:00"
    rows += [["MX", JULY, 100], ["MU", "2024-07-05 10:15", 1], ["MU", "2024-07-05 10:07", 1], ["", JULY, 1]]
    folder.readings([*rows, ["MU", JULY, "1e12"]]).check()
    rejected = {row["line"]: (row["text"], row["reason"]) for row in folder.rows("rejected_readings")}
    expected = {
        12: ("MU,2024-07-01 10:00,-1.5", "cannot be negative"),
        22: ("MU,2024-07-01 20:00:00,abc", "'abc' is not a number"),
        32: ("MU,3912-07-02 06:00,13.25", "impossible date"),
        746: ("MX,2024-07-01 00:00,100", "unknown"),
        747: ("MU,2024-07-05 10:15,1", "interval_minutes"),
        748: ("MU,2024-07-05 10:07,1", "quarter of an hour"),
        749: (",2024-07-01 00:00:00,1", "meter_id has no value"),
        750: ("MU,2024-07-01 00:00:00,1e12", "too large"),
    }
    assert rejected.keys() == expected.keys()
    for line, (text, words) in expected.items():
        assert (rejected[line][0], words in rejected[line][1]) == (text, True)
    assert {found.month for found in folder.findings if found.severity == "blocker"} == {JULY.date()}
    assert (folder.account("meter_readings/a.csv"), folder.sum("estimated_minutes")) == ((741, 8, 0), 180)


def test_a_file_without_any_readable_date_blocks_no_month_in_particular(folder):
    finding = folder.readings([["MU", "3912-01-01 00:00", 1]]).check().only("rejected_reading")
    assert (finding.severity, finding.month, folder.rows("meter_days")) == ("blocker", None, [])


def test_outside_validity_even_unreadable_readings_are_only_a_warning(folder):
    rows = series("DAY", datetime(2024, 7, 30), days=3)
    rows[0][2], rows[-1][2] = "abc", -1
    assert folder.readings(rows).check().codes() == ["outside_validity"]
    assert folder.values("meter_days", "day", "kwh") == [(date(2024, 7, 31), total(rows[96:192]))]
    assert (folder.account("meter_readings/a.csv"), folder.rows("rejected_readings")) == ((96, 0, 192), [])


def test_odd_values_are_warned_of_and_only_a_generators_negatives_change(folder):
    rows = series("MG")
    rows[5][2], rows[500][2] = -3, Decimal("2500.000001")
    for row in rows[1000:1012]:
        row[2] = 7
    folder.readings(rows).check()
    assert {finding.code: (finding.severity, finding.line) for finding in folder.findings} == {
        "negative_generation": ("warning", 7),
        "spike": ("warning", 502),
        "above_capacity": ("warning", 502),
        "stuck_value": ("warning", 1002),
    }
    assert (folder.sum(), folder.sum("estimated_kwh")) == (total(rows) + 3, 0)


def test_a_generators_meters_are_summed_against_its_capacity(folder):
    meters = ["MG", "MG2", "MG3", "MG4"]
    folder.put("meters.csv", [["meter_id", "participant_id"], *([meter, "G"] for meter in meters)])
    for meter in meters:
        folder.readings(series(meter, value=lambda at: 607 + wavy(at)), f"{meter}.csv")
    # 10 MW is 2,500 kWh in a quarter of an hour, and the four reach at most 4 x 623.25.
    assert folder.check().findings == []
    rows = series("MG", value=lambda at: 607 + wavy(at))
    rows[0][2] = 700
    finding = folder.readings(rows, "MG.csv").check().only("above_capacity")
    assert (finding.severity, finding.participant_id, finding.meter_id) == ("warning", "G", None)
    assert "15 minutes, first at 2024-07-01 00:00: 10207 kW against 10000 kW" in finding.message
    assert folder.check().findings == [finding]


def test_a_register_given_as_energy_is_noticed(folder):
    folder.readings(series("REG", days=4, value=lambda at: 1000 + (at - JULY) // timedelta(minutes=15))).check()
    assert folder.only("looks_cumulative").severity == "blocker"


def test_repeats_conflicts_and_corrections(folder):
    rows, at = series(), datetime(2024, 7, 9, 10)
    folder.readings(rows, "m.csv").readings(rows[:100], "z-again.csv").check()
    assert (folder.sum(), folder.codes()) == (total(rows), ["repeated_row"])

    conflict = folder.readings([["MU", at, 20]], "n.csv").check().only("conflicting_readings")
    assert (conflict.severity, conflict.participant_id, conflict.month) == ("blocker", "U", JULY.date())
    assert f"{wavy(at)} kWh in 15 minutes here, and 20 kWh in 15 minutes in meter_readings/n.csv" in conflict.message
    assert folder.sum() == total(rows) - wavy(at) + 20

    folder.readings([["MU", at, 21]], "corrections/a.csv").check()
    assert (folder.sum(), folder.codes()) == (total(rows) - wavy(at) + 21, ["corrected", "repeated_row"])
    assert folder.remove("meter_readings/corrections/a.csv").remove("meter_readings/n.csv").check().sum() == total(rows)


def test_a_correction_lifts_the_blocker_of_a_rejected_value(folder):
    rows = series()
    rows[10][2], rows[20][2], rows[30][2] = -1, "abc", -1
    folder.readings(rows).readings([series()[10], series()[20]], "corrections/a.csv")
    folder.put("monthly_readings.csv", "meter_id,month,kwh\nMG,2024-01,abc")
    folder.put("monthly_readings/corrections/a.csv", "meter_id,month,kwh\nMG,2024-01,5").check()
    assert [row["line"] for row in folder.rows("rejected_readings")] == [32]
    assert [finding.line for finding in folder.findings if finding.severity == "blocker"] == [32]
    assert (folder.sum("estimated_minutes"), folder.values("monthly_readings", "kwh")) == (15, [(5,)])


def test_a_days_correction_in_hours_replaces_its_quarters(folder):
    hours = series(start=datetime(2024, 7, 9), days=1, minutes=60)
    folder.readings(series()).put("corrections/fix.csv", [LONG, *hours]).check()
    assert (folder.sum(day=date(2024, 7, 9)), folder.codes()) == (total(hours), ["corrected"])


def test_rows_dealt_over_two_files_are_still_quarters(folder):
    rows = series()
    folder.readings(rows[::2]).readings(rows[1::2], "b.csv").check()
    assert (folder.sum(), folder.findings) == (total(rows), [])


def test_a_change_of_interval_is_followed_and_one_day_of_it_is_doubted(folder):
    rows = series(days=15, minutes=60) + series(start=datetime(2024, 7, 16), days=16)
    assert folder.readings(rows).check().sum() == total(rows)
    assert folder.only("interval_changed").severity == "warning"
    rows = [row for row in series() if row[1].day != 9 or row[1].minute == 0]
    assert folder.readings(rows).check().only("interval_changed").severity == "blocker"
    folder.put("meter_readings/a.csv", [[*LONG, "interval_minutes"], *([*row, 15] for row in rows)]).check()
    assert (folder.sum(), folder.sum("estimated_minutes")) == (total(series()), 72 * 15)


def test_deep_valley_outranks_the_valley_in_its_months(folder):
    calendar = [("00:00", "12:00", "平", 12), ("12:00", "24:00", "谷", 12), ("12:00", "15:00", "深谷", 7)]
    header = ["region", "valid_from", "first_month", "start_time", "end_time", "period", "last_month"]
    folder.put("tou_periods.csv", [header, *(["beijing", "2024-07", 1, *row] for row in calendar)])
    folder.readings(series(days=62, minutes=60, value=lambda at: 1 + at.hour % 2)).check()
    split = ("flat_kwh", "valley_kwh", "deep_valley_kwh")
    assert [folder.sum(period, day=date(2024, 7, 1)) for period in split] == [18, 14, 4]
    assert [folder.sum(period, day=date(2024, 8, 1)) for period in split] == [18, 18, 0]
