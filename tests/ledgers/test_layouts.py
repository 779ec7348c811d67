"""Ledgers in different words and layouts give the same rows."""

from collections import Counter
from datetime import date, datetime
from decimal import Decimal

import pytest

from dagster_project.ingest.api import sheet_uses
from tests.ingest.folder import as_xlsx, series
from tests.ledgers import books
from tests.ledgers.books import NOV, OCT, OTHER, PLAIN, PLANT, US, A, B, book, company, filled, rows, text_file

FIVE, TEN = Decimal("0.05"), Decimal("0.1")
WIND = "样例新能源有限公司"


def energy(folder):
    owners, kwh = dict(folder.values("meters", "meter_id", "participant_id")), Counter()
    for row in folder.rows("monthly_readings"):
        kwh[owners[row["meter_id"]], row["month"]] += row["kwh"]
    return kwh


def same(folder, table, columns, *expected):
    assert Counter(folder.values(table, *columns.split())) == Counter(expected)


def sound(folder):
    assert [str(finding) for finding in folder.findings if finding.severity != "warning"] == []
    return folder


@pytest.mark.parametrize("name", ["PLAIN", "ONE_WORKBOOK", "LONG_CSV", "TWO_ROW_HEADERS", "BY_ACCOUNT"])
def test_each_clerks_ledgers_give_the_same_rows(folder, name):
    sound(filled(folder, getattr(books, name)))
    same(
        folder,
        "participants",
        "participant_id role market region",
        (US, "retailer", "beijing", "beijing"),
        *((customer, "retail_user", "beijing", "beijing") for customer in (A, B)),
        *((seller, "generator", "external", None) for seller in (PLANT, OTHER)),
    )
    same(
        folder,
        "retail_contracts",
        "participant_id month retailer_id contract_mwh package price spread over_tolerance under_tolerance",
        (A, OCT, US, 100, "fixed_price", 410, None, FIVE, FIVE),
        (A, NOV, US, 120, "fixed_price", 410, None, FIVE, FIVE),
        (B, NOV, US, 80, "fixed_spread", None, 8, TEN, TEN),
    )
    same(
        folder,
        "contracts",
        "contract_id month kind seller_id buyer_id mwh price signed_at",
        ("C1", OCT, "bilateral", PLANT, US, 100, 390, datetime(2025, 12, 18)),
        ("C1", NOV, "bilateral", PLANT, US, 150, 390, datetime(2025, 12, 18)),
        ("C2", NOV, "auction", OTHER, US, 50, 395, datetime(2026, 10, 22)),
    )
    same(folder, "auction_results", "market month price", ("beijing", OCT, 392), ("beijing", NOV, 389))
    assert energy(folder) == {(A, OCT): 101_000, (A, NOV): 118_000, (B, NOV): 83_000}
    assert {row["valid_from"] for row in folder.rows("meters", participant_id=B)} == {NOV}


@pytest.mark.usefixtures("read_or_checked")
def test_rows_keep_their_file_and_line_and_each_line_is_counted_once(folder):
    filled(folder, PLAIN)
    place = "source_file source_line"
    same(folder, "meters", f"meter_id {place}", ("M1", "客户.xlsx", 3), ("M2", "客户.xlsx", 4), ("M3", "客户.xlsx", 5))
    same(folder, "contracts", place, ("批发.xlsx", 4), ("批发.xlsx", 4), ("批发.xlsx", 5))
    assert folder.rows("participants", name=B)[0]["account_number"] == "1100000002"
    assert folder.account("客户.xlsx") == (3, 0, 0) and folder.account("批发.xlsx") == (2, 0, 0)
    assert folder.findings == []


@pytest.mark.usefixtures("read_or_checked")
def test_each_sheet_is_said_to_be_what_it_is(folder):
    filled(folder, books.ONE_WORKBOOK)
    assert {use.label.partition("[")[2][:-1]: set(use.tables) for use in sheet_uses(folder.workspace)} == {
        "用户档案": {"participants", "meters", "retail_contracts"},
        "签约电量": {"retail_contracts"},
        "购电合同": {"contracts"},
        "10月": {"monthly_readings"},
        "11月": {"monthly_readings"},
        "市场价格": {"auction_results"},
    }
    assert "封面" in folder.only("sheet_left_out").message


