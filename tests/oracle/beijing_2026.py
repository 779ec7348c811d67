"""Beijing's 2026 plans (京管发〔2025〕4号) over exact fractions, for the months from 2026-01 of a whole market."""

from datetime import date
from fractions import Fraction
from math import floor

from tests.oracle.arithmetic import r2, r3, r6, sign
from tests.oracle.certificates import buyers_side, green_volumes
from tests.oracle.exemptions import exempt_mwh, retailers_exempt_mwh
from tests.oracle.retail import deviation_mwh, metered_mwh, users_green_mwh
from tests.oracle.wholesale import BUYERS, auction_price, average_price, paid_yuan, slices

FIRST_MONTH = date(2026, 1, 1)
PRINTED_BENCHMARK = Fraction("359.8")
REWARD_YUAN = 20
SERVICE_PACKAGES = ("fixed_fee", "spread_share", "fee_and_share")


def marts(case):
    by_month = {}
    for buyer, month in settled(case, *BUYERS):
        by_month.setdefault(month, []).append(settlement(case, buyer.participant_id, month))
    return {
        "wholesale_settlements": [row for rows in by_month.values() for row in rows],
        "deviation_fund_shares": [row for month, rows in by_month.items() for row in fund_shares(case, month, rows)],
        "generator_deviations": [
            generator_deviation(case, each.participant_id, month) for each, month in settled(case, "generator")
        ],
        "retail_settlements": [retail_settlement(case, terms) for terms in packages(case)],
        "green_certificates": list(certificates(case)),
    }


def settled(case, *roles):
    return [(who, month) for who, month in case.settled(["beijing"], roles) if month >= FIRST_MONTH]


def packages(case):
    users = {(user.participant_id, month) for user, month in settled(case, "retail_user")}
    return [row for row in case.rows("retail_contracts") if (row.participant_id, row.month) in users]


def benchmark(case, month):
    given = [row for row in case.rows("benchmark_prices", region="beijing") if row.valid_from <= month]
    case.note("the printed benchmark", not given)
    return max(given, key=lambda row: row.valid_from).price if given else PRINTED_BENCHMARK


def holdings(case, who, month):
    """Each contract's volume and price. Only a transfer that it gives counts negative."""
    rows = [row for row in case.rows("contracts", month=month) if who in (row.buyer_id, row.seller_id)]
    return [(-row.mwh if row.kind == "transfer" and row.seller_id == who else row.mwh, row.price) for row in rows]


def own_average(case, who, month):
    held = holdings(case, who, month)
    volume = sum(mwh for mwh, _ in held)
    case.note(f"no average for a {case.participants[who].role}", volume <= 0)
    case.note("a transfer given in the average", volume > 0 and any(mwh < 0 for mwh, _ in held))
    return r3(sum(mwh * price for mwh, price in held) / volume) if volume > 0 else None


def average(case, who, month):
    own = own_average(case, who, month)
    return auction_price(case, "beijing", month) if own is None else own


def settlement(case, who, month):
    """五(一), 五(三)."""
    held = holdings(case, who, month)
    contract_mwh = sum(mwh for mwh, _ in held)
    is_retailer = case.participants[who].role == "retailer"
    exempt = retailers_exempt_mwh(case, who, month) if is_retailer else exempt_mwh(case, who, month, contract_mwh)
    deviation = case.metered[who, month] - contract_mwh - exempt
    prices = auction_price(case, "beijing", month), average(case, who, month)
    deviation_yuan = 0
    for mwh, (over, under) in slices(case, "beijing", abs(deviation), contract_mwh):
        price = max(prices) * over if deviation > 0 else min(prices) * under
        deviation_yuan += r2(sign(deviation) * mwh * r3(price / 100))
    return {
        "participant_id": who,
        "month": month,
        "contract_mwh": contract_mwh,
        "metered_mwh": case.metered[who, month],
        "exempt_mwh": exempt,
        "deviation_mwh": deviation,
        "contract_yuan": sum(r2(mwh * price) for mwh, price in held),
        "exempt_yuan": r2(exempt * average(case, who, month)),
        "deviation_yuan": deviation_yuan,
    }


