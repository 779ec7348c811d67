"""Exports in many words, all in one workspace and each for a meter of its own: read right, or asked about."""

import io
from collections import Counter
from datetime import date, timedelta
from decimal import Decimal
from itertools import accumulate

import pytest
import xlwt

from tests.ingest.exports import DAYS, END_LABELS, KWH, MOMENTS, STARTS, by_day, in_period, registers
from tests.ingest.folder import JULY, MASTER, Folder, as_csv, read_only

METER = "<meter>"
DAY_KWH = [sum(day) for day in by_day(KWH)]
PERIODS = {
    name: [in_period(day, period) for day in by_day(KWH)]
    for name, period in zip("尖峰平谷", ("sharp", "peak", "flat", "valley"), strict=True)
}
SECONDARY, REGISTERS = [kwh / 20 for kwh in KWH], registers(20)


def long(header, *columns, stamps=STARTS, when="数据时间"):
    """A column that is not a list has one value in every row."""
    columns = [column if isinstance(column, list) else [column] * len(stamps) for column in columns]
    return [["表号", when, *header.split()], *([METER, *row] for row in zip(stamps, *columns, strict=True))]


def of_registers(header="", *cells, name="示数", values=REGISTERS):
    return long(f"{header} {name}", *cells, values, stamps=MOMENTS)


def two_kinds(column, wanted, other):
    return long(f"{column} 电量", wanted, KWH) + long(f"{column} 电量", other, 1)[1:]


def across(*beside, above=(), values=KWH, stamps=STARTS, heading="{}"):
    header = ["时间", heading.format(f"{METER}B"), heading.format(METER)]
    return [*above, header, *beside, *([at, value, value] for at, value in zip(stamps, values, strict=True))]


def clocks(labels, name="时间"):
    days = zip(DAYS, by_day(KWH), strict=True)
    rows = [[METER, day, *cells] for day, values in days for cells in zip(labels, values, strict=True)]
    return [["表号", "日期", name, "电量"], *rows]


def page(rows):
    return "<table>" + "".join("<tr>" + "".join(f"<td>{cell}" for cell in row) for row in rows) + "</table>"


