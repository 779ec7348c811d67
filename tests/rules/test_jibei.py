"""Jibei on synthetic figures that are worked out by hand. tests/oracle/jibei has whole random years."""

from decimal import Decimal as D

import pytest

from dagster_project.core.findings import Refusal
from tests.rules.market_builder import Market, figures, row_of

JANUARY, MARCH = "2026-01", "2026-03"
PRICES = {
    "annual": {"sharp": 800, "peak": 680, "flat": 400, "valley": 120, "deep_valley": 96},
    "monthly": {"sharp": 750, "peak": 700, "flat": 380, "valley": 110, "deep_valley": 90},
}


class Jibei(Market):
    """With North China at 390, January's bases are 400 / 380 in flat, 700 / 663 in peak and 120 / 110 in valley.

    March has no monthly peak price.
    """

    def __init__(self):
        super().__init__()
        for month, before in ((JANUARY, "2025-12"), (MARCH, "2026-02")):
            self.publish(before, "north_china", 390)
            for kind, prices in PRICES.items():
                for period, price in prices.items():
                    if (month, kind, period) != (MARCH, "monthly", "peak"):
                        self.publish(month, kind, price, period)

    def publish(self, month, kind, price, period=""):
        self.add("reference_prices", market="jibei", month=month, kind=kind, period=period, price=price)

    def metered(self, name, role, used, month=JANUARY, **facts):
        """`used` is a total in MWh, or a dict of them by period."""
        self.party(name, role, "jibei", **facts)
        self.read(name, None, month)
        for period, mwh in (used if isinstance(used, dict) else {"": used}).items():
            self.add("monthly_readings", meter_id=name, month=month, period=period, kwh=mwh * 1000)

    def buy(self, buyer, volumes, price=390, month=JANUARY, **more):
        self.contract(buyer, sum(volumes.values()), price, month, name=buyer, **by_period(volumes), **more)

    def direct(self, name, used, bought, month=JANUARY, **facts):
        self.metered(name, "direct_user", used, month, **facts)
        self.buy(name, bought, month=month)

    def retail(self, name, retailer, used, package, **terms):
        self.metered(name, "retail_user", used, tariff_class="plant" if name == "CAPPED" else "")
        binding = {"participant_id": name, "month": JANUARY, "retailer_id": retailer, "package": package}
        self.add("retail_contracts", **binding, contract_mwh=100, **terms)


def by_period(volumes):
    return {f"{period}_mwh": mwh for period, mwh in volumes.items()}


def add_wholesale_users(market):
    market.direct("BOTH-WAYS", {"valley": 130, "peak": 70}, {"valley": 100, "peak": 100}, tariff_class="plant")
    market.direct("EXEMPT", {"flat": 70, "peak": 90}, {"flat": 100, "peak": 100})
    market.exempt("EXEMPT", 16, month=JANUARY)
    market.direct("LOW", {"sharp": 40, "peak": 60}, {"peak": 100}, voltage_kv="0.38")
    market.direct("UNSPLIT", 100, {"flat": 100})
    market.direct("NO-PRICE", {"flat": 101, "peak": 101}, {"flat": 100, "peak": 100}, MARCH)
    market.direct("OUT-OF-SEASON", {"sharp": 40, "peak": 60}, {"peak": 100}, MARCH)
    for name, facts in {"NO-VOLUMES": {}, "ONE-PRICE": {"time_of_use": "no", "tariff_class": "plant"}}.items():
        market.metered(name, "direct_user", {"peak": 104}, **facts)
        market.contract(name, 100, 390, JANUARY, name=name)
    market.party("AGENT", "grid_agent", "jibei")
    market.contract("AGENT", 100, 390, JANUARY)
    for name, stated in {"COVER": {"annual_contract_mwh": 700}, "PART-YEAR": {}}.items():
        market.direct(name, {"flat": 100}, {"flat": 100})
        market.add("user_years", participant_id=name, year=2026, previous_year_mwh=1000, **stated)
    market.publish(JANUARY, "annual_average", 385)


def add_generators(market):
    market.party("BUYER", "direct_user", "external")
    for name, output in {"WIND": 170, "COAL": 200, "OVERSTATED": 10}.items():
        market.metered(name, "generator", output)
        market.contract("BUYER", 100, 390, JANUARY, seller=name, name=name)
    market.contract("BUYER", 120, 300, JANUARY, seller="WIND", name="EXPORT", zone="省间", delivered_mwh=100)
    market.contract("BUYER", 20, 300, JANUARY, seller="OVERSTATED", zone="outside", delivered_mwh=20)
    terms = {"technology": "wind", "price": 350, "ratio": "0.5"}
    market.add("mechanism_terms", participant_id="WIND", year=2026, **terms)
    market.publish(JANUARY, "wind_average", 340)
    market.exempt("WIND", 10, month=JANUARY)
    market.exempt("COAL", 10, month=JANUARY)