def fund_shares(case, month, settlements):
    """五(二). The text's M is what the users paid less what the grid did, and a positive one goes back to them."""
    [payment] = case.rows("grid_payments", month=month)
    surplus_yuan = paid_yuan(settlements) - payment.amount_yuan
    case.note(f"a fund of sign {sign(surplus_yuan)}")
    sizes = {row["participant_id"]: abs(row["deviation_mwh"]) for row in settlements}
    volumes = {row["participant_id"]: row["contract_mwh"] for row in settlements}
    rates = {who: r6(size / volumes[who]) for who, size in sizes.items() if size < volumes[who]}
    bases = {}
    for who in sizes if rates else []:
        rate = rates.get(who, max(rates.values()))
        bases[who] = r6(sizes[who] * (1 - rate if surplus_yuan >= 0 else rate) ** 2)
    bases = bases if any(bases.values()) else sizes
    refunds = case.allocate("fund shares", surplus_yuan, bases, 2) if any(bases.values()) else bases
    return [
        {"participant_id": who, "month": month, "share_base": bases[who], "share_yuan": -refunds[who]} for who in sizes
    ]


def generator_deviation(case, who, month):
    """Annex Art. 21."""
    contract_mwh = sum(mwh for mwh, _ in holdings(case, who, month))
    deviation = case.metered[who, month] - contract_mwh
    price = auction_price(case, "beijing", month)
    if case.rows("installed_capacity", participant_id=who):
        prices = {"benchmark": benchmark(case, month), "auction": price, "average": own_average(case, who, month)}
        known = {name: price for name, price in prices.items() if price is not None}
        chosen = (min if deviation > 0 else max)(known, key=known.get)
        case.note(f"{'over-generation' if deviation > 0 else 'shortfall'} at the {chosen}", deviation != 0)
        price = known[chosen]
    return {
        "participant_id": who,
        "month": month,
        "contract_mwh": contract_mwh,
        "metered_mwh": case.metered[who, month],
        "deviation_mwh": deviation,
        "deviation_yuan": r2(deviation * price),
    }


def retail_settlement(case, terms):
    package = service_package if terms.package in SERVICE_PACKAGES else price_package
    price, energy_yuan, deviation_yuan = package(case, terms)
    case.note(terms.package)
    return {
        "participant_id": terms.participant_id,
        "month": terms.month,
        "metered_mwh": metered_mwh(case, terms),
        "deviation_mwh": deviation_mwh(case, terms),
        "price_yuan_per_mwh": price,
        "energy_yuan": energy_yuan,
        "deviation_yuan": deviation_yuan,
    }


def price_package(case, terms):
    """六(二), 六(三)."""
    price, wholesale = terms.price, average(case, terms.retailer_id, terms.month)
    if terms.package != "fixed_price":
        if terms.package == "fixed_spread":
            asked = wholesale + terms.spread
        else:
            asked = r3(price - max(0, price - wholesale) * terms.user_share)
        lowest, highest = (r3(Fraction(ratio) * benchmark(case, terms.month)) for ratio in ("0.8", "1.2"))
        price = min(max(asked, lowest), highest)
        case.note("held to the floor" if price > asked else "held to the ceiling", price != asked)
    green_mwh = users_green_mwh(case, terms.retailer_id, terms.month)[terms.participant_id]
    energy_yuan = r2(metered_mwh(case, terms) * price)
    case.note("green energy at the package's price" if terms.green_price is None else "a green price", green_mwh > 0)
    if terms.green_price is not None:
        energy_yuan = r2((metered_mwh(case, terms) - green_mwh) * price) + r2(green_mwh * terms.green_price)
    deviation = deviation_mwh(case, terms)
    tolerance = (terms.over_tolerance if deviation > 0 else terms.under_tolerance) or 0
    beyond_mwh = max(0, abs(deviation) - r3(abs(tolerance) * terms.contract_mwh))
    return price, energy_yuan, r2(beyond_mwh * (terms.deviation_price or 0))


