"""Headers, units and layouts as exports word them, rather than as the declarations list them."""

from datetime import date
from decimal import Decimal

import pytest

from tests.ingest.folder import as_csv, as_xlsx

pytestmark = pytest.mark.usefixtures("readers_only")

HOURS = [f"{hour}:00" for hour in range(24)]
# 100, 101 … 123 kWh. Beijing's valley is the first seven hours and the last.
KWH, DAY_KWH, VALLEY_KWH = list(range(100, 124)), 2676, 721 + 123
MWH = [Decimal(kwh) / 1000 for kwh in KWH]
MONTHLY = ["计量点ID", "月份"]


def in_gb18030(*rows):
    return as_csv(rows, encoding="gb18030")


def test_headers_and_choices_match_by_their_gist(folder):
    header = ["合同代码", "交易月份", "交易类别", "售电方代码", "购电方编码", "合约电量", "合约单价(元/千瓦时，含税)"]
    row = ["C", "2024年7月", "双边协商合同", "G", "U", "12.5", "0.35985", "2024/6/1", "0.03"]
    ending = [["合计（1份）", *[""] * 4, "12.5"], ["填报人：某"], ["注1：略"]]
    content = in_gb18030(["单位：万千瓦时"], [*header, "合同签署日期", "环境价值(含税)(元/kWh)"], row, *ending)
    folder.put("contracts.csv", content).put("meters.csv", "计量点标识,所属经营主体代码\nMU,U\n").check()
    assert folder.codes("error", "blocker") == []
    assert folder.values("meters", "meter_id", "participant_id") == [("MU", "U")]
    assert folder.values("contracts", "kind", "seller_id", "buyer_id", "mwh", "price", "environmental_price") == [
        ("bilateral", "G", "U", 125, Decimal("359.85"), 30)
    ]


@pytest.mark.parametrize(
    "rows",
    [
        [[*MONTHLY, "电量", "计量单位"], ["MU", "202407", "1.5", "万千瓦时"]],
        [[*MONTHLY, "电量", "单位：万千瓦时"], ["MU", "202407", "1.5"]],
        [["单位：万千瓦时/月"], [*MONTHLY, "本月电量"], ["MU", "202407", "1.5"]],
        [[*MONTHLY, "电量(10⁴kW·h)"], ["MU", "202407", "1.5"]],
        [["计量点ID", "年份", "月份", "电量(MWh)"], ["MU", "2024年", "7月", "15"], ["合计", "", "", "15"]],
    ],
)
def test_a_months_energy_is_found_wherever_its_unit_and_year_stand(folder, rows):
    folder.put("monthly_readings.csv", in_gb18030(*rows)).check()
    assert folder.codes("error", "blocker") == []
    assert folder.values("monthly_readings", "month", "kwh") == [(date(2024, 7, 1), 15_000)]


JULY, AUGUST = [[*MONTHLY, "电量"], ["MU", "202407", 1]], [[*MONTHLY, "电量"], ["MU", "202408", 1]]


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a.csv", [[*MONTHLY, "电量", "单位"], ["MU", "202407", 1, "MWh"], ["MU", "202408", 1, "kWh"]]),
        ("电量（万千瓦时）.csv", JULY),
        ("a.xlsx", as_xlsx(July=[["单位：万千瓦时"], *JULY], August=AUGUST)),
        ("a.csv", [["单位：百万千瓦时（含税）"], *JULY]),
    ],
    ids=["column", "file name", "earlier sheet", "unknown"],
)
def test_no_unit_is_assumed_where_the_file_names_another(folder, name, content):
    folder.put(f"monthly_readings/{name}", content).check()
    (error,) = (finding for finding in folder.findings if finding.severity == "error")
    assert "unit" in error.message


DAY = ["计量点ID", "数据日期"]
ROW = ["DAY", "20240731"]


@pytest.mark.parametrize(
    "rows",
    [
        [[*DAY, *(f"T{n}" for n in range(1, 25))], [*ROW, *KWH], ["平均值", "", *KWH]],
        [[*DAY, *(f"时段{n}上网电量" for n in range(1, 25))], [*ROW, *KWH]],
        [[*DAY, *(f"{n / 24:.15g}" for n in range(24))], [*ROW, *KWH]],
        [[*DAY, *(f"{n / 24:.15g}" for n in range(1, 25))], [*ROW, *KWH]],
        [[*DAY, "单位", *HOURS], [*ROW, "MWh", *MWH]],
        [[*DAY, "电量(MWh)", *[""] * 23], ["", "", *HOURS], [*ROW, *MWH]],
        [[*DAY, "小时", "电量"], *([*ROW, hour, kwh] for hour, kwh in enumerate(KWH))],
        [[*DAY, "小时", "电量"], *([*ROW, hour, kwh] for hour, kwh in enumerate(KWH, start=1))],
    ],
)
def test_each_labelling_of_a_day_gives_its_hours(folder, rows):
    folder.put("meter_readings.csv", in_gb18030(*rows)).check()
    assert folder.codes("error", "blocker") == []
    assert folder.values("meter_days", "day", "kwh", "valley_kwh") == [(date(2024, 7, 31), DAY_KWH, VALLEY_KWH)]


