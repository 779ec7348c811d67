"""The marts of the calculations over a `Case`, as the amounts on each participant's statement."""

from collections import Counter

from tests import oracle
from tests.oracle import beijing_2026, bills
from tests.oracle.arithmetic import r2, r3
from tests.oracle.wholesale import MARKETS


def before_2026(case):
    """{(participant, month, line type): yuan}. A green power generator's lots are together as `tiers`, and all of a
    green power buyer's lines as `green_buyer`, which is None where it has no price."""
    marts = oracle.settle(case)
    amounts = _wholesale_and_retail(case, marts)
    for row in marts["generator_tiers"]:
        amounts[row["participant_id"], row["month"], "tiers"] += row["amount_yuan"]
    for row in marts["green_refunds"]:
        amounts[row["participant_id"], f"{row['year']}-12-01", "green_refund"] += row["refund_yuan"]
    for row in marts["green_buyer_settlements"]:
        amounts[row["participant_id"], row["month"], "green_buyer"] = row["total_yuan"]
    return amounts


def beijing_in_2026(case):
    marts = beijing_2026.marts(case)
    amounts = _wholesale_and_retail(case, marts)
    for (who, month), yuan in beijing_2026.shared_margins(case).items():
        _pay_retailer(case, amounts, who, month, "shared_margin", yuan)
    for terms in case.rows("mechanism_terms"):
        for average in case.rows("reference_prices", kind=f"{terms.technology}_average"):
            key = terms.participant_id, average.month
            yuan = r2(beijing_2026.mechanism_mwh(case, *key) * (terms.price - average.price))
            amounts[*key, "mechanism_difference"] = yuan
    flat_prices = {
        (user.participant_id, month): beijing_2026.average(case, user.participant_id, month)
        for user, month in beijing_2026.settled(case, "direct_user")
    } | {
        (row["participant_id"], row["month"]): row["metered_mwh"] and r3(row["energy_yuan"] / row["metered_mwh"])
        for row in marts["retail_settlements"]
    }
    for user, month in beijing_2026.settled(case, "direct_user", "retail_user"):
        key = user.participant_id, month
        for line_type, yuan in bills.lines(case, *key, flat_prices.get(key, 0)).items():
            amounts[*key, line_type] = yuan
    return amounts


def _wholesale_and_retail(case, marts):
    amounts = Counter()
    for mart, column, line_type in (
        ("wholesale_settlements", "exempt_yuan", "exempt_energy"),
        ("wholesale_settlements", "deviation_yuan", "deviation"),
        ("deviation_fund_shares", "share_yuan", "deviation_fund"),
        ("generator_deviations", "deviation_yuan", "generator_deviation"),
    ):
        for row in marts[mart]:
            amounts[row["participant_id"], row["month"], line_type] += row[column]
    for row in marts["retail_settlements"]:
        if case.participants[row["participant_id"]].market in MARKETS:
            for kind in ("energy", "deviation"):
                _pay_retailer(case, amounts, row["participant_id"], row["month"], f"retail_{kind}", row[f"{kind}_yuan"])
    green_yuan = {(row["contract_id"], row["month"]): row["amount_yuan"] for row in marts["green_certificates"]}
    for row in case.rows("contracts"):
        for who in (row.seller_id, row.buyer_id):
            market = case.participants[who].market
            if (market, row.month) in case.market_months:
                amounts[who, row.month, "environmental_value"] += green_yuan.get((row.contract_id, row.month), 0)
                if market in MARKETS:
                    is_given = row.kind == "transfer" and who == row.seller_id
                    amounts[who, row.month, "contracts"] += r2(row.mwh * row.price) * (-1 if is_given else 1)
    return amounts


def _pay_retailer(case, amounts, who, month, line_type, yuan):
    [terms] = case.rows("retail_contracts", participant_id=who, month=month)
    amounts[who, month, line_type] += yuan
    amounts[terms.retailer_id, month, f"{line_type}_income"] -= yuan
