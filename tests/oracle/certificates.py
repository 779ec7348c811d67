"""Green certificates (Beijing green 六, 七). A side that is not metered here counts as met in full."""

from math import floor

from tests.oracle.arithmetic import r2
from tests.oracle.retail import users_green_mwh


def marts(case):
    rows = []
    for contract in case.rows("contracts", kind="green"):
        buyer, month = case.participants[contract.buyer_id], contract.month
        if buyer.market == "beijing" and ("beijing", month) in case.market_months:
            case.note(f"green seller in {case.participants[contract.seller_id].market}")
            sides = sellers_side(case, contract.seller_id, month), buyers_side(case, buyer, month)
            certificates = floor(min(contract.mwh, *(side[contract.contract_id] for side in sides)))
            rows.append(
                {
                    "contract_id": contract.contract_id,
                    "month": month,
                    "certificates": certificates,
                    "amount_yuan": r2(certificates * contract.environmental_price),
                }
            )
    return {"green_certificates": rows}


def green_volumes(case, month, **party):
    return {row.contract_id: row.mwh for row in case.rows("contracts", kind="green", month=month, **party)}


def sellers_side(case, seller, month):
    sold = green_volumes(case, month, seller_id=seller)
    return case.limited("seller's side", case.metered.get((seller, month), sum(sold.values())), sold)


def buyers_side(case, buyer, month):
    who = buyer.participant_id
    bought = green_volumes(case, month, buyer_id=who)
    if buyer.role == "retailer":
        return case.limited("buyer's side", sum(users_green_mwh(case, who, month).values()), bought)
    return case.limited("buyer's side", case.metered.get((who, month), sum(bought.values())), bought)
