"""What users, retailers and the grid's agency pay (Jing-Jin-Ji Art. 15, 61, 69). None is withheld.

It covers one grid agent and fixed prices without a surcharge, and no government price or named agent.
"""

from collections import defaultdict

from tests.oracle.arithmetic import r2, r3
from tests.oracle.green import heating_volumes

BOOKS = {"heating_listing": "heating", "heating": "heating", "olympic": "olympic"}


def marts(case):
    rows = []
    for month in sorted(month for market, month in case.market_months if market == "jjj_green"):
        for who, amounts in payments(case, month).items():
            total_yuan = None if None in amounts else sum(amounts)
            rows.append({"participant_id": who, "month": month, "total_yuan": total_yuan})
    return {"green_buyer_settlements": rows}


def retail_rows(case):
    for user, month in case.settled(["jjj_green"], ["retail_user"]):
        for terms in case.rows("retail_contracts", participant_id=user.participant_id, month=month):
            mwh = case.metered[user.participant_id, month]
            yield {
                "participant_id": user.participant_id,
                "month": month,
                "retailer_id": terms.retailer_id,
                "metered_mwh": mwh,
                "deviation_mwh": mwh - terms.contract_mwh,
                "price_yuan_per_mwh": terms.price,
                "energy_yuan": r2(mwh * terms.price),
                "deviation_yuan": 0,
            }


def weighted_price(contracts):
    mwh = sum(row.mwh for row in contracts)
    return r3(sum(row.mwh * row.price for row in contracts) / mwh) if mwh else None


def priced(mwh, price):
    if not mwh:
        return 0
    return None if price is None else r2(mwh * price)


def payments(case, month):
    """Each buyer's amounts of one month."""
    amounts, books, heating_mwh = defaultdict(list), defaultdict(list), defaultdict(int)
    cut = heating_volumes(case, month)
    for row in case.rows("contracts", month=month):
        buyer = case.participants[row.buyer_id]
        if buyer.market == "jjj_green" and buyer.role != "generator" and row.mwh:
            mwh = cut.get(row.contract_id, row.mwh)
            amounts[row.buyer_id].append(r2(mwh * row.price))
            books[row.buyer_id, BOOKS.get(row.kind)].append(row)
            if row.kind == "heating_listing":
                heating_mwh[row.buyer_id] -= mwh
    for user, its_month in case.settled(["jjj_green"], ["direct_user", "retail_user", "grid_agent"]):
        if its_month == month:
            who, mwh = user.participant_id, case.metered[user.participant_id, month]
            supplier, amount_yuan = users_payment(case, user, month, books)
            amounts[who].append(amount_yuan)
            if supplier:
                amounts[supplier].append(-amount_yuan)
                if user.user_class == "heating":
                    heating_mwh[supplier] += mwh
    all_listings = case.rows("contracts", month=month, kind="heating_listing")
    for who, mwh in heating_mwh.items():
        case.note("heating without a listing of one's own", mwh and not books[who, "heating"])
        amounts[who].append(priced(mwh, weighted_price(books[who, "heating"] or all_listings)))
    return amounts


def users_payment(case, user, month, books):
    """Whom a user pays on its metered energy, and how much."""
    who, book = user.participant_id, BOOKS.get(user.user_class)
    mwh, own = case.metered[who, month], case.rows("contracts", month=month, buyer_id=who)
    for terms in case.rows("retail_contracts", participant_id=who, month=month):
        return terms.retailer_id, r2(mwh * terms.price)
    if any(row.mwh for row in own):
        return None, 0
    [grid] = case.rows("participants", market="jjj_green", role="grid_agent")
    if (bought := books[grid.participant_id, book]) and (book == "heating" or grid.region == user.region):
        return grid.participant_id, r2(mwh * weighted_price(bought))
    case.note("energy that nobody bought", mwh and not own)
    return None, 0 if own else priced(mwh, None)