def add_retail(market):
    market.party("SHOP", "retailer", "jibei")
    market.party("ELSEWHERE", "retailer", "external")
    market.buy("SHOP", {"flat": 200, "peak": 100})
    market.retail("CAPPED", "SHOP", {"peak": 100}, "固定零售价", price=420)
    market.retail("NO-SPREAD", "SHOP", {"flat": 100}, "市场联动价")
    market.retail("NO-HOURS", "SHOP", {"flat": 100}, "fixed_fee", service_fee=5, u1="1.1")
    market.retail("ALONE", "ELSEWHERE", {"flat": 100}, "fixed_price", price=420)


@pytest.fixture(scope="module")
def settled(tmp_path_factory):
    market = Jibei()
    for add in (add_wholesale_users, add_generators, add_retail):
        add(market)
    market.add("jibei_fund_totals", month=JANUARY, pool="market", surplus_yuan=-30000, mwh=90000)
    market.add("jibei_fund_totals", month=JANUARY, pool="coal", surplus_yuan=100, mwh=1)
    components = {"line_loss": 0, "transmission": 150, "system_operation": 0, "government_funds": 0}
    tariff = {"region": "jibei", "tariff_class": "plant", "tou_class": "five_periods", "regional_fee": 10}
    market.add("tariffs", month=JANUARY, **tariff, **components)
    market.metered("RUNNING", "direct_user", {}, "2026-04")
    market.buy("RUNNING", {"flat": 300, "peak": 180, "valley": 300}, month="2026-04")
    for hour in range(24):
        market.add("meter_readings", meter_id="RUNNING", interval_start=f"2026-04-01 {hour:02}:00", kwh=1000)
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("SETTLE_TODAY", "2026-04-02")
        return market.settle(tmp_path_factory.mktemp("jibei"), "whole_market = false")


def lines(settled, name, line_type):
    query = """
        select reference, mwh, price_yuan_per_mwh, amount_yuan from statement_lines
        where participant_id = ? and line_type like ?
    """
    return {reference: tuple(row) for reference, *row in settled.rows(query, name, line_type)}


def codes(settled, name, severity="blocker"):
    query = "select code from findings where participant_id = ? and severity = ?"
    return {code for (code,) in settled.rows(query, name, severity)}


def test_periods_do_not_net_and_valley_over_use_pays_the_surcharge(settled):
    assert lines(settled, "BOTH-WAYS", "wholesale_contract") == {
        "BOTH-WAYS peak": (100, 663, 66300),  # 390 × 1.7
        "BOTH-WAYS valley": (100, 117, 11700),  # 390 × 0.3
    }
    assert lines(settled, "BOTH-WAYS", "deviation") == {
        "valley band 1": (5, 120, 600),
        "valley band 2": (15, 126, 1890),
        "valley band 3": (10, 158, 1580),  # 120 × 1.15 + 20
        "peak band 1": (-5, 663, -3315),
        "peak band 2": figures(-15, "629.85", "-9447.75"),
        "peak band 3": figures(-10, "563.55", "-5635.5"),
    }
    totals = row_of(settled, "wholesale_settlements", "deviation_mwh, deviation_yuan", "BOTH-WAYS", JANUARY)
    assert totals == figures(0, "-14328.25")


def test_a_formula_shows_each_reference_price_and_the_own_average(settled):
    query = "select formula from statement_lines where participant_id = 'BOTH-WAYS' and reference = 'valley band 3'"
    assert settled.value(query) == (
        "130.000 − 100.000 = 30.000 MWh; (20%, ∞%]: 10.000 MWh × "
        "[max(max(120.000, 110.000, 117.000) × 1.15 + 20, 117.000) = 158.000] = 1580.00"
    )


def test_an_exemption_is_spread_by_volume_and_comes_off_the_outermost_bands(settled):
    # 16 MWh over shortfalls of 30 and 10 is 12 and 4.
    assert {reference: mwh for reference, (mwh, *_) in lines(settled, "EXEMPT", "deviation").items()} == {
        "flat exempt": -12,
        "flat band 1": -5,
        "flat band 2": -13,
        "peak exempt": -4,
        "peak band 1": -5,
        "peak band 2": -1,
    }
    assert lines(settled, "EXEMPT", "deviation")["flat exempt"] == (-12, 380, -4560)


