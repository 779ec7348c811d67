"""Beijing's green certificates. Energy is at 400 and a certificate at 30, unless a contract says otherwise."""

import pytest

from tests.rules.market_builder import Market, figures, found, lines_of, row_of


def green(market, name, seller, buyer, mwh, **terms):
    market.contract(buyer, mwh, seller=seller, kind="green", name=name, **({"environmental_price": 30} | terms))


def generator(market, name, output):
    market.party(name, "generator")
    market.read(name, output)


@pytest.fixture(scope="module")
def settled(tmp_path_factory):
    market = Market()
    market.auction()
    generator(market, "SHORT", 150)
    generator(market, "AMPLE", 9000)
    for name, used in [("BIG", 9000), ("SMALL", 30), ("TWICE", 100)]:
        market.user(name, used, 0)
    green(market, "SELLER_SHORT", "SHORT", "BIG", 200, seller_compensation_price=10, buyer_compensation_price=7)
    green(market, "BOTH_SHORT", "SHORT", "SMALL", 100, seller_compensation_price=10, buyer_compensation_price=7)
    green(market, "FRACTION", "AMPLE", "BIG", "99.999")
    green(market, "EMPTY", "AMPLE", "BIG", 0, environmental_price="")
    green(market, "UNPRICED", "AMPLE", "BIG", 5, environmental_price="")
    green(market, "FIRST", "AMPLE", "TWICE", 100)
    green(market, "SECOND", "AMPLE", "TWICE", 200)
    green(market, "ASSUMED", "X", "BIG", 40)
    green(market, "STATED", "X", "BIG", 40)
    market.add("green_volumes", contract_id="STATED", month="2024-01", seller_side_mwh="25.5")
    for name, used, wanted in [("C1", 500, 100), ("C2", 50, 100), ("C3", 500, "")]:
        market.customer(name, "R", used, used, "fixed_fee", service_fee=5, green_mwh=wanted, green_fee=2)
    green(market, "RETAIL", "AMPLE", "R", 100)
    market.contract("R", 950, 380)
    market.party("IDLE", "retailer")
    green(market, "UNUSED", "AMPLE", "IDLE", 10)
    market.user("TJ", 10, 0, market="tianjin")
    green(market, "TIANJIN", "AMPLE", "TJ", 10)
    return market.settle(tmp_path_factory.mktemp("certificates"))


@pytest.mark.parametrize(
    ("contract", "expected"),
    [
        ("SELLER_SHORT", figures(100, 200, 100, 3000)),
        ("BOTH_SHORT", figures(50, 30, 30, 900)),
        ("FRACTION", figures("99.999", "99.999", 99, 2970)),
        ("EMPTY", figures(0, 0, 0, 0)),
        ("UNPRICED", figures(5, 5, 5, None)),
        ("FIRST", figures(100, "33.333", 33, 990)),
        ("SECOND", figures(200, "66.667", 66, 1980)),
        ("ASSUMED", figures(40, 40, 40, 1200)),
        ("STATED", figures("25.5", 40, 25, 750)),
        ("UNUSED", figures(10, 0, 0, 0)),
    ],
)
def test_certificates_are_the_least_of_three_in_whole_mwh(settled, contract, expected):
    columns = "seller_side_mwh, buyer_side_mwh, certificates, amount_yuan"
    assert row_of(settled, "green_certificates", columns, contract, by="contract_id") == expected


def test_each_side_compensates_its_own_shortfall(settled):
    kinds = ("environmental_value", "seller_shortfall", "buyer_shortfall")
    assert [lines_of(settled, "SMALL")[kind] for kind in kinds] == [900, -50 * 10, 70 * 7]
    assert [lines_of(settled, "SHORT")[kind] for kind in kinds] == [3900, -150 * 10, 70 * 7]


def test_a_retailers_green_volume_is_rationed_among_its_users(settled):
    # They want 100 and 50 of 100; green energy is at 400 + 2, the rest at 380 + 5.
    assert row_of(settled, "retail_settlements", "green_mwh", "C2") == figures("33.333")
    kinds = ("retail_green_energy", "retail_energy", "environmental_value")
    assert tuple(lines_of(settled, "C1")[kind] for kind in kinds) == figures("26800.13", "166833.21", 67 * 30)


def test_the_ledger_runs_from_generator_to_end_user(settled):
    query = "select participant_id, sum(certificates) from certificate_ledger where contract_id = 'RETAIL' group by 1"
    assert dict(settled.rows(query)) == {"AMPLE": -100, "R": 0, "C1": 67, "C2": 33}


def test_what_is_assumed_missing_or_out_of_scope_is_said(settled):
    assert found(settled, "green_volume_assumed") == [("BIG", "2024-01")]
    assert found(settled, "environmental_price_missing") == [("BIG", "2024-01")]
    assert found(settled, "certificates_not_settled") == [("TJ", "2024-01")]


def test_what_buyers_pay_for_certificates_is_what_generators_get(three_markets):
    received, paid, to_green_market = three_markets.rows("""
        select
            sum(amount_yuan) filter (role = 'generator'),
            sum(amount_yuan) filter (role <> 'generator'),
            sum(amount_yuan) filter (market = 'jjj_green')
        from statement_lines inner join dim_participants using (participant_id)
        where line_type like 'environmental_value%'
    """)[0]
    assert received == paid
    assert to_green_market > 0