@pytest.mark.usefixtures("read_or_checked")
def test_a_wind_owners_ledgers(folder):
    files = {
        "场站.xlsx": book(
            "场站信息\n场站名称|装机容量(万千瓦)|全容量并网日期\n样例北坡风电场|10|2019-06-30\n样例南滩光伏电站|5|2021-12-01"
        ),
        "生产.xlsx": book("""
2026年电量台账
单位：万千瓦时
场站名称|指标|10月|11月|累计
样例北坡风电场|发电量|2100|2300|4400
|上网电量|2050|2240|4290
样例南滩光伏电站|发电量|610|500|1110
|上网电量|600|490|1090
"""),
        "售电.xlsx": book("""
2026年售电合同台账（兆瓦时）
合同编号|交易品种|购电方|电价(元/兆瓦时)|环境价值(元/兆瓦时)|签订日期|10月|11月
G1|年度绿电双边|样例丙制造有限公司|370|25|2025-12-01|3000|3100
"""),
    }
    sound(filled(folder, files, company("generator", WIND)))
    same(
        folder, "installed_capacity", "participant_id technology capacity_mw", (WIND, "wind", 100), (WIND, "solar", 50)
    )
    assert energy(folder) == {(WIND, OCT): 26_500_000, (WIND, NOV): 27_300_000}
    sold = ("green", WIND, "样例丙制造有限公司", 25)
    same(folder, "contracts", "kind seller_id buyer_id environmental_price mwh", (*sold, 3000), (*sold, 3100))
    assert folder.rows("participants", name="样例丙制造有限公司")[0]["market"] == "external"


@pytest.mark.usefixtures("read_or_checked")
def test_stations_that_contract_in_their_own_names_are_settled_apart(folder):
    files = {
        "上网电量.csv": text_file(
            "电站名称|月份|上网电量(MWh)\n样例北坡风电场|2026-10|900\n样例南滩光伏电站|2026-10|400"
        ),
        "x.csv": text_file(
            f"售方|购方|类型|月份|电量(MWh)|电价(元/MWh)|签订日期\n样例北坡风电场|{US}|双边|2026-10|800|380|2025-12-01"
        ),
    }
    sound(filled(folder, files, company("generator", WIND, "tianjin")))
    assert energy(folder) == {("样例北坡风电场", OCT): 900_000, ("样例南滩光伏电站", OCT): 400_000}
    assert folder.rows("participants", name="样例南滩光伏电站")[0]["market"] == "tianjin"


@pytest.mark.usefixtures("read_or_checked")
def test_a_direct_users_ledgers_by_period(folder):
    files = {
        "用电.xlsx": book("2026年用电量统计（兆瓦时）\n月份|尖|峰|平|谷|合计\n10月|0|30|40|20|90"),
        "购电.xlsx": book(f"""
2026年10月双边购电合同
售电方|时段|电量(兆瓦时)|电价(元/兆瓦时)
{PLANT}|峰|30|640
|平|40|380
|谷|20|120
"""),
        "公布价格.xlsx": book("""
2026年交易中心公布价格
单位：元/兆瓦时
月份|年度均价(峰)|年度均价(平)|华北偏差电价
10月|650|385|372
"""),
    }
    sound(filled(folder, files, company("direct_user", A, "jibei")))
    assert energy(folder) == {(A, OCT): 90_000}
    columns = "kind seller_id buyer_id mwh peak_mwh valley_mwh price peak_price"
    same(folder, "contracts", columns, ("bilateral", PLANT, A, 90, 30, 20, 380, 640))
    prices = [("annual", "peak", 650), ("annual", "flat", 385), ("north_china", None, 372)]
    same(folder, "reference_prices", "market kind period price", *(("jibei", *price) for price in prices))


