"""Annex 1, Art. 30 and 39 to 44."""

from collections import namedtuple
from fractions import Fraction

from tests.oracle.arithmetic import allocate, r2, r3, sign, weighted_price
from tests.oracle.tianjin.market import GRID_LOSS, ROLES

Leg = namedtuple("Leg", "book kind mwh price")
U1, U2 = Fraction("1.02"), Fraction("0.98")
ZONES = ("inside", "outside")


def settle(market, month, allotted):
    for who in ROLES["generator"]:
        _settle_generator(market, who, month)
    for who in ROLES["direct_user"] + ROLES["retailer"]:
        if market.is_active(who, month):
            _settle_buyer(market, who, month, allotted)
    _charge_contracts(market, "GRID", month, "agency", buyer_legs(market, "GRID", month))


def buyer_legs(market, who, month):
    return [
        Leg((row.zone or "inside") if row.kind == "green" else "conventional", row.kind, way * row.mwh, row.price)
        for side, way in (("buyer_id", 1), ("seller_id", -1))
        for row in market.rows("contracts", month=month, **{side: who})
    ]


def own_average(legs):
    return weighted_price(legs) if sum(leg.mwh for leg in legs) > 0 else None


def generator_average(market, month, legs):
    bought = [leg for leg in legs if leg.kind != "transfer" and leg.mwh > 0]
    return weighted_price(bought) if bought else market.rows("auction_results", month=month)[0].price


def exempt_mwh(market, who, month, raw, kinds=("approved",)):
    granted = sum(row.mwh for row in market.rows("exemptions", participant_id=who, month=month) if row.kind in kinds)
    return sign(raw) * min(granted, abs(raw))


def _charge_contracts(market, who, month, prefix, legs):
    for leg in legs:
        market.charge(
            who, month, f"{prefix}_{'transfer' if leg.kind == 'transfer' else 'contract'}", r2(leg.mwh * leg.price)
        )
    return sum(r2(leg.mwh * leg.price) for leg in legs)


def _settle_generator(market, who, month):
    legs = [
        Leg(None, row.kind, (-1 if is_given else 1) * r3(row.mwh / Fraction(1 - (row.loss_rate or 0))), row.price)
        for row in market.rows("contracts", month=month)
        if who in (row.seller_id, row.buyer_id)
        for is_given in [row.kind == "transfer" and row.seller_id == who]
    ]
    base, average = market.reference("base", month), own_average(legs)
    deviation = market.metered[who, month] - sum(leg.mwh for leg in legs)
    price = max(base, average) if deviation < 0 and average is not None else base
    market.note("shortfall at its own average", price > base)
    market.note("generator without contracts", not legs)
    _charge_contracts(market, who, month, "generator", legs)
    market.charge(who, month, "generator_deviation", r2(deviation * price))
    market.gains["generators", month] += r2((base - price) * deviation)
    market.marts["generator_deviations"].append(
        {
            "participant_id": who,
            "month": month,
            "contract_mwh": sum(leg.mwh for leg in legs),
            "deviation_mwh": deviation,
            "deviation_yuan": r2(deviation * price),
        }
    )


def _direct_green_use(market, metered, volumes):
    if metered >= sum(volumes.values()):
        return volumes
    market.note("short of its green books")
    return allocate(metered, volumes, on_tie=lambda: market.note("tie between the green books"))


def _retailers_green_use(market, users, month, allotted):
    used = dict.fromkeys(ZONES, 0)
    for user in users:
        own = [(contract, mwh) for contract, who, mwh in allotted if who == user.participant_id]
        by_zone = {zone: sum(mwh for contract, mwh in own if (contract.zone or "inside") == zone) for zone in ZONES}
        if total := sum(by_zone.values()):
            limit = r3(min(user.green_mwh, total) * (1 - GRID_LOSS))
            market.note("user short of its allotment", market.metered[user.participant_id, month] < limit)
            for zone, mwh in allocate(min(limit, market.metered[user.participant_id, month]), by_zone).items():
                used[zone] += mwh
    return used


def _settle_buyer(market, who, month, allotted):
    legs, metered, base = buyer_legs(market, who, month), market.metered[who, month], market.reference("base", month)
    books = {book: [leg for leg in legs if leg.book == book] for book in (*ZONES, "conventional")}
    volumes = {book: sum(leg.mwh for leg in held) for book, held in books.items()}
    users = market.rows("retail_contracts", retailer_id=who, month=month)
    if who in ROLES["retailer"]:
        used = _retailers_green_use(market, users, month, allotted)
    else:
        used = _direct_green_use(market, metered, {zone: volumes[zone] for zone in ZONES})
    used = used | {"conventional": metered - sum(used.values())}
    exempt = exempt_mwh(market, who, month, used["conventional"] - volumes["conventional"])
    for user in users:
        exempt += exempt_mwh(
            market, user.participant_id, month, market.metered[user.participant_id, month] - user.contract_mwh
        )
    exempt_yuan = r2(exempt * generator_average(market, month, books["conventional"]))
    market.note("exemption beside green books", exempt and volumes["inside"])
    market.note("more given away than bought", volumes["conventional"] < 0)
    deviation_yuan = 0
    for book, held in books.items():
        deviation = used[book] - volumes[book] - (exempt if book == "conventional" else 0)
        average = own_average(held)
        price = r3(base * U1) if deviation > 0 else r3((base if average is None else min(base, average)) * U2)
        deviation_yuan += r2(deviation * price)
        market.gains["users", month] += r2((price - base) * deviation)
    market.charge(who, month, "exempt_energy", exempt_yuan)
    market.charge(who, month, "deviation", deviation_yuan)
    market.marts["wholesale_settlements"].append(
        {
            "participant_id": who,
            "month": month,
            "contract_mwh": sum(volumes.values()),
            "exempt_mwh": exempt,
            "deviation_mwh": metered - sum(volumes.values()) - exempt,
            "contract_yuan": _charge_contracts(market, who, month, "wholesale", legs),
            "exempt_yuan": exempt_yuan,
            "deviation_yuan": deviation_yuan,
        }
    )
