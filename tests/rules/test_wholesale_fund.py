"""Beijing's deviation fund: a month for each situation. Contracts and the auction are at 400."""

import pytest

from tests.rules.market_builder import Market, figures, found, row_of

# A over-uses 10% at 440 and B under-uses 20% at 340; C, without a contract, pays 480 and takes B's rate.
USUAL = {"A": (1100, 1000), "B": (800, 1000), "C": (50, 0)}
USUAL_YUAN = 800000 + 100 * 440 - 200 * 340 + 50 * 480

# Each month's users as (used, bought), and the grid's payment.
MONTHS = {
    "2024-01": (USUAL, USUAL_YUAN + 2410),
    "2024-02": (USUAL, USUAL_YUAN - 1100),
    "2024-03": ({"A": (200, 100), "B": (300, 0), "C": (0, 0)}, 40000 + 400 * 480 + 400),
    "2024-04": ({"A": (100, 100), "B": (300, 0), "C": (100, 0)}, 40000 + 400 * 480 - 400),
    "2024-05": ({"A": (100, 100), "B": (100, 100), "C": (0, 0)}, 80007),
    "2024-06": ({"A": (90, 90), "B": (0, 0), "C": (0, 0)}, 40000),
    "2024-07": ({"A": (90, 90), "B": (0, 0), "C": (0, 0)}, "40000.01"),
    "2024-08": (USUAL, USUAL_YUAN // 2),
    "2024-09": (USUAL, None),
    "2024-10": ({**USUAL, "C": (None, 0)}, USUAL_YUAN),
    "2024-11": (dict.fromkeys("ABC", (101, 100)), "121200.02"),
    "2025-01": (USUAL, USUAL_YUAN + 2410),
    "2025-02": (USUAL, USUAL_YUAN + 2410),
    "2025-03": (USUAL, USUAL_YUAN + 2410),
}


@pytest.fixture(scope="module")
def settled(tmp_path_factory):
    market = Market()
    market.auction(*MONTHS)
    for month, (users, payment) in MONTHS.items():
        for name, (used, bought) in users.items():
            market.user(name, used, bought, month)
        if payment:
            market.add("grid_payments", month=month, amount_yuan=payment)
    market.add("monthly_readings", meter_id="NOBODYS", month="2025-02", kwh=1000)
    market.party("UNBOUND", "retail_user")
    market.read("UNBOUND", 1, "2025-03")
    return market.settle(tmp_path_factory.mktemp("fund"))


def column(settled, name, month):
    query = f"select {name} from deviation_fund_shares where month = ? order by participant_id"
    return tuple(value for (value,) in settled.rows(query, f"{month}-01"))


def fund(settled, columns, month):
    return settled.rows(f"select {columns} from deviation_funds where month = ?", f"{month}-01")[0]


@pytest.mark.parametrize("month", ["2024-01", "2025-01"])
def test_a_positive_fund_goes_by_one_less_the_rate(settled, month):
    assert column(settled, "share_base", month) == (81, 128, 32)
    assert column(settled, "share_yuan", month) == (810, 1280, 320)
    assert fund(settled, "fund_yuan, base_sum, substitute_rate", month) == figures(2410, 241, "0.2")


def test_a_negative_fund_goes_by_the_rate(settled):
    assert column(settled, "share_base", "2024-02") == (1, 8, 2)
    assert column(settled, "share_yuan", "2024-02") == (-100, -800, -200)


def test_the_other_reading_stands_beside_the_chosen_one(settled):
    # 2410 × (1, 8, 2) / 11 is 219.0909, 1752.7273 and 438.1818.
    assert column(settled, "other_share_yuan", "2024-01") == figures("219.09", "1752.73", "438.18")
    [formula] = row_of(settled, "(from statement_lines where line_type = 'deviation_fund')", "formula", "B")
    assert formula.endswith("= 1280.00 (fund_sign = formula); 1752.73 (fund_sign = prose)")


def test_with_no_rate_below_one_the_base_is_the_volume(settled):
    assert column(settled, "share_yuan", "2024-03") == (100, 300, 0)
    assert fund(settled, "basis, substitute_rate", "2024-03") == ("volume", None)


def test_where_every_base_is_zero_the_base_is_the_volume(settled):
    assert column(settled, "share_yuan", "2024-04") == (0, -300, -100)
    assert fund(settled, "basis, substitute_rate", "2024-04") == ("volume", 0)


def test_with_no_deviation_the_fund_stays_unallocated(settled):
    assert column(settled, "share_yuan", "2024-05") == (0, 0, 0)
    assert fund(settled, "unallocated_yuan", "2024-05") == (7,)
    assert (None, "2024-05") in found(settled, "fund_unallocated")


def test_a_fund_above_a_tenth_of_the_payment_is_withheld_whatever_its_sign(settled):
    assert fund(settled, "status, fund_yuan", "2024-06") == ("computed", 4000)
    assert found(settled, "fund_implausible") == [(None, "2024-07"), (None, "2024-08")]
    assert column(settled, "share_yuan", "2024-08") == (None, None, None)
    assert "whole_market" in settled.value("select min(message) from findings where code = 'fund_implausible'")


@pytest.mark.parametrize(("month", "code"), [("2024-09", "grid_payment_missing"), ("2024-10", "fund_waits_for_users")])
def test_a_missing_figure_withholds_every_share(settled, month, code):
    query = "select status from statement_lines where line_type = 'deviation_fund' and month = ?"
    assert settled.rows(query, f"{month}-01") == [("withheld",)] * 3
    assert found(settled, code) == [(None, month)]


def test_the_odd_fen_go_to_the_smaller_ids(settled):
    assert column(settled, "share_yuan", "2024-11") == figures("0.01", "0.01", 0)


@pytest.mark.parametrize("month", ["2025-02", "2025-03"], ids=["an unknown meter", "a user without a retailer"])
def test_energy_that_no_wholesale_user_has_puts_the_shares_alone_in_doubt(settled, month):
    query = "select distinct line_type from statement_lines where month = ? and status = 'provisional'"
    assert settled.rows(query, f"{month}-01") == [("deviation_fund",)]
    assert column(settled, "share_yuan", month) == column(settled, "share_yuan", "2025-01")
