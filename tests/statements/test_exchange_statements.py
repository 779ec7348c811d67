"""Statements in the forms that exchanges issue, each with one wrong line to find."""

from decimal import Decimal

import duckdb
import openpyxl
import pytest
from PIL import Image

from dagster_project.core.database import open_warehouse
from dagster_project.ingest.received import read_statement
from dagster_project.ingest.received.vocabulary import Vocabulary
from tests.closing.market import settle
from tests.statements.issuing import (
    HEADER,
    RULES,
    SALES_YUAN,
    TITLES,
    both_sides,
    purchases,
    row,
    sales,
    write_pdf,
    write_workbook,
)
from tests.statements.retailer import NAME
from tests.support.scenario import Settled, copy_workspace

DEVIATION_300 = [("purchase", "deviation", "differs", "300.00")]
PLAIN = ["结算科目", "电量(兆瓦时)", "金额(元)"]
FEBRUARY = [["2024年2月交易结算单"], *TITLES[1:]]


def wrong(rows):
    return [
        (row["side"], row["line_types"], row["result"], row["difference_yuan"])
        for row in rows
        if row["result"] != "agrees"
    ]


def billed(rows, side):
    return sum(Decimal(row["billed_amount_yuan"]) for row in rows if row["side"] == side)


def without_totals(rows):
    return [cells for cells in rows if "合计" not in cells[1]]


@pytest.fixture
def workbook(tmp_path):
    return lambda rows=None, **sheets: write_workbook(tmp_path / "结算单.xlsx", **(sheets or {"Sheet1": rows}))


