import csv
import re
from collections import Counter
from decimal import Decimal
from inspect import cleandoc

import pytest
import xlsxwriter
from hypothesis import given, settings
from hypothesis import strategies as st

from dagster_project.ingest.received import BilledRow
from dagster_project.ingest.received.vocabulary import declared, declared_line_types
from dagster_project.reports.reconcile.compare import Computed, Pair
from tests.closing.market import drop_rows, edit, settle
from tests.support.quick import quick_run

pytestmark = pytest.mark.slow

U1 = ("--participant", "U1", "--month", "2024-01")
HEADER = "结算科目,电量(兆瓦时),电价(元/兆瓦时),金额(元)"
ISSUED = """
    北京电力市场2024年1月交易结算单
    市场主体名称：示例一厂,,打印日期：2024-02-05,
    单位：万千瓦时、元/千瓦时、元
    序号,结算科目,结算电量,结算电价,结算电费
    1,中长期合同电费,100,0.4,"400,000.00"
    2,偏差考核电费,10,0.451,"45,100.00"
    3,差额资金分摊,--,--,"8,083.19"
    合计,,110,,"453,183.19"
    备注：如有异议请于1个工作日内提出。
"""


@pytest.fixture
def reconcile(market, tmp_path):
    def run(text, *arguments, on=market, encoding="utf-8", status=0):
        file = tmp_path / "结算单.csv"
        file.write_text(cleandoc(text) + "\n", encoding=encoding)
        return settle(on.workspace, "reconcile", file, *arguments, status=status)

    return run


@pytest.fixture
def rows(reconcile):
    def by_line(text, *arguments, **options):
        output = reconcile(text, *arguments, "--format", "csv", **options).stdout
        return {f"{row['line']} {row['reference']}".strip(): row for row in csv.DictReader(output.splitlines())}

    return by_line


def parts(row):
    return " ".join(row[name] for name in ("result", "difference_yuan", "volume_yuan", "price_yuan", "other_yuan"))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "gb18030", "utf-16"])
def test_a_statement_as_an_exchange_issues_it_agrees(reconcile, rows, encoding):
    output = reconcile(ISSUED, encoding=encoding).output
    assert "U1 示例一厂 · 2024-01" in output
    assert "Every line agrees to the fen." in output
    assert "About the file" not in output
    deviation = rows(ISSUED, encoding=encoding)["偏差考核电费"]
    assert (deviation["billed_mwh"], deviation["billed_price_yuan_per_mwh"]) == ("100.000", "451.000")


def test_a_workbook_with_coded_headings_counts_each_yuan_once(market, tmp_path):
    table = [
        ["电费结算单"],
        ["市场主体编号", "W", "结算周期", "2024-02-01至2024-02-29"],
        ["科目编码", "结算科目", "电量(万千瓦时)", "电费(万元)"],
        ["01", "电量清分", 160, 54.2],
        ["0101", "保障性收购", 100, 37.2],
        ["0102", "市场电量", 60, 17],
        ["010201", "年度双边协商", 50, 15],
        ["", "其中：冀北", 50, 15],
        ["010202", "超发电量", 10, 2],
        ["", "本月合计", 160, 54.2],
    ]
    with xlsxwriter.Workbook(tmp_path / "issued.xlsx") as book:
        sheet = book.add_worksheet()
        for index, row in enumerate(table):
            sheet.write_row(index, 0, row)
    output = re.sub(" +", " ", settle(market.workspace, "reconcile", tmp_path / "issued.xlsx").output)
    assert "Every line agrees to the fen." in output
    assert "Total 542,000.00 542,000.00 0.00" in output
    assert output.count("not counted again") == 3


def test_each_difference_is_split_and_nothing_is_dropped(reconcile, rows):
    text = f"""
        {HEADER}
        合同电费,1010,402,406020.00
        偏差电费,90,451,40590.00
        输配电费,,,70.00
        =神秘费用,,,(12.50)
        合计,,,1.00
    """
    found = rows(text, *U1)
    assert {line: parts(row) for line, row in found.items()} == {
        "合同电费": "differs 6020.00 4000.00 2020.00 0.00",
        "偏差电费": "differs -4510.00 -4510.00 0.00 0.00",
        "输配电费": "not_computed 70.00 0.00 0.00 70.00",
        "'=神秘费用": "unknown_name -12.50 0.00 0.00 -12.50",
        "偏差结算差额资金分摊": "not_billed -8083.19 0.00 0.00 -8083.19",
    }
    output = reconcile(text, *U1).output
    assert "The file charges U1 6,515.69 yuan less than computed." in output
    assert "line 6: 合计 is 1.00 yuan, but the file's lines add up to 446,667.50" in output


