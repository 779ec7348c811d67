"""Positions, deviation prices, Beijing's deviation fund and generators (Beijing 五, Tianjin 一)."""

from fractions import Fraction

from tests.oracle.arithmetic import r2, r3, r6, sign, weighted_price
from tests.oracle.exemptions import exempt_mwh, retailers_exempt_mwh

MARKETS = ("beijing", "tianjin")
BUYERS = ("direct_user", "retailer")
# Upper limit of the deviation rate, factor on over-use, factor on under-use; all in per cent.
BANDS = {
    "beijing": [(5, 100, 100), (15, 110, 90), (40, 115, 85), (None, 120, 80)],
    "tianjin": [(5, 100, 100), (None, 105, 95)],
}


def marts(case):
    beijing = beijing_settlements(case)
    return {
        "wholesale_settlements": [settlement(case, *buyer) for buyer in case.settled(MARKETS, BUYERS)],
        "deviation_fund_shares": [row for month in beijing for row in fund_shares(case, month, beijing[month])],
        "generator_deviations": [generator_deviation(case, *each) for each in case.settled(MARKETS, ["generator"])],
    }


def auction_price(case, market, month):
    return weighted_price(case.rows("auction_results", market=market, month=month))


def generator_contracts(case, buyer, month):
    bought = case.rows("contracts", buyer_id=buyer.participant_id, month=month)
    return [row for row in bought if row.kind != "transfer" and row.mwh > 0]


def average_price(case, buyer, month, among=lambda _contract: True):
    contracts = list(filter(among, generator_contracts(case, buyer, month)))
    case.note("no generator contracts", not contracts)
    return weighted_price(contracts) if contracts else auction_price(case, buyer.market, month)


def slices(case, market, size_mwh, contract_mwh):
    """Each slice of a deviation with its two factors."""
    *bounded, (_, *last) = BANDS[market]
    if contract_mwh <= 0:
        case.note("no contract volume" if contract_mwh == 0 else "negative contract volume")
        return [(size_mwh, last)]
    mode = case.rules[market]["deviation_bands"]
    found, priced_mwh = [], 0
    for limit, *factors in bounded:
        edge_mwh = Fraction(limit, 100) * contract_mwh
        case.note(f"on the edge of a {mode} band", size_mwh == edge_mwh)
        if mode == "marginal":
            found.append((min(size_mwh, r3(edge_mwh)) - priced_mwh, factors))
            priced_mwh = min(size_mwh, r3(edge_mwh))
        elif size_mwh <= edge_mwh:
            return [(size_mwh, factors)]
    return [*found, (size_mwh - priced_mwh, last)]


def deviation_yuan(case, buyer, month, deviation_mwh, contract_mwh):
    prices = [row.price for row in generator_contracts(case, buyer, month)]
    if case.rules[buyer.market]["deviation_price"] == "average" or not prices:
        prices = [average_price(case, buyer, month)]
    prices.append(auction_price(case, buyer.market, month))
    total = 0
    for mwh, (over, under) in slices(case, buyer.market, abs(deviation_mwh), contract_mwh):
        price = max(prices) * over if deviation_mwh > 0 else min(prices) * under
        total += r2(sign(deviation_mwh) * mwh * r3(Fraction(price, 100)))
    return total


def settlement(case, buyer, month):
    who = buyer.participant_id
    held = [(row.mwh, row.price) for row in case.rows("contracts", buyer_id=who, month=month)]
    held += [(-row.mwh, row.price) for row in case.rows("contracts", seller_id=who, month=month)]
    contract_mwh = sum(mwh for mwh, _ in held)
    if buyer.role == "retailer":
        exempt = retailers_exempt_mwh(case, who, month)
    else:
        exempt = exempt_mwh(case, who, month, contract_mwh)
    deviation_mwh = case.metered[who, month] - contract_mwh - exempt
    return {
        "participant_id": who,
        "month": month,
        "contract_mwh": contract_mwh,
        "metered_mwh": case.metered[who, month],
        "exempt_mwh": exempt,
        "deviation_mwh": deviation_mwh,
        "contract_yuan": sum(r2(mwh * price) for mwh, price in held),
        "exempt_yuan": r2(exempt * average_price(case, buyer, month)),
        "deviation_yuan": deviation_yuan(case, buyer, month, deviation_mwh, contract_mwh),
    }


def beijing_settlements(case):
    by_month = {}
    for buyer, month in case.settled(["beijing"], BUYERS):
        by_month.setdefault(month, []).append(settlement(case, buyer, month))
    return by_month


def paid_yuan(settlements):
    return sum(row["contract_yuan"] + row["exempt_yuan"] + row["deviation_yuan"] for row in settlements)


def fund_shares(case, month, settlements):
    [payment] = case.rows("grid_payments", month=month)
    fund_yuan = payment.amount_yuan - paid_yuan(settlements)
    sizes = {row["participant_id"]: abs(row["deviation_mwh"]) for row in settlements}
    volumes = {row["participant_id"]: row["contract_mwh"] for row in settlements}
    rates = {who: r6(sizes[who] / volumes[who]) for who in sizes if sizes[who] < volumes[who]}
    favours_small = (fund_yuan if case.rules["beijing"]["fund_sign"] == "formula" else -fund_yuan) >= 0
    bases = {}
    for who in sizes if rates else []:
        rate = rates.get(who, max(rates.values()))
        bases[who] = r6(sizes[who] * (1 - rate if favours_small else rate) ** 2)
    case.note("empty fund", fund_yuan == 0)
    if not any(bases.values()):
        case.note("every base is zero" if rates else "everyone deviates by their whole volume")
        bases = sizes
    shares = case.allocate("fund shares", fund_yuan, bases, 2) if any(bases.values()) else dict.fromkeys(bases, 0)
    for who, share_yuan in shares.items():
        yield {"participant_id": who, "month": month, "share_base": bases[who], "share_yuan": share_yuan}


def generator_deviation(case, generator, month):
    who = generator.participant_id
    contract_mwh = sum(row.mwh for row in case.rows("contracts", buyer_id=who, month=month, kind="transfer"))
    for row in case.rows("contracts", seller_id=who, month=month):
        case.note("wholesale generator's transfer", row.kind == "transfer")
        contract_mwh += -row.mwh if row.kind == "transfer" else row.mwh
    deviation_mwh = case.metered[who, month] - contract_mwh
    return {
        "participant_id": who,
        "month": month,
        "contract_mwh": contract_mwh,
        "metered_mwh": case.metered[who, month],
        "deviation_mwh": deviation_mwh,
        "deviation_yuan": r2(deviation_mwh * auction_price(case, generator.market, month)),
    }
