"""Row tables: master data, repeats, monthly readings and calendars."""

import shutil
from datetime import date, datetime
from decimal import Decimal

import pytest
from click.testing import CliRunner

from dagster_project.cli.main import main
from dagster_project.ingest.schema import PROFILES, input_tables
from dagster_project.ingest.templates import write_templates
from tests.ingest.folder import MASTER, series

CONTRACTS = "contract_id,month,kind,seller_id,buyer_id,mwh,price,signed_at,peak_mwh\n"
CALENDAR = "region,valid_from,first_month,last_month,start_time,end_time,period\n"


def contract(key="C", seller="G", mwh="1", price="300", peak=""):
    return f"{key},2024-07,bilateral,{seller},U,{mwh},{price},2024-01-01,{peak}\n"


def errors(folder):
    return sorted((found.file, found.line, found.code) for found in folder.findings if found.severity == "error")


def test_one_run_reports_every_error_and_no_consequence_of_one(folder):
    people = "X,x,wizard,beijing,beijing\nY,y,generator,beijing,\n"
    people += "C,c,retail_user,beijing,beijing\nR2,r,retailer,beijing,beijing"
    folder.put("participants.csv", MASTER["participants.csv"] + people)
    folder.put(
        "meters.csv", "meter_id,participant_id,valid_from,valid_to\nA,X,,\nB,R,,\nC,U,2024-02-01,2024-01-01\nD,u,,"
    )
    folder.put("installed_capacity.csv", MASTER["installed_capacity.csv"] + "U,1,wind,1,2020-01-01")
    lines = [
        contract("A", mwh="-1"),
        contract("B", price="dear"),
        contract(mwh="2"),
        contract(),
        contract("D", peak="2"),
    ]
    folder.put("contracts.csv", CONTRACTS + "".join(lines))
    folder.put("grid_generation.csv", "month,technology,generation_mwh,on_grid_mwh\n2023-01,wind,1,2")
    retail = [f"C,2024-07,{retailer},1,fixed_fee,1\n" for retailer in ("R", "R2")]
    folder.put(
        "retail_contracts.csv", "participant_id,month,retailer_id,contract_mwh,package,service_fee\n" + "".join(retail)
    )
    assert errors(folder.check()) == [
        ("contracts.csv", 2, "bad_value"),
        ("contracts.csv", 3, "bad_value"),
        ("contracts.csv", 4, "conflicting_rows"),
        ("contracts.csv", 6, "periods_do_not_sum"),
        ("grid_generation.csv", 2, "on_grid_above_generation"),
        ("installed_capacity.csv", 3, "wrong_role"),
        ("meters.csv", 3, "wrong_role"),
        ("meters.csv", 4, "bad_validity"),
        ("meters.csv", 5, "unknown_reference"),
        ("participants.csv", 5, "bad_value"),
        ("participants.csv", 6, "missing_region"),
        ("retail_contracts.csv", 3, "two_retailers"),
    ]
    assert "mwh is 2.000 here and 1.000 in contracts.csv, line 5" in folder.only("conflicting_rows").message
    assert "Is it U?" in folder.only("unknown_reference").message


def test_a_party_cannot_trade_with_itself_and_a_price_for_each_kwh_is_noticed(folder):
    folder.put("contracts.csv", CONTRACTS + contract(seller="U") + contract("D", price="0.36")).check()
    assert folder.only("same_party").line == 2
    assert {(each.severity, each.line) for each in folder.findings if each.code == "price_looks_per_kwh"} == {
        ("blocker", 3)
    }


def test_a_table_that_is_unreadable_or_missing_is_one_error(folder):
    folder.put("meters.csv", "nonsense").readings(series()).put(
        "monthly_readings.csv", "meter_id,month,kwh\nMG,2024-07,1"
    )
    assert folder.check().codes() == ["missing_column"]
    folder.put("meters.csv", MASTER["meters.csv"]).remove("participants.csv")
    assert errors(folder.check()) == [(None, None, "missing_table")]


def test_a_flood_of_errors_is_cut_and_counted(folder):
    folder.put("contracts.csv", CONTRACTS + "".join(contract(f"C{n}", mwh="x") for n in range(1000))).check()
    assert len(folder.findings) == 200
    assert folder.findings[-1].message.endswith("800 more like it are not listed.")


def test_repeats_count_once_and_corrections_win(folder):
    folder.put("contracts.csv", CONTRACTS + contract() + contract(mwh="1.0") + contract("D"))
    folder.put("corrections/contracts.csv", CONTRACTS + contract("D", mwh="2.0005"))
    folder.put(
        "exemptions.csv", "participant_id,month,kind,mwh\n" + "U,2024-07,approved,-1\n" * 2 + "U,2024-07,approved,2"
    )
    assert folder.check().values("contracts", "contract_id", "mwh") == [("C", 1), ("D", Decimal("2.001"))]
    assert folder.values("exemptions", "mwh") == [(-1,), (2,)]
    assert folder.codes() == ["corrected", "repeated_row", "value_rounded"]


