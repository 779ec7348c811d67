"""A meter whose owner or multiplier changes on a date."""

from datetime import date, timedelta

import pytest

from tests.ingest.folder import JULY, series

pytestmark = pytest.mark.usefixtures("readers_only")

HEADER = "meter_id,participant_id,multiplier,valid_from,valid_to\n"
REGISTERS = ["meter_id", "read_at", "register", "倍率"]


def with_terms(folder, *terms):
    return folder.put("meters.csv", HEADER + "".join(f"M,{term}\n" for term in terms))


@pytest.mark.parametrize("second", ["U,2,2024-07-02,", "U,2,,2024-06-30"])
def test_rows_that_share_a_day_are_an_error(folder, second):
    error = with_terms(folder, "U,1,2024-01-01,2024-07-02", second).check().only("conflicting_rows")
    assert (error.severity, error.line) == ("error", 2)
    assert "line 3" in error.message


def test_a_correction_replaces_the_rows_that_it_overlaps(folder):
    with_terms(folder, "U,1,2023-01-01,2023-12-31", "U,2,2024-01-01,")
    folder.put("corrections/meters.csv", HEADER + "M,U,3,2024-02-01,\n").check()
    assert (folder.values("meters", "multiplier"), folder.codes()) == ([(1,), (3,)], ["corrected"])


def test_each_day_takes_its_own_multiplier(folder):
    with_terms(folder, "U,10,2024-07-01,2024-07-02", "U,30,2024-07-03,2024-07-04")
    rows = [["M", JULY + timedelta(days=n), 100 + n, 10 if n < 2 else 30] for n in range(5)]
    folder.put("register_readings.csv", [REGISTERS, *rows]).check()
    assert ([kwh for _, kwh in folder.values("meter_days", "day", "kwh")], folder.codes()) == ([10, 10, 30, 30], [])
    folder.put("register_readings.csv", [REGISTERS, *rows[:2], *rows[3:]]).check()
    assert folder.only("multiplier_changed").severity == "blocker"


def test_a_span_across_a_change_of_owner_is_an_estimate(folder):
    with_terms(folder, "U,1,2024-07-01,2024-07-01", "G,1,2024-07-02,2024-07-04")
    folder.put("register_readings.csv", [REGISTERS, ["M", "2024-07-01", 0], ["M", "2024-07-05", 96]]).check()
    assert (folder.sum(), folder.sum("estimated_kwh")) == (96, 96)


def test_each_day_is_judged_by_its_owner_and_none_is_expected_between_two(folder):
    with_terms(folder, "G,,2024-07-01,2024-07-01", "U,,2024-07-03,2024-07-03")
    rows = series("M", days=3)
    rows[0][2] = rows[-1][2] = -1
    folder.readings(rows).check()
    assert [(day.day, valley is None) for day, valley in folder.values("meter_days", "day", "valley_kwh")] == [
        (1, True),
        (3, False),
    ]
    assert folder.values("rejected_readings", "line") == [(len(rows) + 1,)]
    assert {finding.participant_id for finding in folder.findings if finding.severity == "blocker"} == {"G", "U"}


def test_a_monthly_reading_counts_in_any_of_the_terms(folder):
    with_terms(folder, "U,10,2024-06-01,2024-06-30", "U,30,2024-08-01,2024-09-14", "U,50,2024-09-15,")
    folder.put(
        "monthly_readings.csv", "meter_id,month,起码,止码\n" + "".join(f"M,2024-0{n},1,2\n" for n in (6, 7, 8, 9))
    ).check()
    assert folder.values("monthly_readings", "month", "kwh") == [(date(2024, 6, 1), 10), (date(2024, 8, 1), 30)]
    assert folder.only("outside_validity").month == date(2024, 7, 1)
    assert "multiplier changes within" in folder.only("rejected_reading").message
