"""A workspace cut down to one participant, with the exchange's published totals, against the whole market."""

import csv
from decimal import Decimal

import pytest

from tests.rules.market_builder import Market, as_csv, found, lines_of, row_of
from tests.support.scenario import settle_tables, write_tables

PART = "whole_market = false"
# A retailer's customer may leave for another, whose charges are not this workspace's to know.
OWN = """
    list_contains($1, participant_id) and (participant_id, month) not in (
        select participant_id, month from retail_settlements where not list_contains($1, retailer_id)
    )
"""
LINES = f"""
    select participant_id, month, line_type, reference, amount_yuan from statement_lines
    where {OWN} and {{}} order by all
"""


def exported(whole, **queries):
    """Input files as text, each from a header and a query."""
    return {
        table: as_csv([dict(zip(header.split(","), row, strict=True)) for row in whole.rows(query)])
        for table, (header, query) in queries.items()
    }


def cut_down(whole, kept):
    """The rows of the kept participants, with everyone else external."""
    tables = {
        file.stem: list(csv.DictReader(file.read_text(encoding="utf-8").splitlines()))
        for file in whole.workspace.inputs_dir.glob("*.csv")
    }
    meters = {row["meter_id"] for row in tables["meters"] if row["participant_id"] in kept}
    owners = ("participant_id", "seller_id", "buyer_id")
    own = {
        name: [row for row in tables[name] if row.get("meter_id") in meters or {*map(row.get, owners)} & {*kept}]
        for name in ("meters", "meter_readings", "monthly_readings", "contracts", "retail_contracts", "exemptions")
    }
    own["participants"] = [
        row if row["participant_id"] in kept else row | {"market": "external"} for row in tables["participants"]
    ]
    own |= {name: tables[name] for name in ("auction_results", "benchmark_prices")}
    return {name: as_csv(rows) for name, rows in own.items() if rows}


def published(whole, kept):
    totals = "fund_yuan,base_sum,substitute_rate,basis"
    sides = "seller_side_mwh,buyer_side_mwh"
    return exported(
        whole,
        deviation_fund_totals=(f"month,{totals}", f"select strftime(month, '%Y-%m'), {totals} from deviation_funds"),
        green_volumes=(
            f"contract_id,month,{sides}",
            f"""select contract_id, strftime(month, '%Y-%m'), {sides} from green_certificates
            where list_has_any({kept}, [seller_id, buyer_id])""",
        ),
    )


@pytest.mark.slow
@pytest.mark.parametrize("kept", [["BR1", "BC1", "BC2", "BC3"], ["BU2"], ["BG1"]], ids=lambda kept: kept[0])
def test_one_participant_gets_its_whole_market_figures(three_markets, tmp_path, kept):
    write_tables(tmp_path, **cut_down(three_markets, kept))
    part = settle_tables(tmp_path, PART, **published(three_markets, kept))
    exact = LINES.format("line_type <> 'deviation_fund'")
    assert part.rows(exact, kept) == three_markets.rows(exact, kept) != []
    shares = LINES.format("line_type = 'deviation_fund' and abs(amount_yuan) > 0.01")
    for own, whole in zip(part.rows(shares, kept), three_markets.rows(shares, kept), strict=True):
        assert own[:4] == whole[:4]
        assert abs(own[4] - whole[4]) <= Decimal("0.01")
    blockers = f"select message from findings where severity = 'blocker' and (participant_id is null or {OWN})"
    assert part.rows(blockers, kept) == []


@pytest.fixture(scope="module")
def one_user(tmp_path_factory):
    """A user with a contract of 1000 MWh at 400, and the totals that it was given in each month."""
    months = {
        "2024-01": (1100, None),
        "2024-02": (1100, {"base_sum": 243, "other_base_sum": 8}),
        "2024-03": (2000, {"base_sum": 2500}),
        "2024-04": (2000, {"base_sum": 2500, "substitute_rate": "0.5"}),
        "2024-05": (2000, {"base_sum": 4000, "basis": "volume"}),
        "2024-06": (1100, {"base_sum": 80}),
    }
    market = Market()
    market.auction(*months)
    for month, (used, totals) in months.items():
        market.user("U", used, 1000, month)
        if totals:
            market.add("deviation_fund_totals", month=month, fund_yuan=200, **totals)
    market.contract("U", 10, kind="green", name="G", environmental_price=30)
    return market.settle(tmp_path_factory.mktemp("one-user"), PART)


def shares(settled, month):
    return row_of(settled, "deviation_fund_shares", "share_yuan, other_share_yuan", "U", month)


def test_without_totals_the_share_and_the_certificates_are_withheld(one_user):
    lines = lines_of(one_user, "U")
    assert (lines["deviation_fund"], lines["environmental_value"], lines["deviation"]) == (None, None, 90 * 440)
    assert found(one_user, "fund_totals_missing") == [(None, "2024-01")]
    assert found(one_user, "green_volume_missing") == [("U", "2024-01")]


def test_a_share_is_its_rounded_proportion(one_user):
    assert shares(one_user, "2024-02") == (Decimal("66.67"), 25)  # 200 × 81 / 243, and 200 × 1 / 8


def test_a_rate_of_one_takes_the_published_substitute(one_user):
    assert shares(one_user, "2024-04") == (200 * 250 // 2500, None)


def test_a_month_split_by_volume(one_user):
    assert shares(one_user, "2024-05") == (200 * 1000 // 4000, None)


def test_totals_that_cannot_give_the_share_withhold_it(one_user):
    assert shares(one_user, "2024-03") == shares(one_user, "2024-06") == (None, None)
    assert found(one_user, "fund_totals_unusable") == [("U", "2024-03"), ("U", "2024-06")]