BOUGHT, SOLD = purchases(300), sales()
SUMMARY = [
    ["期间", "结算电量", "合同电量", "结算电费"],
    ["购电侧", 1230, 1200, 478_690],
    ["售电侧", 1230, 1230, SALES_YUAN],
]
DETAILS = [
    ["交易结算明细"],
    ["结算科目编码", "结算科目", "合同编号", "结算电量", "结算电费"],
    ["0101020301", "年度双边协商", "ND-1", 600, 232_554],
    ["0101020301", "年度双边协商", "ND-1", 400, 155_036],
    ["0104", "偏差电量", "", 30, 12_600],
]
DAILY = [["按日电量"], ["日期", "结算电量", "电价"], ["2024-01-01", 40, 400]]
LEVELS = [
    ["结算侧", "一级科目", "二级科目", "电量(兆瓦时)", "电费(元)"],
    ["批发", "电能量电费", "多月滚动", 1200, 467_590],
    ["", "", "偏差", 30, 12_600],
    ["", "", "小计", 1230, 480_190],
    ["", "市场运营费用", "", "", -1500],
    ["", "", "偏差资金返还", "", -1500],
    ["零售", "电能量电费", "零售合同", 1230, SALES_YUAN],
]
NUMBERED = [
    PLAIN,
    ["一、批发市场", 1230, 478_690],
    ["（一）电能量电费", 1230, 480_190],
    ["1.合同电费", 1200, 467_590],
    ["2.正偏差电费", 30, 12_600],
    ["（二）差额资金返还", "", -1500],
    ["二、零售市场", 1230, SALES_YUAN],
    ["（一）电能量电费", 1230, SALES_YUAN],
    ["售电公司收益", "", SALES_YUAN - 478_690],
]
FLAT = [
    PLAIN,
    ["购电侧", 1230, 478_690],
    ["电量清分", 1230, 480_190],
    ["中长期交易", 1200, 467_590],
    ["电力直接交易", 1200, 467_590],
    ["偏差电量", 30, 12_600],
    ["市场运营费用", "", -1500],
    ["偏差结算差额资金", "", -1500],
    ["售电侧", 1230, SALES_YUAN],
    ["电量清分", 1230, SALES_YUAN],
    ["零售交易", 1230, SALES_YUAN],
]
SHARED_SUBJECTS = [
    ["", "购电侧", "", "售电侧", ""],
    [*PLAIN, *PLAIN[1:]],
    ["中长期交易", 1200, 467_590, 1230, SALES_YUAN],
    ["偏差电量", 30, 12_600],
    ["差额资金", "", -1500],
]
LAYOUTS = {
    "blocks": [HEADER, *both_sides(300)],
    "words and seals at the foot": [
        HEADER,
        *both_sides(300),
        ["电费大写金额", "肆拾柒万捌仟陆佰玖拾元整", "", "", "", 478_690],
        ["", "示例交易中心（盖章）", "", "", "", "2024年2月5日"],
    ],
    "a header to each block": [["一、购电侧"], HEADER, *BOUGHT, ["二、售电侧（零售用户）"], HEADER, *SOLD],
    "sides named only by their totals": [HEADER, *BOUGHT, *SOLD],
    "a column of sides": [
        ["类别", *HEADER],
        *(
            [side * (not at), *cells]
            for side, rows in (("购电侧", BOUGHT), ("售电侧", SOLD))
            for at, cells in enumerate(without_totals(rows))
        ),
    ],
    "a side on every row": [
        ["类别", *HEADER],
        *([side, *cells] for side, rows in (("购电侧", BOUGHT), ("售电侧", SOLD)) for cells in without_totals(rows)),
    ],
    "codes that lost their zeros": [HEADER, *([cells[0].lstrip("0"), *cells[1:]] for cells in both_sides(300))],
    "codes of one width": [
        HEADER,
        *([code.isdigit() * code.ljust(10, "0") or code, *rest] for code, *rest in both_sides(300)),
    ],
    "codes in the names": [
        PLAIN,
        *([" ".join(cells[:2]), *cells[3:6:2]] for cells in both_sides(300)),
    ],
    "parents without amounts": [HEADER, *(cells[:2] if len(cells[0]) == 2 else cells for cells in both_sides(300))],
    "a summary above and details below": [*SUMMARY, HEADER, *both_sides(300), *DETAILS, *DAILY],
    "side by side": [
        ["购电侧", *[""] * 6, "售电侧"],
        HEADER * 2,
        *(cells + (SOLD[at] if at < len(SOLD) else []) for at, cells in enumerate(BOUGHT)),
    ],
    "side by side, sharing their subjects": SHARED_SUBJECTS,
    "a column to each level": LEVELS,
    "numbered headings": NUMBERED,
    "no numbers at all": FLAT,
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_each_side_is_compared_apart_and_each_yuan_once(reconcile, workbook, layout):
    rows = reconcile(workbook(TITLES + LAYOUTS[layout]))
    assert wrong(rows) == DEVIATION_300
    assert (billed(rows, "purchase"), billed(rows, "sale")) == (478_690, SALES_YUAN)
    assert not [row for row in rows if "侧" in row["line"]]


def test_a_sheet_to_each_side(reconcile, workbook):
    sheets = {"购电侧": BOUGHT, "售电侧": sales(-300)}
    rows = reconcile(workbook(**{name: [*TITLES, HEADER, *without_totals(own)] for name, own in sheets.items()}))
    assert wrong(rows) == [*DEVIATION_300, ("sale", "retail_energy_income", "differs", "-300.00")]


def test_a_coarse_summary_gives_way_to_the_sheet_that_breaks_it_down(reconcile, workbook):
    summary = [*TITLES, PLAIN, ["电能量电费", 1230, 480_190], ["市场运营费用", "", -1500]]
    assert wrong(reconcile(workbook(汇总=summary, 科目=[*TITLES, HEADER, *BOUGHT]))) == DEVIATION_300


@pytest.mark.parametrize("heading_alignment", ["LEFT", "CENTER"])
@pytest.mark.parametrize("rules", RULES)
def test_a_pdf_of_two_pages_with_a_watermark(reconcile, tmp_path, rules, heading_alignment):
    lines = both_sides(300)
    pages = [[HEADER, *lines[:8]], [HEADER, *lines[8:]] if heading_alignment == "LEFT" else lines[8:]]
    file = write_pdf(tmp_path / "结算单.pdf", pages, rules, heading_alignment)
    assert [(line.side, line.name, line.mwh, line.amount_yuan) for line in read_statement(file).lines] == [
        ("purchase", "年度双边协商", 1000, 387_590),
        ("purchase", "省内绿色电力交易（电能量）", 200, 80_000),
        ("purchase", "偏差电量", 30, 12_600),
        ("purchase", "偏差结算差额资金", None, -1500),
        ("sale", "中长期交易", 1230, SALES_YUAN),
        ("sale", "偏差电量", None, 0),
    ]
    assert wrong(reconcile(file)) == DEVIATION_300


@pytest.mark.parametrize("name", ["scan.pdf", "photo.jpg", "scan.png"])
def test_a_scan_is_refused(retailer, tmp_path, name):
    Image.new("RGB", (600, 840), "white").save(tmp_path / name)
    assert "scan (扫描件)" in settle(retailer.workspace, "reconcile", tmp_path / name, status=1).output


def test_a_pdf_that_cannot_be_opened_is_refused(retailer, tmp_path):
    locked = write_pdf(tmp_path / "locked.pdf", [[HEADER, *BOUGHT]], encrypt="secret")
    cut = tmp_path / "cut.pdf"
    cut.write_bytes(write_pdf(cut, [[HEADER, *BOUGHT]]).read_bytes()[:900])
    for file in (locked, cut):
        assert (
            f"{file.name}: This is not a readable PDF" in settle(retailer.workspace, "reconcile", file, status=1).output
        )


@pytest.mark.parametrize(
    ("lines", "covered", "left_out"),
    [
        (BOUGHT, "purchase", "Sale side"),
        (without_totals(BOUGHT), "purchase", "Sale side"),
        (SOLD, "sale", "Purchase side"),
        ([row("0101", "零售交易", 1230, SALES_YUAN), row("0104", "偏差电量", 0, 0)], "sale", "Purchase side"),
    ],
)
def test_a_side_that_the_file_does_not_cover_is_left_out(retailer, reconcile, workbook, lines, covered, left_out):
    file = workbook([*TITLES, HEADER, *lines])
    assert {row["side"] for row in reconcile(file)} == {covered}
    assert f"{left_out} is not in the file" in settle(retailer.workspace, "reconcile", file).output


def test_a_side_printed_as_negative_agrees(reconcile, workbook):
    lines = [["购电侧"], ["合同电费", -1200, -467_590], ["偏差电费", -30, -12_300], ["差额资金", "", 1500]]
    assert wrong(reconcile(workbook([*TITLES, PLAIN, *lines, ["售电侧"], ["零售电费", 1230, SALES_YUAN]]))) == []


def replaced(lines, *new):
    codes = {cells[0]: cells for cells in new}
    return [*TITLES, HEADER, *(codes.get(cells[0], cells) for cells in without_totals(lines))]


def test_the_wrong_line_is_found_whichever_level_is_wrong(reconcile, workbook):
    leaf = reconcile(workbook(replaced(purchases(), row("0101020302", "绿电交易", 200, 80_300))))
    assert [(row["line"], row["computed_amount_yuan"]) for row in leaf if row["result"] != "agrees"] == [
        ("绿电交易", "80000.00")
    ]
    parents = row("01", "电量清分", 1230, 480_190), row("0101", "中长期交易", 1200, 467_890)
    rows = reconcile(workbook(replaced(purchases(), *parents)))
    assert [(row["line"], row["result"], row["difference_yuan"]) for row in rows if row["result"] != "agrees"] == [
        ("中长期交易", "wrong_sum", "300.00")
    ]


@pytest.mark.parametrize("unlisted", ["0101020302", "0104"])
def test_what_a_parent_does_not_list_is_still_compared(reconcile, workbook, unlisted):
    rows = reconcile(workbook(replaced([cells for cells in purchases() if cells[0] != unlisted])))
    assert (wrong(rows), billed(rows, "purchase")) == ([], 478_390)


def test_an_unknown_charge_under_a_broad_heading_is_not_hidden_in_its_neighbour(reconcile, workbook):
    file = workbook(replaced([*purchases(), row("0203", "辅助服务分摊", 0, 70)], row("02", "市场运营费用", 0, -1430)))
    assert wrong(reconcile(file)) == [("purchase", "", "unknown_name", "70.00")]
    assert [line.name for line in read_statement(file).lines if "deviation_fund" in line.line_types] == [
        "偏差结算差额资金"
    ]


@pytest.mark.parametrize(
    ("name", "yuan", "difference"),
    [
        ("绿电环境价值", 6000, None),
        ("绿电环境价值", 5000, None),
        ("绿电环境价值", 6300, "300.00"),
        ("1月绿电环境价值", 5000, "-1000.00"),
        ("绿电环境价值（2024年2月）", 6000, "1000.00"),
    ],
)
def test_green_value_is_that_of_the_month_or_of_the_month_before(reconcile, workbook, name, yuan, difference):
    green = [row("03", "权益和凭证交易", 200, yuan), row("0301", name, 200, yuan)]
    rows = reconcile(workbook([*FEBRUARY, HEADER, *without_totals(purchases()), *green]))
    assert wrong(rows) == ([("purchase", "environmental_value", "differs", difference)] if difference else [])


def test_green_value_is_not_missed_in_its_own_month_but_is_in_the_next(retailer, reconcile, workbook):
    january = settle(retailer.workspace, "reconcile", workbook([*TITLES, HEADER, *purchases()])).output
    assert "Every line agrees" in january
    assert "green value of 2024-01, 6,000.00 yuan, is not in the file" in january
    february = reconcile(workbook([*FEBRUARY, HEADER, *purchases()]))
    assert wrong(february) == [("purchase", "environmental_value", "not_billed", "-6000.00")]


def test_a_name_in_the_title_says_whose_it_is(reconcile, workbook):
    assert wrong(reconcile(workbook([[f"{NAME}2024年1月结算单"], TITLES[2], HEADER, *BOUGHT]))) == DEVIATION_300


def cells_of(file):
    return [
        value
        for sheet in openpyxl.load_workbook(file)
        for cells in sheet.values
        for value in cells
        if value is not None
    ]


def test_the_objection_sheet_has_the_differing_line_its_working_and_its_article(
    retailer, reconcile, workbook, tmp_path
):
    rows = reconcile(workbook([*TITLES, HEADER, *both_sides(300)]), "--out", tmp_path / "异议单.xlsx")
    assert wrong(rows) == DEVIATION_300
    cells = cells_of(tmp_path / "异议单.xlsx")
    assert [value for value in cells if not isinstance(value, str)] == [30, 420, 12_600, 30, 410, 12_300, 300]
    [(rule, formula)] = retailer.rows(
        "select rule, formula from statement_lines where line_type = 'deviation' and month = '2024-01-01'"
    )
    text = "\n".join(map(str, cells))
    assert [part for part in (rule, formula, NAME, "0104 偏差电量", "多收 300.00 元") if part not in text] == []
    assert "中长期" not in text


def test_the_statement_itself_is_never_written_over(retailer, workbook):
    file = workbook([*TITLES, HEADER, *BOUGHT])
    before = file.read_bytes()
    settle(retailer.workspace, "reconcile", file, "--out", file, status=1)
    assert file.read_bytes() == before


def test_it_speaks_chinese(retailer, workbook):
    output = settle(
        retailer.workspace, "reconcile", workbook([*TITLES, HEADER, *both_sides(0, 300)]), "--lang", "zh"
    ).output
    assert "结算单向 R 多付 300.00 元" in output


def test_a_line_taken_as_billed_is_never_said_to_agree(retailer, reconcile, workbook, tmp_path):
    taken = Settled(copy_workspace(retailer.workspace.root, tmp_path / "workspace"))
    with duckdb.connect(str(taken.workspace.warehouse)) as db:
        db.execute("update marts.statement_lines set status = 'as_billed' where line_type = 'deviation_fund'")
    file = workbook([*TITLES, HEADER, *purchases()])
    assert wrong(reconcile(file, on=taken)) == [("purchase", "deviation_fund", "as_billed", "0.00")]
    assert "taken as billed, and not checked: 1" in settle(taken.workspace, "reconcile", file).output
    settle(taken.workspace, "export", "--month", "2024-01", "--participant", "R", "--out", tmp_path / "out")
    assert any("not checked: 1" in str(value) for value in cells_of(tmp_path / "out" / "statement-2024-01-R.xlsx"))


def test_every_line_type_is_known_by_both_of_its_labels(retailer):
    vocabulary = Vocabulary()
    with open_warehouse(retailer.workspace) as db:
        labels = db.execute("select line_type, label_zh, label_en from dim_line_types").fetchall()
    printed = [(code, name) for code, *names in labels for name in (*names, "\n".join(names))]
    assert [(code, name) for code, name in printed if code not in vocabulary.meaning(name).line_types] == []


def test_an_account_number_or_the_company_says_whose_it_is(retailer, reconcile, workbook, tmp_path):
    customer = reconcile(workbook([TITLES[0], ["户号：0110023000010"], PLAIN, ["零售电费", 700, 279_795]]))
    assert [(row["participant_id"], row["result"]) for row in customer] == [("A", "agrees")]
    own = Settled(copy_workspace(retailer.workspace.root, tmp_path / "workspace"))
    own.workspace.settings_file.write_text(
        f'company = {{ name = "{NAME}", role = "retailer", market = "beijing" }}', encoding="utf-8"
    )
    assert wrong(reconcile(workbook([TITLES[0], TITLES[2], HEADER, *BOUGHT]), on=own)) == DEVIATION_300