@pytest.mark.parametrize("name", ["LOW", "OUT-OF-SEASON"])
def test_sharp_counts_as_peak_below_1_kv_and_in_a_month_without_it(settled, name):
    assert lines(settled, name, "deviation") == {}
    assert codes(settled, name) == set()
    assert ("period_outside_calendar" in codes(settled, name, "warning")) == (name == "OUT-OF-SEASON")


def test_a_user_without_time_of_use_is_settled_and_billed_on_its_total(settled):
    assert lines(settled, "ONE-PRICE", "wholesale_contract") == {"ONE-PRICE": (100, 390, 39000)}
    assert lines(settled, "ONE-PRICE", "deviation") == {"band 1": (4, 400, 1600)}
    assert lines(settled, "ONE-PRICE", "tou%") == {}


def test_an_export_is_paid_as_delivered_and_is_in_neither_deviation_nor_mechanism(settled):
    assert lines(settled, "WIND", "generator_contract")["EXPORT"] == (100, 300, 30000)
    # 70 MWh stayed, against 100 sold in the province. The export's 300 is not in its average.
    assert lines(settled, "WIND", "generator_deviation") == {
        "exempt": (-10, 400, -4000),
        "band 1": (-15, 400, -6000),
        "band 2": (-5, 420, -2100),
    }
    assert row_of(settled, "mechanism_settlements", "mechanism_mwh", "WIND", JANUARY) == (35,)


def test_a_coal_generator_has_no_exemption(settled):
    assert "exemption_not_applied" in codes(settled, "COAL", "warning")


def test_contract_cover_is_charged_in_january(settled):
    assert lines(settled, "COVER", "jibei_contract_cover") == {"": (50, 77, 3850)}  # 750 − 700, at 385 × 20%
    assert "jibei_cover_skipped" in settled.codes("warning")


def test_a_share_from_published_totals_is_its_rounded_proportion(settled):
    assert lines(settled, "COVER", "jibei_fund") == {"": (None, None, D("33.33"))}  # 30000 × 100 / 90000, charged
    assert lines(settled, "WIND", "jibei_fund") == {"": (None, None, D("-23.33"))}  # on the 70 MWh that stayed
    for name in ("COVER", "COAL"):
        assert lines(settled, name, "jibei_assessment_refund") == {"": (None, None, None)}
    assert {"fund_totals_missing", "fund_totals_unusable"} <= settled.codes("blocker")
    query = "select distinct status from statement_lines where participant_id = 'COVER' and amount_yuan is not null"
    assert settled.rows(query) == [("computed",)]


@pytest.mark.parametrize(
    ("name", "code", "withheld", "kept"),
    [
        ("NO-VOLUMES", "period_volumes_missing", "wholesale_contract", "jibei_fund"),
        ("NO-VOLUMES", "period_volumes_missing", "deviation", "jibei_fund"),
        ("UNSPLIT", "jibei_periods_missing", "deviation", "wholesale_contract"),
        ("AGENT", "agency_energy_missing", "agency_deviation", "agency_contract"),
        ("PART-YEAR", "jibei_annual_contracts_missing", "jibei_contract_cover", "wholesale_contract"),
        ("COAL", "jibei_price_missing", "jibei_contract_cover", "generator_deviation"),
        ("OVERSTATED", "exports_exceed_output", "generator_deviation", None),
        ("NO-SPREAD", "jibei_retail_term_missing", "retail_energy", None),
        ("NO-HOURS", "period_volumes_missing", "retail_deviation", "retail_energy"),
    ],
)
def test_what_is_missing_withholds_just_what_rests_on_it(settled, name, code, withheld, kept):
    assert code in codes(settled, name)
    assert {amount for *_, amount in lines(settled, name, withheld).values()} == {None}
    assert kept is None or None not in {amount for *_, amount in lines(settled, name, kept).values()}


def test_a_missing_price_withholds_its_own_period_and_says_who_publishes_it(settled):
    assert lines(settled, "NO-PRICE", "deviation") == {"flat band 1": (1, 400, 400), "peak band 1": (1, None, None)}
    message = settled.value("select message from findings where participant_id = 'NO-PRICE' and severity = 'blocker'")
    assert "monthly (peak)" in message and "冀北电力交易中心" in message


def test_a_retail_price_is_capped_where_the_retailer_is_known(settled):
    assert lines(settled, "CAPPED", "retail_energy") == {"peak": figures(100, "688.5", 68850)}  # (390 + 15) × 1.7
    assert lines(settled, "ALONE", "retail_energy") == {"flat": (100, 420, 42000)}
    assert {"jibei_retail_price_capped", "jibei_retail_caps_skipped"} <= settled.codes("warning")


