"""五3: retail by period, and its three caps."""

from collections import Counter
from dataclasses import dataclass
from fractions import Fraction as F

from tests.oracle.arithmetic import allocate, r2, r3, sign
from tests.oracle.jibei.books import MONTHS, RATIOS, own_average, period_volumes

AVERAGE_SPREAD = F("7.5")


@dataclass
class Charges:
    price: F
    deviation_mwh: F = F(0)
    energy_yuan: F = F(0)
    deviation_yuan: F = F(0)


def flat_price(books, row):
    average = own_average([(mwh, held["price"]) for held, mwh in books.held(row["retailer_id"], row["month"])])
    match row["package"]:
        case "fixed_price":
            agreed = row["price"]
        case "fixed_fee":
            agreed = average + row["service_fee"]
        case _:
            agreed = books.reference(row["month"], "monthly", "flat") + row["spread"]
    books.reached["price capped" if agreed > average + 2 * AVERAGE_SPREAD else "price as agreed"] += 1
    return min(agreed, average + 2 * AVERAGE_SPREAD)


def relieved(deviations, granted, periods):
    sizes = {period: abs(deviations[period]) for period in periods if deviations[period]}
    relief = allocate(min(granted, sum(sizes.values())), sizes) if sizes else {}
    return {period: mwh - sign(mwh) * relief.get(period, 0) for period, mwh in deviations.items()}


def charges(books, row):
    name, month = row["participant_id"], row["month"]
    charged, use = Charges(flat_price(books, row)), books.use(name, month)
    agreed = books.counted(name, month, period_volumes(row) or {"flat": row["contract_mwh"]})
    deviations = {period: use[period] - agreed[period] for period in RATIOS}
    deviations = relieved(deviations, books.exemption(name, month), [p for p in RATIOS if deviations[p] < 0])
    deviations = relieved(deviations, books.exemption(name, month, "negotiated"), RATIOS)
    for period, deviation in deviations.items():
        price = r3(charged.price * RATIOS[period])
        tolerance, factor = ("over_tolerance", "u1") if deviation > 0 else ("under_tolerance", "u2")
        beyond = max(abs(deviation) - r3(row.get(tolerance, 0) * agreed[period]), 0)
        charged.deviation_mwh += deviation
        charged.energy_yuan += r2(use[period] * price)
        charged.deviation_yuan += r2(beyond * r3(price * abs(row.get(factor, 1) - 1)))
    return charged


def deviation_refunds(books, paid_by_user, extra_cost_yuan):
    excess = sum(paid_by_user.values()) - extra_cost_yuan - r2(extra_cost_yuan / 5)
    books.reached["deviation gain capped" if excess > 0 else "deviation gain kept"] += 1
    return allocate(excess, paid_by_user, places=2) if excess > 0 else {}


def margin_refunds(books, retailer, margin_yuan):
    use = Counter()
    for month in MONTHS:
        for user in books.customers(retailer, month):
            use[user] += books.metered(user, month)
    excess = margin_yuan - r2(sum(use.values()) * AVERAGE_SPREAD * F("1.2"))
    books.reached["margin capped" if excess > 0 else "margin kept"] += 1
    current = {user: use[user] for user in books.customers(retailer, MONTHS[-1])}
    return allocate(excess, current, places=2) if excess > 0 else {}
