"""`[company]`, and a solar owner that is settled from its ledgers alone."""

from decimal import Decimal

import pytest

from dagster_project.core.findings import Refusal
from tests.ledgers.books import US, book, company, filled
from tests.support.quick import quick_run
from tests.support.scenario import Settled

SOLAR = "样例光能有限公司"


def test_a_company_is_not_a_whole_market_unless_it_says_so(folder):
    assert not folder.settings(company()).workspace.settings.whole_market
    assert folder.settings("whole_market = true\n" + company()).workspace.settings.whole_market


def test_an_unknown_market_is_refused_at_its_line(folder):
    with pytest.raises(Refusal, match=r"line 4: company\.market: 'shanghai' is not one of"):
        folder.settings(company(market="shanghai")).check()


def test_a_solar_owner_is_settled_from_three_ledgers(folder):
    files = {
        "电站.xlsx": book("电站名称|装机容量(MW)|并网日期|关口表号\n样例南滩光伏电站|20|2021-12-01|K1"),
        "月报.xlsx": book("2026年生产月报\n月份|发电量(万千瓦时)|上网电量(万千瓦时)\n10月|215|210\n11月||"),
        "合同.xlsx": book(
            f"2026年\n合同编号|品种|购电方|签订日期|电价(元/兆瓦时)|10月(兆瓦时)\nS1|双边|{US}|2025-12-01|380|2000"
        ),
        "竞价.xlsx": book("月份|出清价(元/兆瓦时)\n2026-10|350"),
    }
    quick_run(filled(folder, files, company("generator", SOLAR, more='id = "PV"')).workspace)
    month = Settled(folder.workspace)
    # 100 MWh over the contract, at the lowest of the benchmark 359.8, the auction's 350 and its own 380.
    assert month.rows("select participant_id, metered_mwh, deviation_yuan from generator_deviations") == [
        ("PV", 2100, Decimal("35000.00"))
    ]
    assert not month.codes("blocker")