@pytest.mark.usefixtures("read_or_checked")
def test_a_price_merged_over_two_customers_is_each_ones(folder):
    customers = (
        f"2026年客户台账\n客户名称|套餐|电价(元/兆瓦时)|偏差考核价格(元/兆瓦时)\n{A}|固定价格|410|12\n{B}|固定价格||"
    )
    sound(filled(folder, PLAIN | {"客户.xlsx": book(customers, "C3:C4", "D3:D4")}))
    assert set(folder.values("retail_contracts", "participant_id", "price", "deviation_price")) == {
        (A, 410, 12),
        (B, 410, 12),
    }


@pytest.mark.usefixtures("read_or_checked")
def test_corrections_win_cell_by_cell(folder):
    corrections = {
        "更正/电量.xlsx": book(books.OCTOBER.replace("101000", "99000")),
        "更正/合同.csv": text_file("合同编号|月份|电量(兆瓦时)\nC1|2026-11|140"),
    }
    sound(filled(folder, PLAIN | corrections))
    assert energy(folder)[A, OCT] == 99_000
    [row] = folder.rows("contracts", contract_id="C1", month=NOV)
    assert (row["mwh"], row["price"], row["source_file"]) == (140, 390, "更正/合同.csv")


@pytest.mark.usefixtures("read_or_checked")
def test_ledgers_use_the_ids_of_a_file_of_participants(folder):
    listed = "participant_id,name,role,market,region\n"
    listed += f"R1,{US},retailer,beijing,beijing\nU1,{A},retail_user,beijing,beijing\n"
    sound(filled(folder, PLAIN | {"participants.csv": listed}))
    assert set(folder.values("retail_contracts", "participant_id", "retailer_id")) == {("U1", "R1"), (B, "R1")}


@pytest.mark.usefixtures("read_or_checked")
def test_intervals_under_any_name_go_to_their_own_reader(folder):
    curve = [
        ["计量点编号", "开始时间", "电量(kWh)"],
        *series("M1", datetime(2026, 9, 1), days=1, value=lambda at: at.hour + at.minute),
    ]
    filled(folder, PLAIN | {"导出.xlsx": as_xlsx(曲线=curve, 说明=rows("由采集系统导出"))})
    assert folder.sum(day=date(2026, 9, 1)) == 4 * sum(range(24)) + 24 * (15 + 30 + 45)


@pytest.mark.usefixtures("read_or_checked")
def test_any_declared_table_is_known_by_its_title_and_aliases(folder):
    sound(
        filled(
            folder,
            PLAIN | {"申请.xlsx": book(f"2026年偏差免责申请\n客户名称|月份|免责类型|电量(兆瓦时)\n{A}|11月|协商|2")},
        )
    )
    same(folder, "exemptions", "participant_id month kind mwh", (A, NOV, "negotiated", 2))


@pytest.mark.usefixtures("read_or_checked")
def test_months_still_to_come_and_totals_are_left_out_but_not_a_row_that_has_their_words(folder):
    prices = book("月份|出清价(元/兆瓦时)\n2026年10月|392\n2026年12月|\n四季度|392\n平均|392")
    wholesale = books.WHOLESALE.replace("|签订日期", "|执行时间|定价依据|签订日期")
    wholesale = wholesale.replace("|2025", "|全年|市场平均|2025").replace("|2026-10-22", "|11月|出清|2026-10-22")
    sound(filled(folder, PLAIN | {"价格.xlsx": prices, "批发.xlsx": book(wholesale + "年度合同小计||||||||100|150")}))
    same(folder, "auction_results", "month price", (OCT, 392))
    same(folder, "contracts", "contract_id mwh", ("C1", 100), ("C1", 150), ("C2", 50))


@pytest.mark.usefixtures("read_or_checked")
def test_a_contract_called_total_is_no_total(folder):
    wholesale = books.WHOLESALE.replace("C2", "TOTAL") + "Total||||||100|200"
    sound(filled(folder, PLAIN | {"批发.xlsx": book(wholesale)}))
    same(folder, "contracts", "contract_id mwh", ("C1", 100), ("C1", 150), ("TOTAL", 50))
