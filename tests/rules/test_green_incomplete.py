"""Years that are not whole, and inputs that are missing: what needs them is withheld, and nothing else."""

from tests.rules.green_market import YEARS, contract, lines, months, named_by, numbers, settle_market, tiers

WITHHELD = (None, None)
HEATING = ["GA,grid_agent,jjj_green,jibei,,", "H,direct_user,jjj_green,jibei,heating,"]


def test_first_months_roll_over_and_clear_nothing(tmp_path):
    settled = settle_market(
        tmp_path,
        {"G": 1},
        {"G": months(2024, 100, 50)},
        [contract("B", "2024-01", "G", "X", 30, 320), contract("B", "2024-03", "G", "X", 30, 320)],
        green_years=YEARS + "2023,1200,,\n2024,1200,,",
    )
    assert tiers(settled, "G") == {
        (1, "guaranteed", 1): (90, 33300),
        (1, "bilateral", 1): (10, 3200),
        (2, "bilateral", 1): (20, 6400),
        (2, "guaranteed", 2): (30, 11100),
    }
    rollover = "select brought_forward_mwh, carried_forward_mwh from green_positions order by month"
    assert settled.rows(rollover) == [(0, 20), (20, 60)]
    assert settled.rows("select sum(open_mwh), sum(lapsed_mwh) from green_lots") == [(60, 0)]
    assert settled.rows("from green_refund_pools") == []
    # 2023 has no readings: it gets its guarantees, and needs neither α nor an excess price.
    assert settled.value("select sum(on_grid_mwh) from guaranteed_energy where year(month) = 2023") == 12 * 90
    assert not settled.codes("blocker")


def test_a_late_year_without_weights_keeps_its_pool(tmp_path):
    settled = settle_market(
        tmp_path,
        {"G": 1, "GONE": 1},
        {"G": months(2024, 150, 80, first=11), "GONE": months(2024, 130, 50, first=10)},
        [contract("O", "2024-12", "G", "X", 20, 250, "olympic")],
        meters="meter_id,participant_id,valid_from,valid_to\nM-G,G,2024-11-01,\nM-GONE,GONE,,2024-11-30",
    )
    assert tiers(settled, "G") == {
        (11, "guaranteed", 11): (90, 33300),
        (11, "excess", 11): (60, 18000),
        (12, "guaranteed", 12): (80, 29600),
        (13, "guaranteed", 12): (10, 3700),
        (13, "olympic", 12): (20, 5000),
        (13, "excess", 12): (-30, -9000),
    }
    # A generator whose meter ended in November is still cleared in December.
    assert lines(settled, "GONE", "2024-12") == {"year_end_delivery": 40 * 370, "year_end_excess": -40 * 300}
    assert settled.rows("select pool_yuan, unallocated_yuan from green_refund_pools") == [(30 * 70, 30 * 70)]
    assert settled.rows("from green_refunds") == []
    assert {"refund_unallocated", "green_year_starts_late"} <= settled.codes("warning")


def test_missing_prices_withhold_amounts_but_not_volumes(tmp_path):
    settled = settle_market(
        tmp_path,
        {"G": 1},
        {"G": {"2024-12": 150}},
        [contract("B", "2024-12", "G", "X", 40, 320)],
        green_years=YEARS + "2024,1200,2,",
        benchmark_prices=None,
    )
    assert tiers(settled, "G") == {
        (12, "guaranteed", 12): (90, None),
        (12, "bilateral", 12): (40, 12800),
        (12, "excess", 12): (20, None),
    }
    assert settled.rows("select bilateral_mwh, refund_yuan from green_refunds") == [(40, None)]
    for code in ("guaranteed_price_missing", "excess_price_missing", "refund_withheld"):
        assert named_by(settled, code) == {"G"}


def test_missing_alpha_withholds_only_the_refund(tmp_path):
    settled = settle_market(
        tmp_path,
        {"G": 1},
        {"G": {"2024-12": 150}, "H": {"2024-12": 40}},
        [contract("L", "2024-12", "G", "GA", 40, 50, "heating_listing")],
        HEATING,
        green_years=YEARS + "2024,1200,,300",
    )
    assert lines(settled, "G", "2024-12") == {
        "tier_guaranteed": 33300,
        "tier_heating": 2000,
        "tier_excess": 6000,
        "green_refund": None,
    }
    assert settled.codes("blocker") == {"alpha_missing"}


def test_missing_grid_generation_spares_green_contracts(tmp_path):
    settled = settle_market(
        tmp_path,
        {"G": 1, "NEW": 0},
        {"G": {"2024-01": 150}, "NEW": {"2024-01": 10}},
        [contract("C", "2024-01", "G", "X", 40, 400, "green")],
        grid_generation="month,technology,generation_mwh,on_grid_mwh\n2023-01,wind,1000,900",
    )
    assert tiers(settled, "G") == {
        (1, "green", 1): (40, 16000),
        (1, "guaranteed", 1): WITHHELD,
        (1, "excess", 1): WITHHELD,
    }
    assert tiers(settled, "NEW") == {(1, "excess", 1): (10, 3000)}
    assert named_by(settled, "grid_generation_missing") == {"G"}


def test_a_missing_reading_withholds_what_follows_from_it(tmp_path):
    settled = settle_market(
        tmp_path,
        {"G": 1, "LISTED": 1, "GIVER": 1},
        {
            "G": {"2024-10": 90, "2024-12": 200},
            "LISTED": months(2024, 90, 60, 200, first=10),
            "GIVER": months(2024, 90, 90, 90, first=10),
            "H": {"2024-10": 5, "2024-12": 5},
        },
        [
            contract("L", "2024-11", "LISTED", "GA", 40, 50, "heating_listing"),
            contract("B", "2024-10", "GIVER", "X", 10, 320),
            contract("T", "2024-10", "GIVER", "G", 10, 310, "transfer", "B"),
        ],
        HEATING,
    )
    known = {
        name: {key: row for key, row in tiers(settled, name).items() if row != WITHHELD} for name in ("G", "LISTED")
    }
    assert known["G"] == {(10, "guaranteed", 10): (90, 33300)}
    # November's guarantee stands ahead of the listing that cannot be cut, so it is still served.
    assert known["LISTED"] == {
        (10, "guaranteed", 10): (90, 33300),
        (11, "guaranteed", 11): (60, 22200),
        (12, "guaranteed", 11): (30, 11100),
    }
    assert named_by(settled, "heating_use_missing") == {"LISTED", "GA"}
    assert named_by(settled, "tiers_withheld") == {"G", "LISTED"}
    assert lines(settled, "GIVER", "2024-11") == {
        "tier_guaranteed": 33300,
        "transferred_contract": None,
        "transfer_payment": None,
    }
    assert settled.value("select pool_yuan from green_refund_pools") is None


def test_excess_price_is_estimated_and_a_loss_adds_nothing_to_the_pool(tmp_path):
    settled = settle_market(
        tmp_path,
        {"G": 1},
        {"G": {"2024-12": 150}},
        [
            contract("LOW", "2023-05", "G", "X", 5, "380.5"),
            contract("HIGH", "2023-06", "G", "X", 5, 390),
            contract("O", "2023-06", "G", "X", 5, 100, "olympic"),
            contract("B", "2024-12", "G", "X", 40, 200),
        ],
        green_years=YEARS + "2024,1200,,",
    )
    assert tiers(settled, "G")[12, "excess", 12] == numbers(20, "7610")
    assert settled.rows("select participant_id, refund_yuan from green_refunds") == [("G", 0)]
    assert "excess_price_estimated" in settled.codes("warning")
    assert not settled.codes("blocker")