@pytest.mark.parametrize(
    ("deviation", "fund", "setting"),
    [
        # 50 × 410 + 50 × 451 leaves a fund of 12,050, of which U1 has 81 / 100.208.
        ("43050.00", "9740.24", 'rules.beijing.deviation_bands = "marginal"'),
        # 100 × 0.1² : 20 × 0.02² of 10,000.
        ("45100.00", "9920.63", 'rules.beijing.fund_sign = "prose"'),
        ("43050.00", "11954.37", 'rules.beijing.deviation_bands = "marginal" and rules.beijing.fund_sign = "prose"'),
        ("43050.01", "9740.25", None),
    ],
)
def test_it_names_the_setting_that_makes_a_difference_vanish(rows, deviation, fund, setting):
    found = rows(f"{HEADER}\n合同电费,1000,400,400000\n偏差电费,100,,{deviation}\n偏差资金分摊,,,{fund}", *U1)
    assert found["偏差资金分摊"]["note"] == (f"The difference vanishes with {setting}." if setting else "")
    assert found["合同电费"]["note"] == ""


def test_a_setting_that_mends_one_line_and_upsets_another_says_both(rows):
    found = rows(f"{HEADER}\n合同电费,,,400000\n偏差电费,,,43050\n差额资金,,,8083.19", *U1)
    assert found["偏差电费"]["note"].endswith('deviation_bands = "marginal". But 差额资金 would then differ.')


def test_every_exported_workbook_reconciles_to_zero(sample, closed, tmp_path):
    edit(closed.workspace, "monthly_readings", "M1,2024-01,1100000", "M1,2024-01,1120000")
    drop_rows(closed.workspace, "grid_payments", "2024-03")
    quick_run(closed.workspace)
    results = Counter()
    for number, (settled, month) in enumerate([(sample, "2024-02"), (closed, "2024-01"), (closed, "2024-03")]):
        settle(settled.workspace, "export", "--month", month, "--out", tmp_path / str(number))
        billed = 0
        for file in (tmp_path / str(number)).iterdir():
            done = settle(settled.workspace, "reconcile", file, "--format", "csv")
            assert all(re.search("has no amount|booked in 2024-03", note) for note in done.stderr.splitlines())
            for row in csv.DictReader(done.stdout.splitlines()):
                results[row["result"]] += 1
                billed += Decimal(row["billed_amount_yuan"])
        assert billed == settled.value("select sum(total_yuan) from statements where month = ?", f"{month}-01")
    # The two are the users' shares of March's fund.
    assert (set(results), results["withheld"]) == ({"agrees", "withheld"}, 2)


def test_statements_one_below_the_other_each_have_their_own_title(reconcile):
    text = f"""
        市场主体：W    结算月份：2024年1月
        {HEADER}
        上网电费,1500,,522000
        合计,,,522000

        市场主体,E,结算月份,2024-02
        {HEADER}
        购电费,500,,150000
        合计,,,150000
    """
    assert "Statements: 2 agree, 0 differ, 0 not compared." in reconcile(text).output


def test_a_broad_name_takes_the_lines_that_no_other_row_names(rows):
    together = rows(f"{HEADER}\n电能量电费,1100,,445100\n差额资金,,,8083.19", *U1)
    apart = rows(f"{HEADER}\n电能量电费,1000,,400000\n偏差电费,100,,45100\n差额资金,,,8083.19", *U1)
    summed = rows(
        f"{HEADER}\n电能量电费,,,445100\n年度双边,600,,240000\n月度竞价,400,,160000\n偏差,,,45100\n差额资金,,,8083.19",
        *U1,
    )
    assert together["电能量电费"]["line_types"] == "deviation wholesale_contract"
    assert apart["电能量电费"]["line_types"] == summed["年度双边 + 月度竞价"]["line_types"] == "wholesale_contract"
    assert {row["result"] for found in (together, apart, summed) for row in found.values()} == {"agrees"}


def test_options_say_what_the_file_does_not(rows):
    text = "甲;乙;丙\n基础款;1000000;400000,4\n偏差;100000;45100\n差额资金;;8083"
    source = ["--source", 'columns = { line = "甲", mwh = "乙", amount_yuan = "丙" }', "--source", 'decimal = ","']
    source += ["--source", 'units = { mwh = "kWh" }']
    found = rows(text, *U1, *source, "--map", "基础款=wholesale_contract", "--tolerance", "0.5")
    assert [row["result"] for row in found.values()] == ["agrees"] * 3
    assert (found["基础款"]["billed_mwh"], found["基础款"]["difference_yuan"]) == ("1000.000", "0.40")


