"""A workspace cut down to one generator gives that generator's whole-market figures from the published totals."""

import csv
from decimal import Decimal

import pytest

from dagster_project.core.database import open_warehouse
from tests.rules import green_years
from tests.rules.green_market import blockers, contract, lines, months, named_by, numbers, settle_market, tiers
from tests.support.scenario import copy_workspace, settle_tables

PART = "whole_market = false"
HANDED_ON = {
    "green_refund_pools": "published_green_totals",
    "heating_totals": "published_heating_totals",
    "transfer_deliveries": "published_transfer_deliveries",
}
LINES = """
    select month, line_type, reference, mwh, amount_yuan from statement_lines
    where participant_id = ? and line_type <> 'green_refund' order by all
"""
STATEMENT = """市场主体编号,结算月份,结算科目,结算金额
BILLED,2021-12,保障性收购电费,33300
BILLED,2021-12,差额收益返还,123.45
BILLED,2021-12,合同转让,100
"""


def cut_down(whole, name, folder):
    """Keeps one generator's rows; everyone else becomes an external counterparty."""
    inputs = folder / "inputs"
    copy_workspace(whole.workspace.inputs_dir, inputs)
    with (inputs / "meters.csv").open(encoding="utf-8") as listed:
        meters = {row["meter_id"] for row in csv.DictReader(listed) if row["participant_id"] == name}
    for file in list(inputs.glob("*.csv")):
        header, *rows = csv.reader(file.read_text(encoding="utf-8").splitlines())
        if file.stem == "participants":
            market = header.index("market")
            rows = [row if name in row else [*row[:market], "external", *row[market + 1 :]] for row in rows]
        elif file.stem not in ("green_years", "grid_generation", "benchmark_prices"):
            rows = [row for row in rows if {name, *meters} & set(row)]
        file.write_text("\n".join(map(",".join, [header, *rows])), encoding="utf-8")


def hand_on(whole, folder):
    (folder / "inputs").mkdir(parents=True, exist_ok=True)
    with open_warehouse(whole.workspace) as db:
        for mart, table in HANDED_ON.items():
            db.sql(f"from {mart}").write_csv(str(folder / "inputs" / f"{table}.csv"))


@pytest.mark.parametrize("name", ["W1", "W2"], ids=["taker", "giver"])
def test_published_totals_give_the_whole_market_figures(three_markets, tmp_path, name):
    cut_down(three_markets, name, tmp_path)
    hand_on(three_markets, tmp_path)
    alone = settle_tables(tmp_path, PART)
    assert alone.rows(LINES, name) == three_markets.rows(LINES, name)
    refund = "select refund_yuan from green_refunds where participant_id = ?"
    assert abs(alone.value(refund, name) - three_markets.value(refund, name)) <= Decimal("0.01")
    assert not alone.codes("blocker")


@pytest.fixture(scope="module")
def part(tmp_path_factory, built_once):
    """2017 has the totals of a whole market, 2021 a statement, 2022 and 2023 nothing, and 2024 typed totals.

    The last two each have a lister, a giver whose taker is elsewhere, and a plain seller, each with 150 MWh.
    """
    folder = tmp_path_factory.mktemp("part")
    (folder / "inputs" / "published_heating_totals").mkdir(parents=True)
    with open_warehouse(built_once("green-years", green_years.build).workspace) as db:
        handed_on = db.sql("from heating_totals where year(month) = 2017")
        handed_on.write_csv(str(folder / "inputs" / "published_heating_totals" / "2017.csv"))
    (folder / "inputs" / "statements").mkdir()
    (folder / "inputs" / "statements" / "december.csv").write_text(STATEMENT, encoding="utf-8")
    readings = {name: {"2017-01": 20} for name in "BC"} | {
        "EARLY_GIVER": months(2022, 90, 90),
        "BILLED": {"2021-12": 120},
    }
    contracts = [
        *(green_years.EQUAL_LISTINGS[name] for name in "BC"),
        contract("B", "2021-12", "BILLED", "X", 40, 320),
        contract("T", "2021-12", "BILLED", "TAKER", 10, 310, "transfer", "B"),
        contract("B", "2022-01", "EARLY_GIVER", "X", 10, 320),
        contract("T", "2022-01", "EARLY_GIVER", "TAKER", 10, 310, "transfer", "B"),
        contract("OWN", "2023-12", "TAKER", "RETAILER", 40, 50, "heating_listing"),
        contract("BARE", "2023-12", "TAKER", "GRID", 40, 50, "heating_listing"),
    ]
    for year in (2023, 2024):
        readings |= {f"{name}_{year}": {f"{year}-12": 150} for name in ("LISTER", "GIVER", "SELLER")}
        contracts += [
            contract("L", f"{year}-12", f"LISTER_{year}", "X", 40, 50, "heating_listing"),
            contract("B", f"{year}-12", f"GIVER_{year}", "X", 40, 320),
            contract("T", f"{year}-12", f"GIVER_{year}", "TAKER", 10, 310, "transfer", "B"),
            contract("S", f"{year}-12", f"SELLER_{year}", "X", 40, 320),
        ]
    return settle_market(
        folder,
        dict.fromkeys(readings, 1) | {"B": 0, "C": 0},
        readings | {"WARM_2023": {"2023-12": 30}, "WARM_2024": {"2024-12": 30}},
        contracts,
        [
            "TAKER,generator,external,,,",
            "RETAILER,retailer,jjj_green,jibei,,",
            "GRID,grid_agent,jjj_green,jibei,,",
            *(f"WARM_{year},retail_user,jjj_green,jibei,heating," for year in (2023, 2024)),
        ],
        PART,
        retail_contracts="""
            participant_id,month,retailer_id,contract_mwh,package,price
            WARM_2023,2023-12,RETAILER,30,fixed_price,300
            WARM_2024,2024-12,RETAILER,30,fixed_price,300
        """,
        published_heating_totals="month,heating_ratio,listing_price\n2024-12,0.666667,55",
        published_green_totals="year,pool_yuan,heating_mwh,bilateral_mwh\n2024,1000,100,100",
        published_transfer_deliveries="contract_id,origin_month,month,stage,mwh\nT,2024-12,2024-12,monthly,4",
    )