def test_a_days_row_is_of_registers_if_its_data_type_says_so(folder):
    rows = [["REG", f"2024070{day + 1}", "正向有功示值", *range(24 * day, 24 * day + 24)] for day in range(4)]
    folder.put("meter_readings.csv", [[*DAY, "数据类型", *HOURS], *rows]).check()
    assert folder.sum(day=date(2024, 7, 2)) == 24 * 200


def test_a_days_row_of_power_needs_a_unit(folder):
    folder.put("meter_readings.csv", [[*DAY, "数据类型", *HOURS], [*ROW, "有功功率", *KWH]]).check()
    assert "power without a unit" in folder.only("ambiguous_unit").message


PERIODS = {"sharp": 1000, "peak": 2000, "flat": 3000, "valley": 4000}


@pytest.mark.parametrize(
    ("header", "cells", "kept", "faults"),
    [
        ("尖,峰,平,谷", "1,2,3,4", PERIODS, []),
        ("总电量,尖峰电量,高峰电量,平段电量,低谷电量", "10,1,2,3,4", PERIODS, []),
        ("尖,峰,平,谷,合计", "--,2,3,4,9", {"peak": 2000, "flat": 3000, "valley": 4000}, []),
        ("尖,峰,平,谷,合计", ",,,,9", {None: 9000}, []),
        ("尖,峰,平,谷,合计", "1,2,3,4,11", {None: 11000}, ["conflicting_readings"]),
        ("峰,平,谷", "2,,4", {"peak": 2000, "valley": 4000}, ["absent_reading"]),
        ("峰,平,谷", "2,x,4", {}, ["rejected_reading"]),
        ("电量,峰", "9,2", {None: 9000}, []),
        ("峰,谷", "2,4", {}, ["missing_column"]),
        ("峰,平,谷,深谷", "2,3,4,5", {"peak": 2000, "flat": 3000, "valley": 4000, "deep_valley": 5000}, []),
        ("峰,平,谷,午谷", "2,3,4,5", {}, ["bad_header"]),
        ("电量,,,\n,,尖,峰,平,谷", "1,2,3,4", PERIODS, []),
    ],
)
def test_monthly_periods_may_be_columns(folder, header, cells, kept, faults):
    folder.put("monthly_readings.csv", f"单位：MWh\n计量点编号,月份,{header}\nMU,2024-07,{cells}\n").check()
    assert dict(folder.values("monthly_readings", "period", "kwh")) == kept
    assert folder.codes("error", "blocker") == faults
    assert "repeated_row" not in folder.codes()


def test_a_corrections_row_of_periods_replaces_the_whole_month(folder):
    header = "计量点编号,电费年月,尖,峰,平,谷\n"
    folder.put("monthly_readings.csv", f"{header.strip()},深谷\nMU,202407,9,2,3,4,5\n")
    folder.put("corrections/更正.csv", f"{header}MU,202407,,6,3,4\n").check()
    assert dict(folder.values("monthly_readings", "period", "kwh")) == {"sharp": 0, "peak": 6, "flat": 3, "valley": 4}
    assert folder.codes("error", "blocker") == []


def test_exports_joined_end_to_end_are_read_only_if_their_headers_agree(folder):
    titles = [["电量表"], ["单位：MWh"]]
    folder.put("monthly_readings.csv", [*titles, *JULY, [], *titles, *AUGUST]).check()
    assert (folder.values("monthly_readings", "kwh"), folder.findings) == ([(1000,), (1000,)], [])
    folder.put("monthly_readings.csv", [*JULY, [*MONTHLY, "电量(万kWh)"], AUGUST[1]]).check()
    assert folder.only("bad_header").line == 3


@pytest.mark.parametrize("meter", ["M-W", "KW", "H"])
def test_an_id_that_looks_like_a_unit_is_no_row_of_units(folder, meter):
    folder.put("meters.csv", f"meter_id,participant_id\n{meter},U\n").check()
    assert folder.values("meters", "meter_id") == [(meter,)]