READ = {
    **{name: of_registers(name, 20) for name in ("电量倍率", "T_FACTOR", "C.T.", "电流互感比", "综倍", "MF")},
    **{title: [[title], *of_registers()] for title in ("表码(倍率20)", "CT变比100/5", "倍率为20", "CT ratio: 100/5")},
    "a multiplier in the heading": of_registers(name="示数(×20)"),
    "a multiplier in the first row only": of_registers("倍率", [20] + [""] * 384),
    "both ratios in one cell": of_registers("CT/PT", "100/5 10000/100", values=registers(2000)),
    "a multiplier beside its ratios": of_registers("CT PT 综合倍率", "50/5", 2, 20),
    "primary registers": of_registers("倍率", 20, name="一次侧示值", values=registers()),
    "rows called secondary": long("侧别 倍率 电量", "二次", 20, SECONDARY),
    "a flag of the multiplier": long("是否乘倍率 倍率 电量", "否", 20, SECONDARY),
    "a note that all is multiplied": [*long("电量", KWH), ["注：电量已乘倍率80"]],
    "a status that has 二次 in it": long("数据状态 倍率 一次电量", "二次补采", 20, KWH),
    "in and out": two_kinds("Direction", "IN", "OUT"),
    "受 and 送": two_kinds("流向", "受", "送"),
    "OBIS": two_kinds("OBIS", "1.8.0", "2.8.0"),
    "a forecast": two_kinds("数据来源", "实测", "预测"),
    "kinds that are only remarks": long("数据类型 电量", ["实测", "补全"] * 192, KWH),
    "a title of both directions": [["正反向电量"], *long("电量", KWH)],
    "97 numbered registers": [
        ["表号", "日期", "点号", "示值"],
        *([METER, day, *row] for n, day in enumerate(DAYS) for row in enumerate(by_day(registers(), 97)[n], start=1)),
    ],
    "24:00 as 1": clocks([*END_LABELS[:-1], "1"]),
    "sorted by the clock": [
        (rows := clocks([*END_LABELS[:-1], "00:00"]))[0],
        *(row for n in range(96) for row in rows[1 + n :: 96]),
    ],
    "a day's total among its intervals": [*clocks(END_LABELS, "时段"), [METER, DAYS[0], "合计", DAY_KWH[0]]],
    "a total with a date": [*long("电量", KWH), ["Total", JULY, 5], ["Total", "", 5], ["合计", JULY, 5]],
    "multipliers below the meters": across(["倍率", 1, 20], values=REGISTERS, stamps=MOMENTS, heading="{} 累计电量"),
    "multipliers above the meters": across(above=[["表码"], ["倍率", 1, 20]], values=REGISTERS, stamps=MOMENTS),
    "a multiplier for one of the meters": across(above=[["表码"], ["倍率", "", 20]], values=REGISTERS, stamps=MOMENTS),
    "meters before the time": [row[::-1] for row in across()],
    "a title that only looks telling": [["PT2024 二次供水泵站"], *long("电量", KWH)],
    "names below the meters": across(["", "一号线", "二号线"]),
    "a page that opens with text": "电量报表<br>" + page(long("电量", KWH)),
    "a web archive that opens with its date": (
        "Date: Mon, 1 Jul 2024\nMIME-Version: 1.0\nContent-Type: text/html\n\n" + page(long("电量", KWH))
    ),
}
DAILY = {
    "year, month and day": [
        ["表号", "年", "月", "日", "电量"],
        *([METER, 2024, 7, *row] for row in enumerate(DAY_KWH, 1)),
    ],
    "the year in the title": [
        ["2024年日报"],
        *long("电量", DAY_KWH, stamps=[f"7月{n}日" for n in range(1, 5)], when="日期"),
    ],
    "weekdays": long("电量", DAY_KWH, stamps=[f"{day} 星期一" for day in DAYS], when="日期"),
    "D1 to D4": [["表号", "月份", "D1", "D2", "D3", "D4"], [METER, "202407", *DAY_KWH]],
    "periods under any heading": [
        ["表号", "日期", "分时", "电量"],
        *([METER, day, name, kwh] for name, own in PERIODS.items() for day, kwh in zip(DAYS, own, strict=True)),
    ],
}
ASKED = {
    "a multiplier of power": (long("功率倍率 功率(kW)", 20, SECONDARY), "apply_multiplier"),
    "ratios under another heading": (of_registers("规格", "100/5"), 'ignore = ["规格"]'),
    "two ratios or one": (of_registers("CT/PT", "200/100"), "is not a multiplier"),
    "one side of a ratio": (of_registers("CT一次电流(A)", 100), "is not a multiplier"),
    "a multiplier against its ratios": (of_registers("CT PT 倍率", 20, 100, 20), "not CT times PT"),
    "several multipliers and none": (of_registers("倍率", [20, 30] + [""] * 383), "is not a multiplier"),
    "an error in a caption": ([["倍率", "#N/A"], *of_registers()], "#N/A"),
    "a multiplier in a note": ([*long("电量", SECONDARY), ["注：倍率为20"]], "apply_multiplier"),
    "the difference of a register": (long("倍率 示数 电量", 20, REGISTERS[1:], SECONDARY), "apply_multiplier"),
    "the difference of two": (long("倍率 起码 止码 电量", 20, REGISTERS[:-1], REGISTERS[1:], SECONDARY), "倍率"),
    "a direction that is not known": (long("方向 电量", "2", KWH), 'rows = { "方向"'),
    "an error for a kind": (long("数据类型 电量", "#N/A", KWH), 'rows = { "数据类型"'),
    "kinds in code": (two_kinds("数据类型", "1", "2"), 'rows = { "数据类型"'),
    "a unit of reactive energy": (long("单位 数值", "kvarh", KWH), "kvarh"),
    "a caption of demand": ([["数据类型：最大需量"], *long("数值", KWH)], "最大需量"),
    "a caption of direction": ([["方向", "反向", "倍率", "1"], *long("电量", KWH)], "反向"),
    "a title of a forecast": ([["7月预测电量"], *long("电量", KWH)], "预测"),
    "反向有功": (long("电量", KWH), "反向"),
    "directions above the meters": (across(above=[["方向", "正向", "反向"]]), "反向"),
    "a period that is not known": (
        long("critical peak flat valley", *PERIODS.values(), stamps=DAYS, when="日期"),
        "critical",
    ),
    "the month so far": (long("本月累计电量", list(accumulate(DAY_KWH)), stamps=DAYS, when="日期"), "cumulative"),
    "registers by period": (
        long("正向有功峰 正向有功平 正向有功谷", *[list(accumulate(DAY_KWH))] * 3, stamps=DAYS, when="日期"),
        "cumulative",
    ),
    "a meter's own multiplier": (of_registers("电表倍率 CT", 10, 2), "not CT times PT"),
    "errors across": (across(values=["#N/A"] * 384), "#N/A"),
    "ends that fit no step": (
        long("电量", 1, stamps=[JULY + timedelta(minutes=n) for n in range(4, 1440, 5)]),
        "not on a quarter",
    ),
}
BOOKS = {
    **{
        f"{opening} {closing}": f"表号,月份,{opening},{closing},倍率|{METER},2024-07,100,110.5,80"
        for opening, closing in map(
            str.split, ("上月止码 本月止码", "上次 本次", "上月抄见 本月抄见", "Opening Closing", "期初值 期末值")
        )
    },
    "起始电量": f"表号,月份,起始电量,结束电量|{METER},2024-07,100,940",
    "上月电量": f"表号,月份,上月电量,本月电量|{METER},2024-07,100,840",
    "two rows": f"表号,月份,示数,,倍率|,,上次,本次,|{METER},2024-07,100,110.5,80",
    "groups": f"表号,月份,峰,,平,,谷,,倍率|,,起码,止码,起码,止码,起码,止码,|{METER},2024-07,0,5,0,5,1,1.5,80",
    "merged": f"表号,月份,时段,起码,止码,倍率|{METER},2024-07,峰,0,5,80|{METER},2024-07,平,0,5.5,",
    "totals": f"meter_id,month,kwh|{METER},2024-07,840|Total,2024-07,840|合计,2024-07,840|Sum,,840",
}


