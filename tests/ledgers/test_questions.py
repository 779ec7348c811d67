"""Doubt about a ledger is a question that names its file and line. It is never a guess."""

import pytest

from tests.ledgers.books import (
    CUSTOMERS,
    NOVEMBER,
    OCTOBER,
    PLAIN,
    PLANT,
    US,
    VOLUMES,
    WHOLESALE,
    A,
    B,
    book,
    company,
    filled,
)

UNTITLED = f"客户名称|月份|电量(兆瓦时)\n{A}|2026-12|90"
TOTAL_ONLY = (
    f"合同编号|类型|售方|电量(兆瓦时)|电价(元/兆瓦时)|开始日期|结束日期\nC9|双边|{PLANT}|1200|390|2026-01-01|2026-12-31"
)
DOUBTS = {
    "a second month below": ("电量/10月.xlsx", f"{OCTOBER}11月\n{A}|M1|118000", 4, "belong with those above"),
    "volumes or readings": ("x.xlsx", UNTITLED, 1, "Does this sheet hold"),
    "no year": ("零售.xlsx", VOLUMES.replace("2026年", ""), 4, "Which year"),
    "no month": ("电量/x.xlsx", OCTOBER.replace("2026年10月", ""), 2, "of which month"),
    "title and name disagree": ("电量/11月.xlsx", NOVEMBER.replace("11月", "10月"), 2, "Which month is this"),
    "no unit": ("零售.xlsx", VOLUMES.replace("单位：兆瓦时", "内部资料"), 3, "names no unit"),
    "a total for several months": ("x.xlsx", TOTAL_ONLY, 2, "spread over its months"),
    "a term that is not known": ("客户.xlsx", CUSTOMERS.replace("偏差允许范围", "偏差条款甲"), 2, "Which term"),
    "a customer's name nearly": ("零售.xlsx", VOLUMES.replace(A, "样例甲食品公司"), 4, f"the same as '{A}'"),
    "the company's name nearly": ("批发.xlsx", WHOLESALE.replace(US, "样例售电公司", 1), 4, "letter for letter"),
    "a volume outside the terms": ("零售.xlsx", VOLUMES.replace("|/|", "|70|"), 5, "no ledger gives its package"),
    "another customer's meter": ("电量/10月.xlsx", OCTOBER.replace(A, B), 3, "Whose is the meter M1"),
    "one customer in two rows": ("零售.xlsx", f"{VOLUMES}{A}|100||", 6, "on top of the same one"),
    "a contract called 合计": ("批发.xlsx", WHOLESALE.replace("C1", "合计"), 4, "filled in like the others"),
    "a bad cell": ("批发.xlsx", WHOLESALE.replace("|390|", "|待定|"), 4, "待定"),
    "a void contract": (
        "批发.xlsx",
        WHOLESALE.replace("|11月", "|11月|状态").replace("|50", "|50|作废"),
        5,
        "Does this row count",
    ),
    "months over a year's end": ("零售.xlsx", VOLUMES.replace("10月|11月", "12月|1月"), 3, "Which year is each month"),
    "headings that are not known": (
        "批发.xlsx",
        WHOLESALE.replace("合同编号|交易品种|售方|购方", "甲|乙|丙|丁"),
        3,
        "which columns",
    ),
}


def errors(folder):
    return [finding for finding in folder.findings if finding.severity == "error"]


@pytest.mark.parametrize(("file", "text", "line", "words"), DOUBTS.values(), ids=DOUBTS)
@pytest.mark.usefixtures("read_or_checked")
def test_a_doubt_is_one_error_at_its_line(folder, file, text, line, words):
    [error] = errors(filled(folder, PLAIN | {file: book(text)}))
    assert (error.file, error.line) == (file, line) and words in error.message


@pytest.mark.parametrize(("table", "retail_rows"), [("retail_contracts", 4), ("none", 3)])
@pytest.mark.usefixtures("read_or_checked")
def test_a_source_answers_the_question(folder, table, retail_rows):
    filled(folder, PLAIN | {"x.xlsx": book(UNTITLED)}, company(more=f'[[source]]\nfiles = "x.xlsx"\ntable = "{table}"'))
    assert folder.findings == [] and len(folder.rows("retail_contracts")) == retail_rows


@pytest.mark.usefixtures("read_or_checked")
def test_a_volume_that_is_said_to_be_each_months_runs_from_start_to_end(folder):
    assert not errors(filled(folder, PLAIN | {"x.xlsx": book(TOTAL_ONLY.replace("|电量", "|每月电量"))}))
    assert [row["mwh"] for row in folder.rows("contracts", contract_id="C9")] == [1200] * 12


@pytest.mark.usefixtures("read_or_checked")
def test_copies_and_other_business_are_left_out_with_a_word(folder):
    strays = {
        "备份/批发.xlsx": book(WHOLESALE.replace("390", "380")),
        "回款.xlsx": book(f"2026年电费回款台账\n客户名称|10月|11月\n{A}|41000|48000"),
        "通讯录.xlsx": book(f"客户名称|联系人|电话\n{A}|张|13800000000"),
    }
    filled(folder, PLAIN | strays)
    assert {(finding.severity, finding.code, finding.file) for finding in folder.findings} == {
        ("warning", "unrecognised_file", name) for name in strays
    }
    assert {row["price"] for row in folder.rows("contracts")} == {390, 395}


@pytest.mark.usefixtures("read_or_checked")
def test_without_a_company_a_ledger_asks_for_one_and_stops_nothing(folder):
    filled(folder, {"客户.xlsx": PLAIN["客户.xlsx"]}, settings="")
    assert folder.codes() == ["ledger_question"] and not errors(folder)
    assert "[company]" in folder.findings[0].message and folder.rows("meters") == []


def test_several_prices_of_a_month_need_their_volumes(folder):
    filled(folder, PLAIN | {"价格.xlsx": book("月份|出清价(元/兆瓦时)\n2026-10|392\n2026-10|380")})
    assert [(error.code, error.line) for error in errors(folder)] == [
        ("auction_volume_missing", line) for line in (2, 3)
    ]
