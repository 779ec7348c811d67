"""Deviation bands, prices and exemptions. Unless a test says otherwise, contracts and the auction are at 400."""

from decimal import Decimal

import pytest

from dagster_project.core.findings import Refusal
from tests.rules.market_builder import Market, figures, found, lines_of, row_of

# Against 1000 MWh: use, then the band and the price of the whole deviation in Beijing.
EDGES = [
    ("1050", 1, 400), ("1050.001", 2, 440), ("1150", 2, 440), ("1150.001", 3, 460), ("1400", 3, 460),
    ("1400.001", 4, 480), ("950", 1, 400), ("949.999", 2, 360), ("850", 2, 360), ("849.999", 3, 340),
    ("600", 3, 340), ("599.999", 4, 320), ("0", 4, 320),
]  # fmt: skip


def january():
    market = Market()
    market.auction()
    market.auction(market="tianjin")
    for used, _, _ in EDGES:
        market.user(f"E{used}", used, 1000)
    market.user("NO_CONTRACT", 10, 0)
    market.user("OVERSOLD", 10, 100)
    market.user("TAKER", 1130, 1000)
    market.contract("TAKER", 130, 900, seller="OVERSOLD", kind="transfer")
    market.user("PRICES", 420, 0)
    for mwh, price in [(100, 390), (300, 450), (0, 999)]:
        market.contract("PRICES", mwh, price)
    market.user("EXEMPT", 900, 1000)
    market.exempt("EXEMPT", 30, applied_on="2024-01-25")
    market.exempt("EXEMPT", -30, applied_on="2024-01-26")
    market.exempt("EXEMPT", 500, "negotiated")
    market.user("CAPPED", 1020, 1000)
    market.exempt("CAPPED", 500)
    market.party("AGENT", "grid_agent")
    market.contract("AGENT", 5000, 380)
    market.party("IDLE", "retailer")
    market.contract("IDLE", 100)
    market.user("TJ", 1200, 1000, market="tianjin")
    market.user("TJ_NO_CONTRACT", 10, 0, market="tianjin")
    for name, output in [("GIVER", 75), ("RECEIVER", 20)]:
        market.party(name, "generator", "tianjin")
        market.read(name, output)
    market.user("TJ_BUYER", 100, 0, market="tianjin")
    market.contract("TJ_BUYER", 100, 420, seller="GIVER", name="SOLD")
    market.contract("RECEIVER", 30, 350, seller="GIVER", kind="transfer", original_contract_id="SOLD")
    return market


@pytest.fixture(scope="module")
def settled(tmp_path_factory):
    market = january()
    # February has no auction result.
    market.user("UNPRICED", 110, 100, "2024-02")
    market.user("BALANCED", 100, 100, "2024-02")
    market.user("UNREAD", None, 100, "2024-02")
    market.contract("BALANCED", 100, month="2024-03")
    return market.settle(tmp_path_factory.mktemp("deviation"))


def slices(settled, participant, month="2024-01"):
    query = "select band, mwh, price_yuan_per_mwh from deviation_slices where participant_id = ? and month = ?"
    return sorted(settled.rows(query, participant, f"{month}-01"))


@pytest.mark.parametrize(("used", "band", "price"), EDGES)
def test_a_band_includes_its_upper_edge(settled, used, band, price):
    assert slices(settled, f"E{used}") == [(band, Decimal(used) - 1000, price)]


def test_tianjin_prices_each_slice_on_a_line_of_its_own(settled):
    query = "select reference, mwh, amount_yuan from statement_lines where participant_id = ? and line_type = ?"
    assert sorted(settled.rows(query, "TJ", "deviation")) == [("band 1", 50, 50 * 400), ("band 2", 150, 150 * 420)]


def test_without_a_contract_all_is_in_the_last_band(settled):
    assert slices(settled, "NO_CONTRACT") == [(4, 10, 480)]
    assert slices(settled, "TJ_NO_CONTRACT") == [(2, 10, 420)]


def test_giving_away_more_than_was_bought(settled):
    assert row_of(settled, "wholesale_settlements", "contract_mwh, contract_yuan", "OVERSOLD") == (-30, 40000 - 117000)
    assert slices(settled, "OVERSOLD") == [(4, 40, 480)]
    assert found(settled, "negative_contract_volume") == [("OVERSOLD", "2024-01")]


def test_transfers_and_empty_contracts_set_no_price(settled):
    assert row_of(settled, "wholesale_settlements", "average_price_yuan_per_mwh", "TAKER") == (400,)
    assert slices(settled, "PRICES") == [(1, 20, 450)]


def test_exemptions_add_up_whatever_their_sign_and_move_the_band(settled):
    columns = "exempt_mwh, exempt_yuan, deviation_mwh, deviation_yuan"
    assert row_of(settled, "wholesale_settlements", columns, "EXEMPT") == (-60, -24000, -40, -16000)
    assert row_of(settled, "wholesale_settlements", columns, "CAPPED") == (20, 8000, 0, 0)


