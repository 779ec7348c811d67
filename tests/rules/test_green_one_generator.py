"""A workspace cut down to one generator gives that generator's whole-market figures from the published totals."""

import csv
from decimal import Decimal

import pytest

from dagster_project.core.database import open_warehouse
from tests.rules.green_market import contract, lines, named_by, numbers, settle_market, tiers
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


def test_equal_listings_are_cut_alone_as_in_the_whole_market(tmp_path):
    def settle(folder, names, **options):
        listings = [contract(f"L{name}", "2024-01", name, "X", 10, 50, "heating_listing") for name in names]
        readings = {name: {"2024-01": 20} for name in [*names, *options.pop("users", "")]}
        heating = ["H,direct_user,jjj_green,jibei,heating,"]
        return settle_market(folder, dict.fromkeys(names, 0), readings, listings, heating, **options)

    whole = settle(tmp_path / "whole", "ABC", users="H")
    hand_on(whole, tmp_path / "part")
    part = settle(tmp_path / "part", "BC", settings=PART)
    # 20 MWh over three listings leaves 2 kWh, for the two smaller ids.
    assert tuple(tiers(part, name)[1, "heating", 1][0] for name in "BC") == numbers("6.667", "6.666")


@pytest.fixture
def december(tmp_path):
    """A lister, a giver whose taker is elsewhere, and a plain seller, each with 150 MWh."""
    generators = {"LISTER": 1, "GIVER": 1, "SELLER": 1}
    contracts = [
        contract("L", "2024-12", "LISTER", "X", 40, 50, "heating_listing"),
        contract("B", "2024-12", "GIVER", "X", 40, 320),
        contract("T", "2024-12", "GIVER", "TAKER", 10, 310, "transfer", "B"),
        contract("S", "2024-12", "SELLER", "X", 40, 320),
    ]
    readings = {name: {"2024-12": 150} for name in generators}
    taker = ["TAKER,generator,external,,,"]
    return lambda **tables: settle_market(tmp_path, generators, readings, contracts, taker, PART, **tables)


def test_without_totals_what_needs_the_market_is_withheld(december):
    settled = december()
    assert named_by(settled, "heating_totals_missing") == {"LISTER"}
    assert named_by(settled, "transfer_delivery_missing") == {"GIVER"}
    assert named_by(settled, "refund_totals_missing") == {"GIVER", "SELLER"}
    assert lines(settled, "LISTER", "2024-12")["tier_guaranteed"] == 33300
    assert lines(settled, "LISTER", "2024-12")["tier_heating"] is None
    assert lines(settled, "GIVER", "2024-12")["transfer_payment"] is None
    assert lines(settled, "SELLER", "2024-12") == {
        "tier_guaranteed": 33300,
        "tier_bilateral": 12800,
        "tier_excess": 6000,
        "green_refund": None,
    }
    assert settled.rows("from green_clearing_account") == []


def test_totals_as_a_person_would_type_them(december):
    settled = december(
        published_heating_totals="month,heating_ratio\n2024-12,0.666667",
        published_green_totals="year,pool_yuan,heating_mwh,bilateral_mwh\n2024,1000,100,100",
        published_transfer_deliveries="contract_id,origin_month,month,stage,mwh\nT,2024-12,2024-12,monthly,4",
    )
    assert tiers(settled, "LISTER")[12, "heating", 12] == numbers("26.667", "1333.35")
    giver = lines(settled, "GIVER", "2024-12")
    assert (giver["transferred_contract"], giver["transfer_payment"]) == (4 * 320, -4 * 310)
    # The weights are 30, 2 × 26.667 and 40, of 2 × 100 + 100.
    refunds = settled.rows("select refund_yuan from green_refunds order by participant_id")
    assert refunds == [numbers(100), numbers("177.78"), numbers("133.33")]