def test_equal_listings_are_cut_alone_as_in_the_whole_market(part):
    # 20 MWh over three listings leaves 2 kWh, for the two smaller ids.
    assert tuple(tiers(part, name)[1, "heating", 1][0] for name in "BC") == numbers("6.667", "6.666")


def test_without_totals_what_needs_the_market_is_withheld(part):
    assert blockers(part, 2023) == [
        ("GIVER_2023", 12, "refund_totals_missing"),
        ("GIVER_2023", 12, "transfer_delivery_missing"),
        ("GRID", 12, "heating_users_missing"),
        ("LISTER_2023", 12, "heating_totals_missing"),
        ("SELLER_2023", 12, "refund_totals_missing"),
    ]
    assert lines(part, "LISTER_2023", "2023-12")["tier_guaranteed"] == 33300
    assert lines(part, "LISTER_2023", "2023-12")["tier_heating"] is None
    assert lines(part, "GIVER_2023", "2023-12")["transfer_payment"] is None
    assert lines(part, "SELLER_2023", "2023-12") == {
        "tier_guaranteed": 33300,
        "tier_bilateral": 12800,
        "tier_excess": 6000,
        "green_refund": None,
    }
    assert part.rows("select month from green_clearing_account") == []


def test_what_only_the_exchange_can_compute_is_taken_as_billed(part):
    billed = lines(part, "BILLED", "2021-12")
    assert billed["green_refund"] == Decimal("123.45")
    assert billed["transferred_contract"] + billed["transfer_payment"] == 100
    assert blockers(part, 2021) == []


def test_an_unreported_transfer_may_be_delivered_in_any_later_month(part):
    assert lines(part, "EARLY_GIVER", "2022-02")["transferred_contract"] is None


def test_totals_as_a_person_would_type_them(part):
    assert tiers(part, "LISTER_2024")[12, "heating", 12] == numbers("26.667", "1333.35")
    giver = lines(part, "GIVER_2024", "2024-12")
    assert (giver["transferred_contract"], giver["transfer_payment"]) == (4 * 320, -4 * 310)
    assert named_by(part, "transfer_partly_reported", 2024) == {"GIVER_2024"}
    # The weights are 30, 2 × 26.667 and 40, of 2 × 100 + 100.
    refunds = part.rows("select refund_yuan from green_refunds where year = 2024 order by participant_id")
    assert refunds == [numbers(100), numbers("177.78"), numbers("133.33")]


def test_a_retailer_pays_for_its_own_heating_users_without_the_cut(part):
    assert lines(part, "RETAILER", "2023-12") == {
        "green_market_purchase": 40 * 50,
        "heating_above_contract": -10 * 50,
        "retail_energy_income": -30 * 300,
    }
    assert lines(part, "RETAILER", "2024-12")["heating_above_contract"] == 30 * 55
