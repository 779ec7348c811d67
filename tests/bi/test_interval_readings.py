"""`meter_days` and `interval_readings`: what they hold, and that a reader gets those of its own publication."""

import shutil
from datetime import datetime, timedelta
from decimal import Decimal

import duckdb
import pytest

from dagster_project.core.database import open_warehouse
from dagster_project.ingest.outputs import PERIODS
from dagster_project.pipeline.publishing.served import has_all_parts
from tests.ingest.folder import JULY, MASTER, Folder, series, total, wavy, without
from tests.support.quick import quick_run
from tests.support.scenario import Settled, copy_workspace

METERS = """meter_id,participant_id,multiplier,valid_from,valid_to
MU,U,,,
MG,G,,,
HOURLY,U,,,2024-07-15
HOURLY,G,,2024-07-16,
FIVE,U,,2024-07-01,2024-07-01
LONE,U,,2024-07-01,2024-07-01
DAYS,U,,2024-07-01,2024-07-02
REG,U,200,2024-07-01,2024-07-01
NOON,U,1,2024-07-01,2024-07-02
"""
USER_FILE = "meter_readings/user.csv"
GAP = "2024-07-10 10:00"
TOTAL = "select sum(kwh) from interval_readings"


def build(workspace):
    folder = Folder(workspace.root).put("meters.csv", METERS)
    for name in ("participants.csv", "installed_capacity.csv"):
        folder.put(name, MASTER[name])
    folder.readings(without(series(), GAP), "user.csv")
    folder.put("corrections/meter_readings/fix.csv", "meter_id,interval_start,kwh\nMU,2024-07-02 00:15,40\n")
    folder.readings(series("MG", value=lambda at: -3 if at == JULY else wavy(at)), "wind.csv")
    hourly = series("HOURLY", minutes=60, value=lambda at: Decimal("1.000001") + at.hour)
    folder.readings(without(hourly, GAP), "hourly.csv")
    folder.readings(series("FIVE", days=1, minutes=5), "five.csv")
    folder.readings(series("LONE", days=1)[:48], "lone.csv")
    folder.put("meter_readings/days.csv", "meter_id,date,kwh\nDAYS,2024-07-01,100.5\nDAYS,2024-07-02,90\n")
    hours = [["REG", JULY + timedelta(hours=hour), 1000 + hour * hour] for hour in range(25) if hour != 5]
    noons = [["NOON", JULY + timedelta(hours=hour), 10 * hour] for hour in (0, 12, 36, 48)]
    folder.put("register_readings.csv", [["meter_id", "read_at", "register"], *hours, *noons])
    quick_run(workspace)


@pytest.fixture(scope="module")
def settled(built_once):
    return built_once("interval-readings", build)


@pytest.mark.parametrize(
    ("meter", "start", "minutes", "kwh", "period", "quality", "file", "line"),
    [
        ("MU", "2024-07-01 00:15", 15, "11.25", "valley", "measured", USER_FILE, 3),
        # The eleventh hour of the third day, on line 2 + 2 × 96 + 44.
        ("MU", "2024-07-03 11:00", 15, str(wavy(datetime(2024, 7, 3, 11))), "sharp", "measured", USER_FILE, 238),
        ("MU", "2024-07-02 00:15", 15, "40", "valley", "measured", "corrections/meter_readings/fix.csv", 2),
        # Halfway between 14.25 and 16.25.
        ("MU", GAP, 15, "15.25", "peak", "estimated", None, None),
        # A negative reading counts as 0, and Jibei has no calendar.
        ("MG", "2024-07-01 00:00", 15, "0", None, "measured", "meter_readings/wind.csv", 2),
        ("HOURLY", "2024-07-01 02:00", 60, "3.000001", "valley", "measured", "meter_readings/hourly.csv", 4),
        ("HOURLY", GAP, 60, "11.000001", "peak", "estimated", None, None),
        ("FIVE", "2024-07-01 00:15", 15, "33.75", "valley", "measured", "meter_readings/five.csv", 5),
        ("LONE", "2024-07-01 23:45", 15, None, "valley", "missing", None, None),
        ("DAYS", "2024-07-01 00:00", 1440, "100.5", None, "measured", "meter_readings/days.csv", 2),
        # (9 − 4) × 200, closed by the reading of 03:00.
        ("REG", "2024-07-01 02:00", 60, "1000", "valley", "measured", "register_readings.csv", 5),
        # For want of the reading of 05:00, a third of the way from (16 − 9) × 200 to (49 − 36) × 200.
        ("REG", "2024-07-01 04:00", 60, "1800", "valley", "estimated", None, None),
        ("NOON", "2024-07-02 12:00", 720, "120", None, "measured", "register_readings.csv", 29),
    ],
)
def test_an_interval_has_its_energy_and_its_source(settled, meter, start, minutes, kwh, period, quality, file, line):
    query = """
        select interval_minutes, kwh, period, quality, source_file, source_line
        from interval_readings where meter_id = ? and interval_start = ?"""
    expected = (minutes, kwh and Decimal(kwh), period, quality, file, line)
    assert settled.rows(query, meter, datetime.fromisoformat(start)) == [expected]


