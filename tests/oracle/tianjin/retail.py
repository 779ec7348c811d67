"""Annex 2, Art. 9, 15 and 16, and 2022's fixed spread."""

from fractions import Fraction

from tests.oracle.arithmetic import r2, r3
from tests.oracle.tianjin.market import ROLES
from tests.oracle.tianjin.wholesale import U1, buyer_legs, exempt_mwh, generator_average, own_average

HALF = Fraction(1, 2)


def settle(market, month):
    base = market.reference("base", month)
    for who in ROLES["retail_user"]:
        if packages := market.rows("retail_contracts", participant_id=who, month=month):
            _settle_package(market, packages[0], month)
        else:
            market.charge(who, month, "unpackaged_energy", r2(market.metered[who, month] * r3(base * U1)))
            market.gains["users", month] += r2(market.metered[who, month] * (r3(base * U1) - base))


def _settle_package(market, terms, month):
    who, legs = terms.participant_id, buyer_legs(market, terms.retailer_id, month)
    metered = market.metered[who, month]
    raw = metered - terms.contract_mwh
    deviation = raw - exempt_mwh(market, who, month, raw, ("approved", "negotiated"))
    if terms.package == "fixed_spread":
        price = min(max(generator_average(market, month, legs) + terms.spread, Fraction("292.4")), Fraction("438.6"))
        penalty = r2(abs(deviation) * r3(price * abs((terms.u1 if deviation > 0 else terms.u2) - 1)))
    else:
        price = _price(market, terms, month, own_average(legs))
        penalty = _penalty(market, metered, deviation, price, terms.penalty_rate or 0)
    for line_type, yuan in (("retail_energy", r2(metered * price)), ("retail_deviation", penalty)):
        market.charge(who, month, line_type, yuan)
        market.charge(terms.retailer_id, month, f"{line_type}_income", -yuan)
    market.marts["retail_settlements"].append(
        {
            "participant_id": who,
            "month": month,
            "deviation_mwh": deviation,
            "price_yuan_per_mwh": price,
            "energy_yuan": r2(metered * price),
            "deviation_yuan": penalty,
        }
    )


def _price(market, terms, month, average):
    market.note("retailer without an average", average is None)
    if average is None:
        average = r3(market.reference("base", month) * U1)
    kept, share = (2, HALF) if terms.package == "price_all_in" else (0, terms.user_share)
    market.note("agreed price below the average", terms.price < average)
    return r3(terms.price - max(0, terms.price - average - kept) * share)


def _penalty(market, metered, deviation, price, rate):
    if metered == 0:
        market.note("penalty without use", deviation and rate)
        return r2(abs(deviation) * r3(price * rate * HALF))
    full, cap = r2(abs(deviation) * r3(price * rate)), r2(metered * price * Fraction("1.01")) - r2(metered * price)
    market.note("penalty capped", full > cap)
    return min(full, cap)