def test_a_late_exemption_and_one_that_does_not_apply_are_named_by_line(settled):
    query = "select code, line from findings where code like 'exemption%' order by line"
    assert settled.rows(query) == [("exemption_applied_late", 3), ("exemption_not_applied", 4)]


def test_the_grid_agent_pays_only_its_contracts(settled):
    assert lines_of(settled, "AGENT") == {"agency_contract": 5000 * 380}


def test_a_retailer_without_users_under_uses_everything(settled):
    assert slices(settled, "IDLE") == [(4, -100, 320)]
    assert found(settled, "retailer_without_users") == [("IDLE", "2024-01")]


def test_a_generator_that_transfers_keeps_its_contract_and_pays_the_taker(settled):
    given = {"generator_contract": 42000, "generator_transfer": -10500, "generator_deviation": (75 - 70) * 400}
    assert lines_of(settled, "GIVER") == given
    assert lines_of(settled, "RECEIVER") == {"generator_transfer": 10500, "generator_deviation": (20 - 30) * 400}


def test_a_missing_auction_price_withholds_only_what_needs_it(settled):
    assert lines_of(settled, "UNPRICED", "2024-02")["deviation"] is None
    assert lines_of(settled, "UNPRICED", "2024-02")["wholesale_contract"] == 40000
    assert row_of(settled, "wholesale_settlements", "deviation_yuan", "BALANCED", "2024-02") == (0,)
    assert found(settled, "auction_price_missing") == [("UNPRICED", "2024-02")]


def test_a_missing_reading_is_not_under_use(settled):
    columns = "deviation_mwh, deviation_yuan"
    assert row_of(settled, "wholesale_settlements", columns, "UNREAD", "2024-02") == (None, None)
    assert lines_of(settled, "UNREAD", "2024-02")["deviation"] is None


def test_a_month_with_a_contract_and_no_reading_pays_the_contract_and_withholds_the_rest(settled):
    lines = lines_of(settled, "BALANCED", "2024-03")
    assert (lines["wholesale_contract"], lines["deviation"]) == (100 * 400, None)


def test_every_reading_is_priced_side_by_side(settled):
    query = """
        select deviation_bands, deviation_price, amount_yuan, is_chosen from reading_alternatives
        where participant_id = ? and line_type = 'deviation' and fund_sign is distinct from 'prose' order by all
    """
    marginal = 50 * 400 + 100 * 440 + 250 * 460
    assert {row[:3] for row in settled.rows(query, "E1400")} == {
        (bands, price, amount)
        for bands, amount in [("whole", 400 * 460), ("marginal", marginal)]
        for price in ("extreme", "average")
    }
    average = (100 * 390 + 300 * 450) // 400
    assert settled.rows(query, "PRICES")[2:] == [
        ("whole", "average", 20 * average, False),
        ("whole", "extreme", 20 * 450, True),
    ]


def test_tianjin_alone_over_two_years_with_its_own_first_quarter(tmp_path):
    market = Market()
    months = ["2022-03", "2022-04", "2023-01"]
    market.auction(*months, market="tianjin")
    for month in months:
        market.user("U", 1100, 1000, month, "tianjin")
    market.exempt("U", 10, month="2022-03")
    for up_to_rate, u1, u2 in [("0.03", 1, 1), ("", "1.2", "0.8")]:
        market.add("deviation_bands", market="tianjin", valid_from="2022-01", up_to_rate=up_to_rate, u1=u1, u2=u2)
    settled = market.settle(tmp_path)
    assert slices(settled, "U", "2022-03") == [(1, 30, 400), (2, 60, 480)]
    assert slices(settled, "U", "2022-04") == slices(settled, "U", "2023-01") == [(1, 50, 400), (2, 50, 420)]
    assert settled.rows("select * from deviation_funds") == []
    assert settled.codes("blocker") == set()


def test_marginal_edges_are_rounded_volumes(tmp_path):
    market = Market()
    market.auction()
    market.user("U", "120", "100.01")
    settled = market.settle(tmp_path, '[rules.beijing]\ndeviation_bands = "marginal"')
    # The edges are 5.0005 → 5.001 and 15.0015 → 15.002, and the deviation is 19.99.
    assert slices(settled, "U") == [figures(1, "5.001", 400), figures(2, "10.001", 440), figures(3, "4.988", 460)]


def test_a_ladder_that_leaves_large_deviations_unpriced_is_refused(tmp_path):
    market = Market()
    market.add("deviation_bands", market="beijing", valid_from="2025-01", up_to_rate="0.05", u1=1, u2=1)
    with pytest.raises(Refusal, match=r"deviation_bands\.csv, line 2: .*up_to_rate"):
        market.settle(tmp_path)
