"""Files that are odd, ambiguous, damaged or too large."""

import io
import zipfile
from datetime import date, datetime, time, timedelta
from decimal import Decimal

import pyarrow as pa
import pyarrow.parquet as pq
import pytest

from dagster_project.core.reading_settings import SourceMapping
from dagster_project.tabular.formats import encodings, xlsx_scan
from tests.ingest.folder import LONG, as_csv, as_xlsx, series, total

pytestmark = pytest.mark.usefixtures("readers_only")

MONTHLY = ["meter_id", "month", "kwh"]
HOURS = [f"{hour:02}:00" for hour in range(24)]
LAST_DAY = datetime(2024, 7, 31)


def set_cell(name, value):
    return lambda book: book.worksheets[0].__setitem__(name, value)


@pytest.mark.parametrize(
    ("name", "content", "line", "words"),
    [
        ("meters.csv", "meter_id,participant_id\n1.1E+21,U\n", 2, "'1.1E+21' is an id that Excel"),
        ("monthly_readings.xlsx", as_xlsx(s=[MONTHLY, [1.1e21, "2024-07", 1]]), 2, "'1.1E+21' is an id that Excel"),
        ("meter_readings.csv", [LONG, ["1.1E+21", "2024-07-01 00:00", 1]], 2, "'1.1E+21' is an id that Excel"),
        ("meter_readings.csv", [LONG, ["MU", "01/02/2024 00:00", 1]], 2, "date_order"),
        ("meter_readings.csv", "meter_id;interval_start;kwh\nMU;2024-07-01 00:00;1,25\n", 2, 'decimal = ","'),
        ("meter_readings.csv", [LONG, ["MU", "2024-07-01 00:00", 1], ["MU", "2024-07-01 24:00", 1]], 3, "stamps ="),
        ("regional_load.csv", "地区,数据日期,负荷(MW)\n北京,2024-07-01,1\n", 1, "dates but no times"),
        ("meter_readings.csv", "计量点编号,数据时间,功率\nMU,2024-07-01 00:00,1\n", 1, "power without a unit"),
        ("meter_readings.csv", [["meter_id", "date", *HOURS, "24:00"]], 1, "not one whole day"),
        ("meter_readings.csv", [["meter_id", "date", *HOURS[:-1]]], 1, "not one whole day"),
        ("monthly_readings.csv", "计量点编号,月份,发电量,上网电量\nMG,2024-07,2,1\n", 1, "could each be kwh"),
        (
            "monthly_readings.csv",
            "计量点编号,月份,电量(kvarh)\nMG,2024-07,1\n",
            1,
            "unit of '电量(kvarh)' is not known",
        ),
        ("monthly_readings.csv", "计量点编号,月份,电量(MW)\nMG,2024-07,1\n", 1, "is in MW"),
        ("monthly_readings.csv", "单位：万千瓦时\nmeter_id,month,kwh\nMG,2024-07,1\n", 2, "also says 万千瓦时"),
        ("monthly_readings.csv", "单位：百万千瓦时\n计量点编号,月份,电量\nMG,2024-07,1\n", 2, "is not known"),
        ("monthly_readings.csv", "计量点编号,月份,电量\nMG,2024-07,1\n注：单位为万千瓦时\n", 3, "another unit"),
        ("monthly_readings.csv", "meter_id,kwh\nMG,1\n", 1, "no column month"),
        ("monthly_readings.csv", 'meter_id,month,kwh\nMG,2024-07,"1\nMU,2024-07,2\n', 2, "never closed"),
        ("grid_payments.csv", "month,amount_yuan\n2024-07,1,234.50\n", 2, "more cells than the header"),
        ("grid_payments.csv", "月份,金额(元),备注\n2024-07,1,示例数据\n".encode() + b"2024-08,2,caf\xe9\n", 3, "UTF-8"),
        ("green_years.xlsx", as_xlsx(s=[["year", "alpha"], [2024, "#DIV/0!"]]), 2, "'#DIV/0!' is not a number"),
        ("green_years.xlsx", as_xlsx(s=[["year", "alpha"], [2024, "=1+1"]]), 2, "formula without a result"),
        ("grid_payments.xlsx", as_xlsx(a=[["month", "amount_yuan"]], b=[["2024-07", 1]] * 3), None, "sheet 'b'"),
        ("grid_payments.xlsx", as_xlsx(s=[["month"]])[:900], None, "not a readable workbook"),
        ("grid_payments.xls", b"\xd0\xcf\x11\xe0" + b"\0" * 600, None, "not a readable workbook"),
        ("grid_payments.xls", "<html><p>Log in</p></html>", None, "web page"),
        ("grid_payments.parquet", b"PAR1 and no more", None, "not a readable Parquet"),
        ("grid_payments.csv", b"", None, "empty"),
        ("grid_payments.csv", "month,amount_yuan" + ",x" * 1000, 1, "limit of 1,000"),
        ("grid_payments.csv", "month,amount_yuan\n2024-07," + "9" * 10_001, 2, "limit of 10,000 characters"),
        ("grid_payments.csv", "x" * (3 << 20), None, "limit of 1 MiB"),
        ("grid_payments.xlsx", as_xlsx(set_cell("ALL1000000", 1), s=[["month"]]), None, "rows times its columns"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 32 and value.isascii() else "",
)
def test_a_file_that_cannot_be_read_for_certain_is_refused(folder, name, content, line, words):
    (error,) = (finding for finding in folder.put(name, content).check().findings if finding.severity == "error")
    assert (error.file, error.line) == (name, line)
    assert words in error.message


def test_a_workbook_is_refused_by_its_unpacked_size_before_it_is_unpacked(folder, monkeypatch):
    monkeypatch.setattr(xlsx_scan, "MAX_UNPACKED_BYTES", 1 << 20)
    saved = io.BytesIO(as_xlsx(s=[MONTHLY]))
    with zipfile.ZipFile(saved, "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/large.xml", b" " * (2 << 20))
    assert "unpacked size" in folder.put("monthly_readings.xlsx", saved.getvalue()).check().only("over_limit").message


@pytest.mark.parametrize("encoding", ["utf-8", "gb18030", "utf-16"])
def test_lines_stay_right_across_blocks_and_cells_of_several_lines(folder, monkeypatch, encoding):
    monkeypatch.setattr(encodings, "BLOCK_BYTES", 50)
    names = ["示例", "第一行\r\n" + "第二行" * 20 + "\r\n第三行", 'a "b", c', "示例𠀀"]
    rows = [[key, name, "generator", "beijing", "beijing"] for key, name in zip("GUAB", names, strict=True)]
    header = ["participant_id", "name", "role", "market", "region"]
    folder.put("participants.csv", as_csv([["标题"], header, *rows[:2], [], *rows[2:]], ",", encoding, "\r\n")).check()
    assert [(row["name"], row["source_line"]) for row in folder.rows("participants")] == list(
        zip(names, [3, 4, 8, 9], strict=True)
    )


def test_gb18030_that_would_pass_as_utf8_is_still_chinese(folder):
    text = "participant_id,name,role,market,region\nG,示,generator,beijing,beijing\nU,u,direct_user,beijing,beijing"
    assert folder.put("participants.csv", text.encode("gb18030")).check().rows("participants")[0]["name"] == "示"


def test_a_workbook_keeps_its_row_numbers_merged_labels_and_sheet_names(folder):
    def edit(book):
        book["一"].merge_cells("B4:B5")
        book["旧"].sheet_state = "hidden"

    first = [[], [], [None, *MONTHLY], [None, "MU", "2024-07", 0.1 + 0.2], [None, None, "2024-08", 2]]
    sheets = {"一": first, "旧": [MONTHLY, ["MU", "2024-07", 9]], "二": [MONTHLY, ["MG", date(2024, 7, 1), 3]]}
    folder.put("月度电量.xlsx", as_xlsx(edit, **sheets)).check()
    assert folder.values("monthly_readings", "meter_id", "source_file", "source_line", "kwh") == [
        ("MG", "月度电量.xlsx [二]", 2, 3),
        ("MU", "月度电量.xlsx", 4, Decimal("0.3")),
        ("MU", "月度电量.xlsx", 5, 2),
    ]
    assert folder.only("sheet_left_out").file == "月度电量.xlsx"


@pytest.mark.parametrize("midnight", [timedelta(days=1), time(0)])
def test_labels_that_a_workbook_holds_as_times_run_to_24_00(folder, midnight):
    header = ["计量点编号", "数据日期", *(time(hour) for hour in range(1, 24)), midnight]
    folder.put("meter_readings.xlsx", as_xlsx(s=[header, ["DAY", LAST_DAY, 1000, *[1] * 22, 100]])).check()
    assert folder.values("meter_days", "day", "kwh", "valley_kwh") == [(LAST_DAY.date(), 1122, 1106)]


def test_typed_parquet_is_read_in_beijing_time(folder):
    rows, saved = series("DAY", LAST_DAY, days=1), io.BytesIO()
    stamps = pa.array([at - timedelta(hours=8) for _, at, _ in rows], pa.timestamp("ns", "UTC"))
    pq.write_table(pa.table([["DAY"] * 96, stamps, [float(row[2]) + 0.1 for row in rows]], names=LONG), saved)
    assert folder.put("meter_readings.parquet", saved.getvalue()).check().sum() == total(rows) + Decimal("9.6")
    assert folder.findings == []


def test_stamps_that_run_to_midnight_are_ends_unless_the_header_says_starts(folder):
    rows = [[meter, at + timedelta(minutes=15), kwh] for meter, at, kwh in series("DAY", LAST_DAY, days=1)]
    folder.put("meter_readings.csv", [["meter_id", "数据时间", "kwh"], *rows]).check()
    assert (folder.sum(), folder.codes()) == (total(rows), ["stamps_assumed"])
    assert folder.put("meter_readings.csv", [LONG, *rows]).check().sum() == total(rows[:-1])
    rows[-1][1] = "2024-07-31 24:00"
    assert folder.put("meter_readings.csv", [LONG, *rows]).check().sum(month=date(2024, 7, 1)) == total(rows)


def test_a_source_maps_columns_and_turns_power_into_energy(folder):
    rows = [[at, 9, "1.000002"] for _, at, _ in series(start=LAST_DAY, days=1, minutes=30)]
    folder.put("meter_readings/s1.csv", [["When", "Wind", "P"], *rows]).put("meter_readings/corrections/s1.csv", [LONG])
    folder.settings("""
        [[source]]
        files = "meter_readings/*.csv"
        columns = { interval_start = "When", value = "P" }
        constants = { meter_id = "DAY" }
        unit = "万kW"
        [[source]]
        files = "nothing/*"
    """).check()
    assert folder.sum() == Decimal("10000.02") * 24
    assert folder.codes() == ["stuck_value", "unknown_column", "unused_source"]


def test_a_days_total_is_checked_and_not_added(folder):
    rows = [
        ["计量点编号", "数据日期", "综合倍率", *HOURS, "日电量合计(kWh)"],
        ["DAY", "20240731", 80, *[1, 2] * 12, 37],
    ]
    assert folder.put("meter_readings.csv", rows).check().sum() == 36
    assert "total of 37 kWh on 2024-07-31, but its intervals sum to 36" in folder.only("day_total_differs").message


def test_regional_load_in_both_layouts_is_one_row_for_each_sample(folder):
    folder.put(
        "regional_load/a.csv", [["地区", "日期", *HOURS], ["北京", "2023/1/2", "--", -1, *["2720.4707200000003"] * 22]]
    )
    folder.put(
        "regional_load/b.csv", "地区,结束时间,负荷(kW)\n冀北,2023-1-2 23:30,1.5\n冀北,2023-1-2 24:00,2\n"
    ).check()
    beijing = [row["load_mw"] for row in folder.rows("regional_load", region="beijing")]
    assert beijing == [None, -1, *[Decimal("2720.47072")] * 22]
    assert [(row["interval_start"], row["load_mw"]) for row in folder.rows("regional_load", region="jibei")] == [
        (datetime(2023, 1, 2, 23), Decimal("0.0015")),
        (datetime(2023, 1, 2, 23, 30), Decimal("0.002")),
    ]
    assert folder.account("regional_load/a.csv") == (1, 0, 0)


def test_lock_files_are_skipped_and_other_strays_reported(folder):
    folder.put("~$contracts.xlsx", b"\0").put(".~lock.meters.csv#", b"\0").put("contract.csv", "x").put(
        "meters/a.pdf", "x"
    )
    assert [(finding.code, finding.file) for finding in folder.check().findings] == [
        ("unrecognised_file", "contract.csv"),
        ("unrecognised_file", "meters/a.pdf"),
    ]
    assert "inputs/contracts/" in folder.findings[0].message


def test_a_source_is_recorded_with_only_those_later_keys_that_it_sets():
    recorded = SourceMapping(files="a", cumulative=False).model_dump(mode="json")
    assert (
        " ".join(recorded) == "files columns constants unit units sheets encoding stamps date_order decimal cumulative"
    )
