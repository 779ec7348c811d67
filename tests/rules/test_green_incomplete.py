"""Years that are not whole, and inputs that are missing: what needs them is withheld, and nothing else."""

import pytest

from tests.rules import green_years
from tests.rules.green_market import blockers, lines, named_by, numbers, statuses, tiers

WITHHELD = (None, None)


@pytest.fixture(scope="module")
def settled(built_once):
    return built_once("green-years", green_years.build)


def test_books_that_open_late_are_provisional_until_the_lots_carried_in_are_given(settled):
    assert blockers(settled, 2008) == [
        ("CARRIES_NONE", 12, "opening_deliveries_missing"),
        ("SILENT", 11, "opening_lots_missing"),
    ]
    assert statuses(settled, "SILENT") == {11: "provisional", 12: "provisional"}
    assert statuses(settled, "CARRIES_NONE") == {11: "computed", 12: "provisional"}
    # December's refund is shared with projects whose books are in doubt.
    assert statuses(settled, "NEWLY_BUILT") == {11: "computed", 12: "provisional"}
    assert settled.rows("select participant_id from findings where code = 'opening_lots_unused'") == [("SILENT",)]


def test_lots_carried_in_are_served_first_and_earlier_excess_clears_the_year(settled):
    assert tiers(settled, "CARRIES") == {
        (11, "bilateral", 9): (30, 30 * 320),
        (11, "guaranteed", 10): (5, 5 * 360),
        (11, "guaranteed", 11): (65, 65 * 370),
        (12, "guaranteed", 11): (25, 25 * 370),
        (12, "guaranteed", 12): (75, 75 * 370),
        (13, "guaranteed", 12): (15, 15 * 370),
        (13, "excess", 12): (-15, -15 * 300),
    }
    rollover = "select brought_forward_mwh from green_positions where participant_id = 'CARRIES' order by month"
    assert settled.rows(rollover) == [(35,), (25,)]
    # 10 MWh of its excess are left, beside 20 each of SILENT and CARRIES_NONE.
    refunds = "select participant_id, bilateral_mwh, refund_yuan from green_refunds where year = 2008"
    assert settled.rows(refunds) == [("CARRIES", 15 + 30, 50 * 70)]


def test_the_giver_of_a_lot_carried_in_is_paid_on_its_delivery(settled):
    assert lines(settled, "OLD_GIVER", "2008-11") == {
        "tier_guaranteed": 33300,
        "transferred_contract": 30 * 330,
        "transfer_payment": -30 * 320,
    }


def test_first_months_roll_over_and_clear_nothing(settled):
    assert tiers(settled, "ROLLS") == {
        (1, "guaranteed", 1): (90, 33300),
        (1, "bilateral", 1): (10, 3200),
        (2, "bilateral", 1): (20, 6400),
        (2, "guaranteed", 2): (30, 11100),
    }
    rollover = "select brought_forward_mwh, carried_forward_mwh from green_positions where year(month) = 2009"
    assert sorted(settled.rows(rollover)) == [(0, 20), (20, 60)]
    left = "select sum(open_mwh), sum(lapsed_mwh) from green_lots where participant_id = 'ROLLS'"
    assert settled.rows(left) == [(60, 0)]
    assert settled.rows("select year from green_refund_pools where year = 2009") == []
    assert blockers(settled, 2009) == []


def test_a_year_without_readings_gets_its_guarantees_and_needs_no_price(settled):
    assert settled.value("select sum(on_grid_mwh) from guaranteed_energy where year(month) = 2015") == 12 * 90
    assert blockers(settled, 2015) == []


def test_a_year_without_weights_keeps_its_pool(settled):
    assert tiers(settled, "LATE") == {
        (11, "guaranteed", 11): (90, 33300),
        (11, "excess", 11): (60, 18000),
        (12, "guaranteed", 12): (80, 29600),
        (13, "guaranteed", 12): (10, 3700),
        (13, "olympic", 12): (20, 5000),
        (13, "excess", 12): (-30, -9000),
    }
    # A generator whose meter ended in November is still cleared in December.
    assert lines(settled, "GONE", "2010-12") == {"year_end_delivery": 40 * 370, "year_end_excess": -40 * 300}
    pool = "select pool_yuan, unallocated_yuan from green_refund_pools where year = 2010"
    assert settled.rows(pool) == [(30 * 70, 30 * 70)]
    assert settled.rows("select participant_id from green_refunds where year = 2010") == []
    assert named_by(settled, "refund_unallocated", 2010) == {None}


def test_missing_prices_withhold_amounts_but_not_volumes(settled):
    assert tiers(settled, "NO_PRICE") == {
        (12, "guaranteed", 12): (90, None),
        (12, "bilateral", 12): (40, 12800),
        (12, "excess", 12): (20, None),
    }
    assert settled.rows("select bilateral_mwh, refund_yuan from green_refunds where year = 2011") == [(40, None)]
    codes = ("excess_price_missing", "guaranteed_price_missing", "refund_withheld")
    assert blockers(settled, 2011) == [("NO_PRICE", 12, code) for code in codes]


