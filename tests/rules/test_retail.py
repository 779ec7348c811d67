"""Retail packages, shared deviation cost and margins. The benchmark and the auction are at 400."""

from decimal import Decimal

import pytest

from dagster_project.core.findings import Refusal
from tests.rules.market_builder import Market, figures, found, lines_of, row_of

TOLERANT = {"price": 400, "over_tolerance": "0.05", "under_tolerance": "-0.1", "u1": "1.2", "u2": "0.9"}


def tianjin(market):
    market.customer("AT_EDGE", "T", 105, 100, "fixed_price", **TOLERANT)
    market.customer("OVER", "T", 115, 100, "fixed_price", **TOLERANT)
    market.customer("UNDER", "T", 70, 100, "fixed_price", **TOLERANT)
    market.customer("NO_TERMS", "T", 200, 100, "fixed_price", price=480)
    for name, spread in [("SPREAD", 15), ("CEILING", 200), ("FLOOR", -200)]:
        market.customer(name, "T", 10, 10, "fixed_spread", spread=spread)
    market.contract("T", 520, 380)
    market.customer("STACKED", "T2", 150, 100, "fixed_price", **TOLERANT)
    market.exempt("STACKED", 30)
    market.exempt("STACKED", 40, "negotiated", applied_on="2024-02-01")
    market.contract("T2", 160)


def beijing(market):
    """B buys 1000 MWh at 380 and under-uses 100 at 380 × 0.9, which costs 3800 more than at its average."""
    market.customer("FEE", "B", 300, 360, "fixed_fee", service_fee=5, deviation_share="0.5")
    market.customer("SHARE", "B", 300, 330, "spread_share", share_ratio="0.5", fee_cap=12, deviation_share=1)
    market.customer("BOTH", "B", 300, 310, "fee_and_share", service_fee=2, share_ratio="0.1", fee_floor=6)
    market.contract("B", 1000, 380)
    market.add("grid_payments", month="2024-01", amount_yuan=380000 - 34200 + 90)


@pytest.fixture(scope="module")
def settled(tmp_path_factory):
    market = Market()
    market.auction()
    market.auction(market="tianjin")
    tianjin(market)
    beijing(market)
    market.party("UNBOUND", "retail_user")
    market.read("UNBOUND", 10)
    return market.settle(tmp_path_factory.mktemp("retail"))


def charges(settled, user):
    return row_of(settled, "retail_settlements", "price_yuan_per_mwh, energy_yuan, deviation_yuan", user)