def test_the_bill_does_not_float_energy_again(settled):
    for name, peak_mwh, energy_price in (("BOTH-WAYS", 70, 663), ("CAPPED", 100, D("688.5"))):
        # Only the regional fee of 10 floats.
        assert lines(settled, name, "tou_peak") == {"": (peak_mwh, 7, peak_mwh * 7)}
        query = "select all_in_price_yuan_per_mwh from bill_periods where participant_id = ? and period = 'peak'"
        assert settled.value(query, name) == energy_price + 17 + 150
    assert settled.value("select count(*) from bill_periods where participant_id = 'CAPPED'") == 5


def test_a_running_month_is_projected_by_period_on_the_latest_prices(settled):
    # Its meter is valid for 28 days, each of 10 flat hours, 6 peak and 8 valley: 280, 168 and 224 MWh.
    # Flat: −15 × 380 − 5 × 361. Peak, on January's prices: −9 × 663 − 3 × 629.85.
    # Valley: −15 × 110 − 45 × 104.5 − 16 × 93.5. The first band needs at most 294.736, 176.842 and 235.789 MWh.
    columns = "projected_deviation_mwh, projected_deviation_yuan, trade_to_first_band_mwh, band, price_basis"
    assert row_of(settled, "month_to_date_positions", columns, "RUNNING", "2026-04") == (
        *figures(-108, "-23210.05", "-72.633", 3),
        "earlier_reference",
    )


@pytest.fixture(scope="module")
def taken_as_whole(tmp_path_factory):
    """U uses 104 MWh a month. January has no generator; later G makes what it sells U, except in June."""
    market = Jibei()
    market.direct("U", {"flat": 104}, {"flat": 100})
    market.party("FAR", "direct_user", "external")
    for number, (local, bought_in) in {4: (49, 51), 5: (50, 50), 6: (100, 0), 7: (100, 0), 8: (100, 0)}.items():
        month = f"2026-{number:02}"
        market.publish(f"2026-{number - 1:02}", "north_china", 390)
        for kind in PRICES:
            market.publish(month, kind, 400, "flat")
        market.metered("U", "direct_user", {"flat": 104}, month)
        market.metered("G", "generator", 313 if number == 6 else local, month)
        market.contract("U", local, 390, month, seller="G", flat_mwh=local)
        market.contract("U", bought_in, 390, month, flat_mwh=bought_in)
    market.add("jibei_fund_totals", month="2026-07", pool="users", surplus_yuan=0, mwh=105)
    market.add("monthly_readings", meter_id="NOBODYS", month="2026-08", kwh=1000)
    return market.settle(tmp_path_factory.mktemp("whole"))


@pytest.mark.parametrize(
    ("month", "sign"),
    [
        (1, "lacks either generators or buyers"),
        (4, "51 of 100 MWh are traded with external parties"),
        (6, "313 MWh are generated or bought in, and 104 used"),  # 209 is more than half of 417
        (7, "published energy is above"),
    ],
)
def test_a_part_of_the_market_shares_no_fund(taken_as_whole, month, sign):
    query = "select code, message from findings where severity = 'blocker' and month(month) = ?"
    [(code, message)] = taken_as_whole.rows(query, month)
    assert code == "fund_implausible" and sign in message
    query = "select line_type, status from statement_lines where participant_id = 'U' and month(month) = ?"
    assert dict(taken_as_whole.rows(query, month)) == {
        "wholesale_contract": "computed",
        "deviation": "computed",
        "jibei_fund": "withheld",
        "jibei_assessment_refund": "withheld",
    }


def test_a_market_that_can_be_whole_is_shared_unless_a_reading_is_nobodys(taken_as_whole):
    # U pays 4 × 400 into the pool, and gets back its share of the energy: 104 of 154 MWh, and then of 204.
    assert taken_as_whole.rows("""
        select month(month), amount_yuan, status from statement_lines
        where participant_id = 'U' and line_type = 'jibei_fund' and amount_yuan is not null order by 1
    """) == [(5, D("-1080.52"), "computed"), (8, D("-815.69"), "provisional")]
    assert "market_far_below_plan" in taken_as_whole.codes("warning")


def test_terms_that_cannot_be_meant_are_refused(tmp_path):
    market = Jibei()
    market.party("SHOP", "retailer", "jibei")
    market.publish(JANUARY, "annual", 400)
    market.retail("A", "SHOP", {"flat": 100}, "spread_share")
    market.retail("B", "SHOP", {"flat": 100}, "fixed_price", price=400, u1="0.9", flat_mwh=90)
    market.contract("SHOP", 100, 390, JANUARY, flat_mwh=100, deep_valley_mwh=1)
    with pytest.raises(Refusal) as refusal:
        market.settle(tmp_path)
    for cause in ("needs its period", "not one of Jibei", "must be at least 1", "sum to 90", "sum to 101"):
        assert cause in str(refusal.value)
