"""Retail packages (Tianjin 二, Beijing 六)."""

from fractions import Fraction

from tests.oracle import wholesale
from tests.oracle.arithmetic import r2, r3
from tests.oracle.exemptions import exempt_mwh


def marts(case):
    rows = []
    for user, month in case.settled(wholesale.MARKETS, ["retail_user"]):
        for terms in case.rows("retail_contracts", participant_id=user.participant_id, month=month):
            package = beijing_package if user.market == "beijing" else tianjin_package
            price, energy_yuan, deviation_yuan = package(case, terms, case.benchmark(user, month))
            rows.append(
                {
                    "participant_id": user.participant_id,
                    "month": month,
                    "retailer_id": terms.retailer_id,
                    "metered_mwh": metered_mwh(case, terms),
                    "deviation_mwh": deviation_mwh(case, terms),
                    "price_yuan_per_mwh": price,
                    "energy_yuan": energy_yuan,
                    "deviation_yuan": deviation_yuan,
                }
            )
    return {"retail_settlements": rows}


def metered_mwh(case, terms):
    return case.metered[terms.participant_id, terms.month]


def deviation_mwh(case, terms):
    exempt = exempt_mwh(case, terms.participant_id, terms.month, terms.contract_mwh, ("approved", "negotiated"))
    return metered_mwh(case, terms) - terms.contract_mwh - exempt


def tianjin_package(case, terms, benchmark):
    price = terms.price
    if terms.package == "fixed_spread":
        asked = wholesale.average_price(case, case.participants[terms.retailer_id], terms.month) + terms.spread
        price = min(max(asked, r3(Fraction("0.8") * benchmark)), r3(Fraction("1.2") * benchmark))
        case.note("spread held to the benchmark's band", price != asked)
    deviation = deviation_mwh(case, terms)
    tolerance, factor = (terms.over_tolerance, terms.u1) if deviation > 0 else (terms.under_tolerance, terms.u2)
    beyond_mwh = max(0, abs(deviation) - r3(abs(tolerance) * terms.contract_mwh))
    return price, r2(metered_mwh(case, terms) * price), r2(beyond_mwh * r3(price * abs(factor - 1)))


def users_green_mwh(case, retailer, month):
    users = case.rows("retail_contracts", retailer_id=retailer, month=month)
    wanted = {user.participant_id: min(user.green_mwh or 0, metered_mwh(case, user)) for user in users}
    bought_mwh = sum(row.mwh for row in case.rows("contracts", buyer_id=retailer, month=month, kind="green"))
    return case.limited("users' green energy", bought_mwh, wanted)


def beijing_package(case, terms, benchmark):
    retailer, month = case.participants[terms.retailer_id], terms.month
    base = wholesale.average_price(case, retailer, month, lambda contract: contract.kind != "green")
    green_base = wholesale.average_price(case, retailer, month, lambda contract: contract.kind == "green")
    service = (terms.service_fee or 0) + r3((terms.share_ratio or 0) * (benchmark - base))
    if terms.fee_floor is not None:
        service = max(service, terms.fee_floor)
    part_yuan = r2((terms.deviation_share or 0) * extra_cost_yuan(case, retailer, month)[terms.participant_id])
    if terms.fee_cap is not None:
        service = min(service, terms.fee_cap)
        room_yuan = r2((terms.fee_cap - service) * abs(deviation_mwh(case, terms)))
        case.note("deviation cost held to the cap", 0 < room_yuan < part_yuan)
        part_yuan = min(part_yuan, room_yuan)
    green_mwh = users_green_mwh(case, terms.retailer_id, month)[terms.participant_id]
    other_yuan = r2((metered_mwh(case, terms) - green_mwh) * (base + service))
    return base + service, other_yuan + r2(green_mwh * (green_base + (terms.green_fee or 0))), part_yuan


def extra_cost_yuan(case, retailer, month):
    """What deviating cost the retailer beyond its average price, by user."""
    position = wholesale.settlement(case, retailer, month)
    at_average_yuan = r2(position["deviation_mwh"] * wholesale.average_price(case, retailer, month))
    users = case.rows("retail_contracts", retailer_id=retailer.participant_id, month=month)
    sizes = {user.participant_id: abs(deviation_mwh(case, user)) for user in users}
    if not any(sizes.values()):
        return sizes
    return case.allocate("extra cost", max(0, position["deviation_yuan"] - at_average_yuan), sizes, 2)