@pytest.mark.parametrize(
    ("user", "expected"),
    [
        ("AT_EDGE", (400, 42000, 0)),
        ("OVER", (400, 46000, 10 * 80)),
        ("UNDER", (400, 28000, 20 * 40)),
        ("NO_TERMS", (480, 96000, 0)),
        ("SPREAD", (395, 3950, 0)),
        ("CEILING", (480, 4800, 0)),
        ("FLOOR", (320, 3200, 0)),
        ("FEE", (385, 115500, 3800 * 60 // 100 // 2)),
        ("SHARE", (390, 117000, (12 - 10) * 30)),
        ("BOTH", (386, 115800, 0)),
    ],
)
def test_packages(settled, user, expected):
    assert charges(settled, user) == expected


def test_only_the_approved_exemption_reaches_the_retailer_even_against_it(settled):
    assert row_of(settled, "retail_settlements", "exempt_mwh, deviation_mwh", "STACKED") == (50, 0)
    assert row_of(settled, "wholesale_settlements", "exempt_mwh, deviation_mwh", "T2") == (30, -40)
    assert found(settled, "exemption_applied_late") == [("STACKED", "2024-01")]


def test_a_margin_is_income_less_every_wholesale_payment(settled):
    income, cost = 115500 + 117000 + 115800 + 1140 + 60, 380000 - 34200 + 90
    columns = "income_yuan, cost_yuan, margin_yuan"
    assert row_of(settled, "retailer_margins", columns, "B", by="retailer_id") == (income, cost, income - cost)
    third = Decimal("115296.67")
    assert row_of(settled, "customer_margins", "cost_yuan, margin_yuan", "FEE") == (third, 115500 + 1140 - third)


def test_a_retailers_statement_sums_to_its_margin(three_markets):
    margins = three_markets.rows("select retailer_id, month, margin_yuan from retailer_margins order by all")
    assert len(margins) == 4 * 12
    assert margins == three_markets.rows("""
        select participant_id, month, -sum(amount_yuan) from statement_lines
        where participant_id in (select retailer_id from retailer_margins) group by all order by all
    """)


def test_a_user_without_a_package_is_withheld_rather_than_free(settled):
    assert lines_of(settled, "UNBOUND") == {"retail_energy": None}
    assert found(settled, "retail_package_missing") == [("UNBOUND", "2024-01")]


def test_what_is_missing_withholds_only_the_packages_that_need_it(tmp_path):
    market = Market()
    del market.tables["benchmark_prices"]
    market.auction()
    market.party("ELSEWHERE", "retailer", "external")
    market.customer("FIXED", "T", 10, 10, "fixed_price", price=400)
    market.customer("SPREAD", "T", 10, 10, "fixed_spread", spread=5)
    market.customer("FEE", "B", 10, 10, "fixed_fee", service_fee=5, share_ratio=0, spread=3)
    market.customer("SHARE", "B", 10, 10, "spread_share", share_ratio="0.5")
    market.customer("ALONE", "ELSEWHERE", 10, 10, "fixed_fee", service_fee=5)
    market.contract("T", 20)
    market.contract("B", 20)
    settled = market.settle(tmp_path)
    energy = dict(settled.rows("select participant_id, energy_yuan from retail_settlements"))
    assert energy == {"FIXED": 4000, "SPREAD": None, "FEE": 4050, "SHARE": None, "ALONE": None}
    causes = dict(settled.rows("select participant_id, message from findings where code = 'retail_charge_withheld'"))
    assert causes.keys() == {"SPREAD", "SHARE", "ALONE"}
    assert "benchmark_prices" in causes["SPREAD"]
    assert "ELSEWHERE" in causes["ALONE"]
    assert row_of(settled, "retailer_margins", "margin_yuan", "T", by="retailer_id") == figures(None)
    assert found(settled, "retail_term_outside_package") == [("FEE", "2024-01")]


# The user's market, its package and terms, and the words that its refusal must hold.
ILLEGAL = [
    ("tianjin", "fixed_price", {"price": "480.001"}, ["480.001", "Tianjin 二(一)"]),
    ("tianjin", "fixed_price", {"price": "319.999"}, ["319.999", "Tianjin 二(一)"]),
    ("tianjin", "fixed_price", {}, ["needs a price", "Tianjin 二(一)"]),
    ("tianjin", "fixed_spread", {}, ["needs a spread", "Tianjin 二(一)"]),
    ("tianjin", "fixed_spread", {"spread": 0, "u1": "1.21"}, ["u1", "Tianjin 二(二)"]),
    ("tianjin", "fixed_spread", {"spread": 0, "u1": "0.99"}, ["u1", "Tianjin 二(二)"]),
    ("tianjin", "fixed_spread", {"spread": 0, "u2": "0.79"}, ["u2", "Tianjin 二(二)"]),
    ("tianjin", "fixed_spread", {"spread": 0, "u2": "1.01"}, ["u2", "Tianjin 二(二)"]),
    ("tianjin", "fixed_fee", {}, ["not one of Tianjin", "Tianjin 二(一)"]),
    ("beijing", "fixed_price", {"price": 400}, ["not one of Beijing", "Beijing 六(二)"]),
    ("beijing", "spread_share", {"share_ratio": 30}, ["share_ratio", "Beijing 六(二)"]),
    ("beijing", "fixed_fee", {"fee_floor": 5, "fee_cap": 4}, ["fee_floor", "Beijing 六(二)"]),
    ("beijing", "fixed_fee", {"deviation_share": "1.5"}, ["deviation_share", "Beijing 六(三)"]),
]


def refusals(market, folder):
    with pytest.raises(Refusal) as refused:
        market.settle(folder)
    return sorted((finding.line, finding.file, finding.message) for finding in refused.value.findings)


def test_illegal_terms_are_refused_with_file_line_and_article(tmp_path):
    market = Market()
    for number, (city, package, terms, _) in enumerate(ILLEGAL):
        market.party(f"U{number}", "retail_user", city)
        market.party(city, "retailer", city)
        market.customer(f"U{number}", city, 1, 1, package, **terms)
    errors = refusals(market, tmp_path)
    assert [error[:2] for error in errors] == [(number + 2, "retail_contracts.csv") for number in range(len(ILLEGAL))]
    for (_, _, message), (*_, words) in zip(errors, ILLEGAL, strict=True):
        assert all(word in message for word in words), message


def test_a_workspace_can_move_the_legal_range(tmp_path):
    market = Market()
    market.add("rule_parameters", market="tianjin", name="retail_u1_max", valid_from="2024-02", value="1.5")
    for month in ("2024-01", "2024-02"):
        market.customer("U", "T", 1, 1, "fixed_price", month, price=400, u1="1.5")
    assert [line for line, _, _ in refusals(market, tmp_path)] == [2]


def test_the_parties_must_be_a_retail_user_and_a_retailer_of_its_market(tmp_path):
    market = Market()
    market.party("DIRECT", "direct_user")
    market.party("T", "retailer", "tianjin")
    for user, retailer in [("DIRECT", "B"), ("U1", "DIRECT"), ("U2", "T")]:
        market.customer(user, retailer, 1, 1, "fixed_fee")
    causes = ["not a retail_user", "not a retailer", "in market tianjin"]
    for cause, (_, _, message) in zip(causes, refusals(market, tmp_path), strict=True):
        assert cause in message
