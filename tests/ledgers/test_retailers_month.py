"""A retailer's own ledgers and received statements, from the to-do list to a month closed with no override."""

import json
from decimal import Decimal
from pathlib import Path

import pytest
from click.testing import CliRunner

from dagster_project.cli.main import main
from dagster_project.closing.close import close_month
from dagster_project.pipeline import runner
from dagster_project.reports.todo import to_do_list
from tests.ingest.folder import Folder
from tests.ledgers.books import CUSTOMERS, NOV, OCT, PLAIN, US, WHOLESALE, A, book, company, filled
from tests.support.quick import quick_run
from tests.support.scenario import Settled, copy_workspace

pytestmark = pytest.mark.slow

CASE = Path(__file__).parents[1] / "cases" / "retailers-month"
RETAILER = "示例售电有限公司"
FUND = "select month, amount_yuan, status from statement_lines where line_type = 'deviation_fund' order by month"


def statement(fund, name=US, sign=1):
    return book(f"""
2026年10月结算单
市场主体名称：{name}
结算科目|结算电量(兆瓦时)|结算电费(元)
中长期交易|100|{sign * 39000}
偏差结算差额资金||{sign * fund}
""")


def settled(folder):
    quick_run(folder.workspace)
    return Settled(folder.workspace)


def check(folder, *options):
    return CliRunner().invoke(main, ["check", "-w", str(folder.root), *options], catch_exceptions=False)


def test_the_month_closes_as_billed(tmp_path, monkeypatch):
    monkeypatch.setenv("SETTLE_TODAY", "2026-12-10")
    monkeypatch.setattr(runner, "run", quick_run)
    folder = Folder(copy_workspace(CASE, tmp_path / "case").root)
    assert close_month(folder.workspace, OCT).overridden_blockers == 0
    month = Settled(folder.workspace)
    assert month.rows(FUND) == [(OCT, Decimal("-4315.80"), "as_billed"), (NOV, Decimal("-4202.21"), "as_billed")]
    # 2682 × 387.59 + 1118 × 391.11; the corrected meter has 488.7 MWh.
    wholesale = "select metered_mwh, contract_yuan from wholesale_settlements where month = ?"
    assert month.rows(wholesale, OCT) == [(Decimal("4345.5"), Decimal("1476777.36"))]
    for mart, owner in (("statements", "participant_id"), ("retailer_margins", "retailer_id")):
        billed = f"select as_billed_yuan from {mart} where {owner} = ? and month = ?"
        assert month.value(billed, RETAILER, OCT) == Decimal("-4315.80")
    explained = CliRunner().invoke(main, ["explain", RETAILER, "2026-10", "-w", str(folder.root)])
    assert "As billed under 偏差结算差额资金" in explained.stdout
    assert month.rows("from adjustments") == [] and not month.codes("blocker")


def test_a_statement_that_is_reissued_after_the_close_is_an_adjustment(folder, monkeypatch):
    """Under the edition of 2024, which lets a closed month's fund change."""
    monkeypatch.setattr(runner, "run", quick_run)
    files = {
        "批发.xlsx": book(WHOLESALE.replace("|150", "|0").replace("|50", "|0")),
        "价格.xlsx": PLAIN["价格.xlsx"],
        "用电.xlsx": book("月份|用电量(兆瓦时)\n2026-10|101"),
        "结算单/10月.xlsx": statement(-70),
        "rule_editions.csv": "market,valid_from,edition\nbeijing,2026-01,2024\n",
        "benchmark_prices.csv": "region,valid_from,price\nbeijing,2026-01,359.8\n",
    }
    close_month(filled(folder, files, company("direct_user")).workspace, OCT)
    again = settled(folder.put("结算单/更正/10月.xlsx", statement(-55)))
    assert again.rows("select line_type, amount_yuan, status from adjustments") == [("deviation_fund", 15, "as_billed")]
    assert "adjustments_not_final" not in again.codes("blocker")