def test_a_meter_that_changes_hands_has_each_days_owner(settled):
    for mart in ("meter_days", "interval_readings"):
        query = f"select participant_id, sum(kwh) from {mart} where meter_id = 'HOURLY' group by all order by all"
        day = Decimal("300.000024")
        assert settled.rows(query) == [("G", 16 * day), ("U", 15 * day)]


@pytest.mark.parametrize("name", ["settled", pytest.param("demo", marks=pytest.mark.slow)])
def test_intervals_sum_to_days_and_days_to_what_was_settled(request, name):
    published = request.getfixturevalue(name)
    from_intervals = """
        select
            meter_id, cast(interval_start as date), month, participant_id, coalesce(sum(kwh), 0),
            coalesce(sum(kwh) filter (quality = 'estimated'), 0), sum(interval_minutes),
            coalesce(sum(interval_minutes) filter (quality = 'estimated'), 0),
            coalesce(sum(interval_minutes) filter (kwh is null), 0)
        from interval_readings group by all order by all"""
    days = """
        select meter_id, day, month, participant_id, kwh, estimated_kwh, expected_minutes, estimated_minutes,
            missing_minutes
        from meter_days order by all"""
    assert published.rows(from_intervals) == published.rows(days) != []

    from_days = "select meter_id, month, participant_id, sum(kwh) from meter_days group by all order by all"
    months = "select meter_id, month, participant_id, interval_kwh from meter_months where interval_kwh is not null"
    assert published.rows(from_days) == published.rows(f"{months} order by all")

    for period in PERIODS:
        by_period = f"""
            select count(*) filter (intervals.kwh <> days.{period}_kwh), count(days.{period}_kwh) > 0
            from meter_days as days
            join (
                select meter_id, cast(interval_start as date) as day, sum(if(period = '{period}', kwh, 0)) as kwh
                from interval_readings group by all having count(period) = count(*)
            ) as intervals using (meter_id, day)"""
        assert published.rows(by_period) == [(0, True)]


def test_the_views_have_the_declared_types_with_rows_or_without(settled, three_markets):
    for published in (settled, three_markets):
        for mart in ("meter_days", "interval_readings"):
            query = "select column_name, data_type from data_dictionary where table_name = ? order by position"
            declared = [(name, str(duckdb.dtype(kind))) for name, kind in published.rows(query, mart)]
            assert [row[:2] for row in published.rows(f"describe {mart}")] == declared


def test_any_client_reads_them_from_any_folder(settled):
    with duckdb.connect(settled.workspace.warehouse, read_only=True) as db:
        found = db.sql("select sum(kwh) from marts.interval_readings where meter_id = 'MG'").fetchall()
    assert found == [(total(series()) - wavy(JULY),)]


def test_a_reader_gets_its_own_publication_or_an_error(settled, tmp_path):
    workspace = copy_workspace(settled.workspace.root, tmp_path / "it's [moved]")
    folder, before = Folder(workspace.root), settled.value(TOTAL)

    def correct(kwh):
        folder.put("corrections/meter_readings/fix.csv", f"meter_id,interval_start,kwh\nMU,2024-07-02 00:15,{kwh}\n")

    with open_warehouse(workspace) as reader:
        correct(41)
        folder.check()
        assert Settled(workspace).value(TOTAL) == before
        quick_run(workspace)
        assert Settled(workspace).value(TOTAL) == before + 1
        assert reader.sql(TOTAL).fetchall() == [(before,)]
        correct(42)
        quick_run(workspace)
        with pytest.raises(duckdb.IOException):
            reader.sql(TOTAL).fetchall()

    shutil.rmtree(workspace.state_dir)
    assert Settled(workspace).value(TOTAL) == before + 2
    assert has_all_parts(workspace)
    shutil.rmtree(workspace.served_dir)
    assert not has_all_parts(workspace)


def test_an_export_has_the_intervals_only_when_asked(settled, settle, tmp_path):
    export = ("export", "-w", settled.workspace.root, "--format", "parquet", "--out", tmp_path)
    assert settle(*export).exit_code == 0
    assert (tmp_path / "meter_days.parquet").exists()
    assert not (tmp_path / "interval_readings.parquet").exists()
    assert settle(*export, "--table", "interval_readings", "--month", "2024-07").exit_code == 0
    exported = duckdb.read_parquet(str(tmp_path / "interval_readings.parquet"))
    assert exported.sum("kwh").fetchall() == settled.rows(TOTAL)