def test_a_file_of_several_statements_shows_those_that_differ(reconcile):
    text = """
        市场主体编号,结算月份,费用项目,合同编号,电量,计量单位,金额(元)
        W,202401,保障性收购电费,,100,万千瓦时,372000
        ,,双边交易电费,,500,兆瓦时,150000
        E,2024年1月,合同电费,CW,50,万千瓦时,150500
        NOBODY,2024-01,合同电费,,1,兆瓦时,1
        合计,,,,,,672501
    """
    output = reconcile(text).output
    assert "Statements: 1 agree, 1 differ, 1 not compared." in output
    assert "500.000 MWh at 301.000 yuan/MWh" in output
    assert "line 5: There is no participant NOBODY" in output
    assert "Every line agrees" in reconcile(text, "--participant", "W").output


def test_a_closed_month_is_compared_as_closed_and_its_correction_where_it_is_booked(rows, closed):
    edit(closed.workspace, "monthly_readings", "M1,2024-01,1100000", "M1,2024-01,1120000")
    quick_run(closed.workspace)
    assert {row["result"] for row in rows(ISSUED, on=closed).values()} == {"agrees"}
    restated = rows(f"{HEADER}\n偏差电费,120,451,54120", *U1, on=closed)
    assert "booked as an adjustment in 2024-03" in restated["偏差电费"]["note"]
    march = rows(f"{HEADER}\n1月追退补电费,,,1748.94", "--participant", "U1", "--month", "2024-03", on=closed)
    assert march["1月追退补电费"]["result"] == "agrees"


def test_a_wrong_sign_and_wrong_arithmetic_are_pointed_out(rows):
    found = rows(f"{HEADER}\n合同电费,1000,400,410000\n差额资金,,,-8083.19", *U1)
    assert "own volume × price is 400,000.00, not 410,000.00" in found["合同电费"]["note"]
    assert "Only the sign differs" in found["差额资金"]["note"]


@pytest.mark.parametrize(
    ("text", "arguments", "cause"),
    [
        (f"{HEADER}\n合同电费,1000,400,四十万", U1, "结算单.csv, line 2: 金额(元): '四十万' is not a number"),
        (f"{HEADER}\n合同电费,1000,400,400,000.00", U1, "line 2: The row has more cells than the header"),
        (f"{HEADER}\n,1000,400,400000", U1, "line 2: The amount has no line name"),
        (HEADER, U1, "no line with an amount"),
        ("a,b\n1,2", U1, "No header has both a line name"),
        ("结算科目,金额(美元)\n合同电费,1", U1, "The unit of '金额(美元)' is not known"),
        (f"{HEADER}\n合同电费,1000,400,400000", U1[2:], "pass --participant"),
        (f"{HEADER}\n合同电费,1000,400,400000", U1[:2], "pass --month"),
        (ISSUED, ("--participant", "U2"), "It has: U1 2024-01"),
        (ISSUED, ("--map", "x=deviaton"), "Did you mean one of deviation"),
    ],
)
def test_a_file_that_cannot_be_read_is_refused_whole(reconcile, text, arguments, cause):
    assert cause in reconcile(text, *arguments, status=1).output


def test_every_line_type_is_under_subjects_that_exist(market):
    known = {line_type for (line_type,) in market.rows("select line_type from dim_line_types")}
    entries = declared_line_types()
    assert entries.keys() == known | {"adjustment"}
    assert {subject for entry in entries.values() for subject in entry["under"]} <= declared()["subjects"].keys()
    # Every line type has three names by its labels alone.
    assert [code for code, entry in entries.items() if not entry["under"] and len(entry["names"]) <= 3] == []


volumes = st.none() | st.decimals(-(10**6), 10**6, places=3)
amounts = st.decimals(-(10**9), 10**9, places=2)


@settings(derandomize=True, deadline=None)
@given(
    st.lists(st.tuples(volumes, volumes, amounts), max_size=3),
    st.lists(st.tuples(volumes, volumes, amounts), max_size=3),
)
def test_the_parts_are_whole_fen_and_add_up_to_the_difference(billed, computed):
    pair = Pair(
        frozenset(["deviation"]),
        [BilledRow("file", 1, None, None, "", "name", "", *figures) for figures in billed],
        [Computed("deviation", "", *figures) for figures in computed],
    )
    assert sum(pair.split()) == sum(row[2] for row in billed) - sum(line[2] for line in computed)
    assert all(part == part.quantize(Decimal("0.01")) for part in pair.split())