def test_bad_monthly_readings_are_rejected_with_blockers(folder):
    rows = ["MU,2024-01,-5", "MG,2024-01,-5", "MX,2024-01,5", "MU,3912-01,5", "MU,2024-02,x", "DAY,2024-01,x"]
    rows += ["MU,2024-03,--", "MU,2025-04,1", "MG,2024-02,7000000"]
    folder.put("monthly_readings.csv", "meter_id,month,kwh\n" + "\n".join(rows)).check()
    assert folder.values("monthly_readings", "meter_id", "kwh") == [("MG", 0), ("MG", 7_000_000)]
    assert [row["line"] for row in folder.rows("rejected_readings")] == [2, 4, 5, 6, 9]
    assert folder.rows("rejected_readings", line=6)[0]["text"] == "MU,2024-02,x"
    assert folder.codes("blocker", "error") == ["rejected_reading", "unknown_meter"]
    assert folder.codes("warning") == [
        "above_capacity",
        "absent_reading",
        "far_below_capacity",
        "negative_generation",
        "outside_validity",
    ]
    assert folder.account("monthly_readings.csv") == (2, 5, 2)


def test_monthly_readings_that_disagree(folder):
    header = "meter_id,month,kwh\n"
    folder.put("monthly_readings/a.csv", header + "MU,2024-01,1\nMU,2024-02,1")
    folder.put("monthly_readings/b.csv", header + "MU,2024-01,2\nMU,2024-02,2")
    folder.put("corrections/february.csv", header + "MU,2024-02,3").check()
    assert folder.values("monthly_readings", "month", "kwh") == [(date(2024, 1, 1), 2), (date(2024, 2, 1), 3)]
    conflict = folder.only("conflicting_readings")
    assert (conflict.severity, conflict.meter_id, conflict.month) == ("blocker", "MU", date(2024, 1, 1))
    assert "1.000000 here and 2.000000 in monthly_readings/b.csv, line 2" in conflict.message


@pytest.mark.parametrize(
    ("rows", "kept", "blockers"),
    [
        ("peak,1 valley,2 合计,3", [("peak", 1), ("valley", 2)], []),
        ("peak,1 valley,2 ,4", [(None, 4)], ["conflicting_readings"]),
        ("sharp,-- peak,1", [("peak", 1)], []),
        ("valley,-- peak,1", [("peak", 1)], ["absent_reading"]),
    ],
)
def test_a_total_beside_its_periods_is_never_added(folder, rows, kept, blockers):
    folder.put("monthly_readings.csv", "meter_id,month,period,kwh" + "".join(f"\nMU,2024-01,{r}" for r in rows.split()))
    assert folder.check().values("monthly_readings", "period", "kwh") == kept
    assert folder.codes("blocker", "error") == blockers


def test_the_calendar_in_force_splits_each_day(folder):
    folder.put("tou_periods.csv", CALENDAR + "beijing,2024-08,1,12,22:30,6:00,valley\n北京,2024-08,1,12,6:00,22:30,峰")
    starts = [datetime(2023, 12, 1), datetime(2024, 1, 1), datetime(2024, 3, 1), datetime(2024, 8, 1)]
    rows = [row for start in starts for row in series("MU", start, days=1, minutes=30, value=lambda _: 1)]
    folder.readings(rows + series("MU", datetime(2024, 9, 1), 1, 60) + series("MG", days=1)).check()

    def periods(meter, month):
        (row,) = folder.rows("meter_days", meter_id=meter, day=month.date())
        return [row[f"{period}_kwh"] for period in ("sharp", "peak", "flat", "valley")]

    assert [periods("MU", start) for start in starts] == [[None] * 4, [6, 10, 16, 16], [0, 16, 16, 16], [0, 33, 0, 15]]
    assert periods("MU", datetime(2024, 9, 1)) == periods("MG", datetime(2024, 7, 1)) == [None] * 4


def test_a_calendar_covers_each_day_exactly_once(folder):
    rows = [
        "beijing,2024-01,1,12,00:00,23:00,flat",
        "jibei,2024-01,1,12,00:00,24:00,flat",
        "jibei,2024-01,11,2,8:00,9:00,peak",
    ]
    uncovered, twice = folder.put("tou_periods.csv", CALENDAR + "\n".join(rows)).check().findings
    assert "leaves 23:00 in month 1 uncovered" in uncovered.message
    assert "covers 08:00 in month 1 twice" in twice.message


def test_templates_count_as_absent_tables(folder):
    shutil.rmtree(folder.root / "inputs")
    written = [path.stem for profile in PROFILES for path in write_templates(folder.root / "inputs", profile)]
    assert sorted(written) == [name for name, table in input_tables().items() if table.profiles]
    assert folder.check().findings == []


def test_many_small_files_are_one_line_of_progress(folder):
    for month in range(1, 13):
        folder.put(f"monthly_readings/{month:02}.csv", f"meter_id,month,kwh\nMU,2024-{month:02},1\n")
    checked = CliRunner().invoke(main, ["check", "--inputs-only", "-w", str(folder.root)])
    assert checked.stderr.splitlines() == ["Reading the input tables: monthly_readings/01.csv"]


def test_check_prints_accounts_and_findings_and_exits_with_1_on_errors(folder):
    command = ["check", "--inputs-only", "-w", str(folder.root)]
    passed = CliRunner().invoke(main, command)
    assert (passed.exit_code, "participants.csv" in passed.stdout) == (0, True)
    folder.put("contracts.csv", CONTRACTS + contract(mwh="x")).put("\x1b[31m.csv", "x")
    refused = CliRunner().invoke(main, command, color=True)
    assert refused.exit_code == 1
    assert "contracts.csv, line 2: mwh: 'x' is not a number." in refused.stdout
    assert "\x1b" not in refused.output
    assert not folder.workspace.warehouse.exists()