def service_package(case, terms):
    """A package of 2024, without fee limits."""
    retailer, month = case.participants[terms.retailer_id], terms.month
    base = average_price(case, retailer, month, lambda contract: contract.kind != "green")
    green_base = average_price(case, retailer, month, lambda contract: contract.kind == "green")
    price = base + (terms.service_fee or 0) + r3((terms.share_ratio or 0) * (benchmark(case, month) - base))
    green_mwh = users_green_mwh(case, terms.retailer_id, month)[terms.participant_id]
    energy_yuan = r2((metered_mwh(case, terms) - green_mwh) * price) + r2(green_mwh * green_base)
    position = settlement(case, terms.retailer_id, month)
    at_average_yuan = r2(position["deviation_mwh"] * average(case, terms.retailer_id, month))
    users = case.rows("retail_contracts", retailer_id=terms.retailer_id, month=month)
    sizes = {user.participant_id: abs(deviation_mwh(case, user)) for user in users}
    extra_yuan = max(0, position["deviation_yuan"] - at_average_yuan)
    parts = case.allocate("extra cost", extra_yuan, sizes, 2) if any(sizes.values()) else sizes
    return price, energy_yuan, r2((terms.deviation_share or 0) * parts[terms.participant_id])


def shared_margins(case):
    """六(三)3: what each user gets back, as a negative amount."""
    [market_spread] = case.rows("rule_parameters", name="average_spread")
    refunds = {}
    for terms in packages(case):
        users = case.rows("retail_contracts", retailer_id=terms.retailer_id, month=terms.month)
        if terms.margin_share and metered_mwh(case, terms):
            mwh = case.metered[terms.retailer_id, terms.month]
            income_yuan = sum(retail_settlement(case, user)["energy_yuan"] for user in users)
            cost_yuan = paid_yuan([settlement(case, terms.retailer_id, terms.month)])
            excess = r3(income_yuan / mwh) - r3(cost_yuan / mwh) - r3(Fraction("1.2") * market_spread.value)
            case.note("a margin shared" if excess > 0 else "a margin within its limit")
            price = r3(max(excess, 0) * terms.margin_share)
            refunds[terms.participant_id, terms.month] = -r2(metered_mwh(case, terms) * price)
    return {key: amount for key, amount in refunds.items() if amount}


def mechanism_mwh(case, who, month):
    """京发改规〔2025〕5号 三(八)3."""
    taken = claim = 0
    for terms in case.rows("mechanism_terms", participant_id=who, year=month.year):
        for number in range(1, month.month + 1):
            taken += claim
            claim = r3(case.metered.get((who, month.replace(month=number)), 0) * terms.ratio)
            claim = claim if terms.annual_mwh is None else min(claim, terms.annual_mwh - taken)
    return claim


def certificates(case):
    """Green plan 六, annex Art. 23."""
    carried = {}
    for contract in sorted(case.rows("contracts", kind="green"), key=lambda row: row.month):
        name, month, buyer = contract.contract_id, contract.month, case.participants[contract.buyer_id]
        if (buyer, month) in settled(case, *BUYERS):
            sold = green_volumes(case, month, seller_id=contract.seller_id)
            gross_mwh = case.metered.get((contract.seller_id, month), sum(sold.values()))
            net_mwh = gross_mwh - mechanism_mwh(case, contract.seller_id, month)
            case.note("short only for the mechanism", net_mwh < sum(sold.values()) <= gross_mwh)
            sides = case.limited("seller's side", net_mwh, sold), buyers_side(case, buyer, month)
            least_mwh = min(contract.mwh, *(side[name] for side in sides))
            count, carried[name] = divmod(least_mwh + carried.get(name, 0), 1)
            case.note("a fraction completes a certificate", count > floor(least_mwh))
            case.note("a fraction waits through an empty month", least_mwh == 0 < carried[name])
            amount_yuan = r2(count * contract.environmental_price)
            yield {"contract_id": name, "month": month, "certificates": count, "amount_yuan": amount_yuan}