def without_result(meter):
    book, saved = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("a")
    rows = [["表号", "月份", *PERIODS], [meter, "2024-07", xlwt.Formula("1+2"), 1, 2, 3]]
    for line, cells in enumerate(rows):
        for column, cell in enumerate(cells):
            sheet.write(line, column, cell)
    book.save(saved)
    return saved.getvalue()


BOOKS_ASKED = {
    "billed beside read": (f"表号,月份,抄见电量,计费电量|{METER},2024-07,800,840", "could each be"),
    "far from its registers": (f"表号,月份,起码,止码,倍率,电量|{METER},2024-07,100,110.5,80,0.084", "Check its unit"),
    "decimal commas": (f"表号;月份;起码;止码|{METER};2024-07;100,5;110,5", 'decimal = ","'),
    "a formula in an xls": (without_result, "formula without a result"),
}
CURVES = READ | DAILY | {name: content for name, (content, _) in ASKED.items()}
MONTHLY = BOOKS | {name: content for name, (content, _) in BOOKS_ASKED.items()}
IDS = {name: f"K{number}" for number, name in enumerate(CURVES | MONTHLY, start=100)}


@pytest.fixture(scope="module")
def checked(tmp_path_factory):
    folder = Folder(tmp_path_factory.mktemp("exports")).put("participants.csv", MASTER["participants.csv"])
    meters = [[meter + twin, "U", DAYS[0], DAYS[-1]] for meter in IDS.values() for twin in ("", "B")]
    folder.put("meters.csv", [["meter_id", "participant_id", "valid_from", "valid_to"], *meters])
    for name, meter in IDS.items():
        content, table = (CURVES[name], "meter_readings") if name in CURVES else (MONTHLY[name], "monthly_readings")
        if callable(content):
            content = content(meter)
        else:
            text = content.replace("|", "\n") if isinstance(content, str) else as_csv(content).decode()
            content = text.replace(METER, meter)
        folder.put(f"{table}/{meter}/{name if name == '反向有功' else 'a'}.csv", content)
    with pytest.MonkeyPatch.context() as patch:
        read_only(patch)
        folder.check()
    days, months = {meter: [] for meter in IDS.values()}, Counter()
    for row in sorted(folder.rows("meter_days"), key=lambda row: row["day"]):
        days.setdefault(row["meter_id"], []).append(row)
    for meter, month, kwh in folder.values("monthly_readings", "meter_id", "month", "kwh"):
        months[meter, month] += kwh
    return folder.findings, days, months


def asked(checked, name):
    own = [each for each in checked[0] if each.meter_id == IDS[name] or f"/{IDS[name]}/" in (each.file or "")]
    return " ".join(finding.message for finding in own if finding.severity != "warning")


@pytest.mark.parametrize("name", READ | DAILY)
def test_a_plain_form_is_read(checked, name):
    days = checked[1][IDS[name]]
    assert (asked(checked, name), [day["kwh"] for day in days]) == ("", DAY_KWH)
    assert name in DAILY or [day["valley_kwh"] for day in days] == PERIODS["谷"]


@pytest.mark.parametrize("name", BOOKS)
def test_a_plain_meter_book_is_read(checked, name):
    assert (asked(checked, name), checked[2][IDS[name], date(2024, 7, 1)]) == ("", Decimal(840))


@pytest.mark.parametrize("name", ASKED | BOOKS_ASKED)
def test_a_doubtful_form_is_asked_about(checked, name):
    assert (ASKED | BOOKS_ASKED)[name][1] in asked(checked, name)


def test_no_meter_is_blamed_for_another(checked):
    blamed = {finding.meter_id for finding in checked[0] if finding.code == "rejected_reading"}
    assert {meter for meter in blamed if meter.endswith("B")} == {IDS["errors across"] + "B"}