@pytest.mark.parametrize(
    ("files", "expected"),
    [
        ({"statements/a.xlsx": statement(-70, sign=-1), "statements/b.xlsx": statement(-70)}, (-70, "as_billed")),
        ({"结算单/a.xlsx": statement(-70), "结算单/b.xlsx": statement(-71)}, (None, "withheld")),
        ({"结算单/a.xlsx": statement(-70, "样例售电公司")}, (None, "withheld")),
    ],
    ids=["twice, once with the other sign", "two that disagree", "another company's"],
)
def test_a_statement_is_taken_only_beyond_doubt(folder, files, expected):
    month = settled(filled(folder, PLAIN | files))
    assert month.rows(FUND) == [(OCT, *expected), (NOV, None, "withheld")]
    blocked = month.rows("select month from findings where code = 'fund_totals_missing' order by month")
    assert blocked == [(OCT,), (NOV,)][expected[0] is not None :]


def test_published_totals_win_over_the_statement(folder):
    totals = "month,fund_yuan,base_sum\n2026-10,0,1000\n"
    month = settled(filled(folder, PLAIN | {"结算单/a.xlsx": statement(-70), "deviation_fund_totals.csv": totals}))
    assert month.rows(FUND) == [(NOV, None, "withheld")]
    assert month.value("select share_yuan from deviation_fund_shares where month = ?", OCT) == 0


def test_each_month_lists_its_causes_once(folder):
    files = {
        "结算单/a.xlsx": statement(-70),
        "电量/11月.xlsx": book("2026年11月用电量(千瓦时)\n计量点编号|电量\nM1|118000"),
    }
    to_do = to_do_list(filled(folder, PLAIN | files).workspace)
    october, november = to_do.months
    assert (october.state, october.items, len(october.as_billed)) == ("complete", [], 1)
    assert {"批发.xlsx", "电量/10月.xlsx", "结算单/a.xlsx"} <= {
        file for own in october.present.values() for file in own
    }
    items = {item.code: item for item in november.items}
    assert november.state == "held_up" and set(items) == {"meter_without_data", "fund_totals_missing"}
    assert [finding.meter_id for finding in items["meter_without_data"].findings] == ["M2", "M3"]
    assert items["meter_without_data"].participant_count == 2
    assert (
        "结算单" in items["fund_totals_missing"].where.zh and items["fund_totals_missing"].holds_up == october.as_billed
    )
    assert not folder.workspace.warehouse.exists()


def test_check_never_says_that_nothing_can_be_run(folder):
    checked = check(filled(folder, PLAIN | {"电量/10月.xlsx": None, "电量/11月.xlsx": None}))
    assert checked.exit_code == 0 and "can be run" not in checked.stdout
    assert "Nothing could be settled" in checked.stdout and "Where to get it" in checked.stdout
    assert "客户.xlsx → retail_contracts, " in checked.stdout


def test_check_awaits_a_month_and_warns_of_a_negative_service_fee(folder, monkeypatch):
    monkeypatch.setenv("SETTLE_TODAY", "2027-02-10")
    january = book(WHOLESALE.replace("10月|11月", "2027年1月|2027年2月"))
    customers = book(
        CUSTOMERS.replace("固定价格|410", "价差分成|")
        .replace("偏差允许范围", "售电公司分成比例")
        .replace("±10%", "")
        .replace("±5%", "50%")
    )
    filled(folder, PLAIN | {"客户.xlsx": customers, "明年.xlsx": january})
    records = json.loads(check(folder, "--format", "json").stdout)
    warning, _ = [record for record in records if record["code"] == "negative_service_fee"]
    # 50% × (359.8 − 390)
    assert warning["participant_id"] == A and "-15.100" in warning["message"]
    states = {record["month"]: record["state"] for record in records if record["record"] == "month"}
    assert states == {"2026-10": "held_up", "2026-11": "held_up", "2027-01": "not_settled"}
