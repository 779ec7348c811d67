"""Annex 3, Art. 18 to 22, 29, 32 and 39 to 43."""

from fractions import Fraction
from math import floor

from tests.oracle.arithmetic import allocate, r2, r3
from tests.oracle.tianjin.market import ROLES


def _within(available, claims):
    """Each claim in full or, if they are more than is available, pro rata."""
    return dict(claims) if available >= sum(claims.values()) else allocate(available, claims)


def allotments(market, month):
    """(contract, user, MWh): what each retailer allotted, and the rest by the room that its users have left."""
    allotted = []
    for retailer in ROLES["retailer"]:
        users = market.rows("retail_contracts", retailer_id=retailer, month=month)
        bought = {
            row.contract_id: row for row in market.rows("contracts", month=month, kind="green", buyer_id=retailer)
        }
        stated = {
            (row.contract_id, row.participant_id): row.mwh for row in market.rows("green_allocations", month=month)
        }
        room = {user.participant_id: user.green_mwh for user in users if user.green_mwh}
        room = {who: mwh - sum(stated.get((name, who), 0) for name in bought) for who, mwh in room.items()}
        left = {name: row.mwh - sum(stated.get((name, who), 0) for who in room) for name, row in bought.items()}
        market.note("green volume that no user takes", sum(left.values()) > sum(room.values()))
        so_far, before = 0, dict.fromkeys(room, 0)
        for name, mwh in sorted(_within(sum(room.values()), left).items()):
            so_far += mwh
            after = _within(so_far, room)
            allotted += [
                (bought[name], who, stated.get((name, who), 0) + max(0, after[who] - before[who])) for who in room
            ]
            before = after
    return [each for each in allotted if each[2]]


def settle(market, month, allotted):
    contracts = {row.contract_id: row for row in market.rows("contracts", month=month, kind="green")}
    output = {name: row.mwh for name, row in contracts.items()}
    for seller in ROLES["generator"]:
        sold = {name: row.mwh for name, row in contracts.items() if row.seller_id == seller}
        free = market.metered[seller, month] - market.reserved[seller, month]
        market.note("mechanism energy cuts green value", free < sum(sold.values()) <= market.metered[seller, month])
        output |= _within(free, sold)
    use, whole = {}, {}
    for buyer in ROLES["direct_user"]:
        bought = {name: row.mwh for name, row in contracts.items() if row.buyer_id == buyer}
        for name, mwh in _within(market.metered[buyer, month], bought).items():
            use[name], whole[name] = mwh, floor(min(mwh, output[name]))
    supplied = {
        (name, who): mwh
        for name in contracts
        for who, mwh in _within(
            output[name], {who: mwh for row, who, mwh in allotted if row.contract_id == name}
        ).items()
    }
    for terms in market.rows("retail_contracts", month=month):
        if terms.green_mwh:
            user = terms.participant_id
            own = {row.contract_id: mwh for row, who, mwh in allotted if who == user}
            used = _within(min(market.metered[user, month], terms.green_mwh), own)
            counts = {name: floor(min(used[name], supplied[name, user])) for name in own}
            for name in own:
                use[name], whole[name] = use.get(name, 0) + used[name], whole.get(name, 0) + counts[name]
            _settle_user(market, terms, month, sum(counts.values()), sum(supplied[name, user] for name in own))
    for name, row in contracts.items():
        for who in {row.seller_id, row.buyer_id} - {"X"}:
            market.charge(who, month, "environmental_value", r2(whole.get(name, 0) * row.environmental_price))
            market.charge(
                who, month, "seller_shortfall", -r2((row.mwh - output[name]) * (row.seller_compensation_price or 0))
            )
            market.charge(
                who,
                month,
                "buyer_shortfall",
                r2(max(0, row.mwh - use.get(name, 0)) * (row.buyer_compensation_price or 0)),
            )


def _settle_user(market, terms, month, count, supplied):
    unused = max(0, terms.green_mwh - market.metered[terms.participant_id, month])
    value = r2(count * terms.environmental_price)
    if count:
        full, cap = (
            r2(unused * terms.compensation_price),
            r2(count * terms.environmental_price * Fraction("1.2")) - value,
        )
        market.note("green compensation capped", full > cap)
        paid = min(full, cap)
    else:
        market.note("green compensation halved", unused and terms.compensation_price)
        paid = r2(unused * r3(terms.compensation_price / 2))
    received = r2(max(0, terms.green_mwh - supplied) * terms.compensation_price)
    market.note("retailer compensates its user", received)
    for line_type, yuan in (("environmental_value", value), ("buyer_shortfall", paid), ("seller_shortfall", -received)):
        market.charge(terms.participant_id, month, line_type, yuan)
        market.charge(terms.retailer_id, month, "environmental_value_income", -yuan)