def test_missing_alpha_withholds_only_the_refund(settled):
    assert lines(settled, "NO_ALPHA", "2012-12") == {
        "tier_guaranteed": 33300,
        "tier_heating": 2000,
        "tier_excess": 6000,
        "green_refund": None,
    }
    assert blockers(settled, 2012) == [("NO_ALPHA", 12, "alpha_missing")]


def test_missing_grid_generation_spares_green_contracts(settled):
    known = {key: row for key, row in tiers(settled, "NO_GRID").items() if row != WITHHELD}
    assert known == {(1, "green", 1): (40, 16000)}
    assert tiers(settled, "NO_GRID")[1, "guaranteed", 1] == WITHHELD
    assert tiers(settled, "NO_PLANT") == {(1, "excess", 1): (10, 3000)}


def test_a_missing_guarantee_is_one_blocker_a_month_with_both_remedies(settled):
    withheld = [("NO_GRID", 1), ("NO_GRID", 2), ("NO_RATE", 1), ("OWN_ENERGY", 2)]
    assert blockers(settled, 2013) == [(*whose, "grid_generation_missing") for whose in withheld]
    for (message,) in settled.rows("select message from findings where code = 'grid_generation_missing'"):
        assert "generator_guarantees" in message and "grid_generation" in message


@pytest.mark.parametrize(
    ("name", "month", "mwh"),
    [("OWN_HOURS", 1, 117), ("OWN_ENERGY", 1, "77.7"), ("OWN_ONLY", 1, 60), ("STAYER", 12, 72)],
    ids=["120 h less 2.5%", "energy", "no hours for the year", "80 h at the grid's rate"],
)
def test_a_generator_gives_its_own_guarantee(settled, name, month, mwh):
    [volume] = numbers(mwh)
    assert tiers(settled, name)[month, "guaranteed", month] == (volume, volume * 370)


def test_a_month_that_its_own_guarantees_leave_out_is_withheld_not_zero(settled):
    assert statuses(settled, "OWN_ONLY") == {1: "computed", 2: "withheld"}
    assert tiers(settled, "OWN_ONLY")[2, "guaranteed", 2] == WITHHELD


def test_a_missing_reading_withholds_what_follows_from_it(settled):
    def known(name):
        return {key: row for key, row in tiers(settled, name).items() if row != WITHHELD}

    assert known("UNREAD") == {(10, "guaranteed", 10): (90, 33300)}
    # November's guarantee stands ahead of the listing that cannot be cut, so it is still served.
    assert known("LISTED") == {
        (10, "guaranteed", 10): (90, 33300),
        (11, "guaranteed", 11): (60, 22200),
        (12, "guaranteed", 11): (30, 11100),
    }
    assert named_by(settled, "heating_use_missing", 2014) == {"LISTED", "GA"}
    assert named_by(settled, "tiers_withheld", 2014) == {"UNREAD", "LISTED"}
    assert lines(settled, "GIVER", "2014-11") == {
        "tier_guaranteed": 33300,
        "transferred_contract": None,
        "transfer_payment": None,
    }
    assert settled.value("select pool_yuan from green_refund_pools where year = 2014") is None


def test_excess_price_is_estimated_and_a_loss_adds_nothing_to_the_pool(settled):
    assert tiers(settled, "ESTIMATED")[12, "excess", 12] == numbers(20, "7610")
    assert lines(settled, "ESTIMATED", "2016-12")["green_refund"] == 0
    assert "excess_price_estimated" in settled.codes("warning")
    assert blockers(settled, 2016) == []


def test_doubt_about_a_taker_reaches_its_giver_from_the_transfer_on(settled):
    assert lines(settled, "WAITING", "2019-03")["transferred_contract"] == 10 * 320
    assert statuses(settled, "WAITING") == {1: "computed", 2: "provisional", 3: "provisional"}


def test_doubt_reaches_a_clearing_after_the_last_month_and_every_refund(settled):
    assert statuses(settled, "LEAVER") == {1: "provisional", 2: "provisional", 12: "provisional"}
    doubted = "select line_type from statement_lines where participant_id = 'STAYER' and status = 'provisional'"
    assert settled.rows(doubted) == [("green_refund",)]


def test_a_listing_is_not_cut_for_good_while_heating_energy_may_be_missing(settled):
    assert named_by(settled, "listings_without_heating_users", 2020) == {"UNHEATED"}
    assert statuses(settled, "UNHEATED")[1] == "provisional"
    assert lines(settled, "CUT", "2020-03")["tier_heating"] == 30 * 50
    assert named_by(settled, "heating_cut_waits_for_users", 2020) == {"CUT"}
    assert [statuses(settled, "CUT")[month] for month in (2, 3, 4)] == ["computed", "provisional", "provisional"]
    assert statuses(settled, "REFUNDED") == {12: "provisional"}


def test_a_refund_pool_of_a_market_without_buyers_gets_a_warning(settled):
    years = settled.rows("select year(month) from findings where code = 'refund_without_buyers'")
    assert (2010,) in years and (2020,) not in years
