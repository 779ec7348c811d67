"""五2, 五4 and 五5: deviation, contract cover and the fund."""

from collections import Counter, defaultdict
from dataclasses import dataclass
from fractions import Fraction as F

from tests.oracle.arithmetic import allocate, r2, r3, sign
from tests.oracle.jibei.books import MONTHS, RATIOS, own_average

# Each band's limit, with its factors on energy that is bought and on energy that is sold.
USER_BANDS = [(F("0.05"), 1, 1), (F("0.2"), F("1.05"), F("0.95")), (None, F("1.15"), F("0.85"))]
GENERATOR_BANDS = [(F("0.15"), 1, 1), (None, F("1.05"), F("0.95"))]
HEATING_MONTHS = ("01", "02", "03", "11", "12")
WHOLESALE_ROLES = ("generator", "direct_user", "retailer", "grid_agent")


@dataclass
class Settlement:
    contract_mwh: F = F(0)
    contract_yuan: F = F(0)
    deviation_yuan: F = F(0)
    unassessed_yuan: F = F(0)
    extra_cost_yuan: F = F(0)


def reference_prices(books, month, period):
    last_month = ["2025-12", *MONTHS][MONTHS.index(month)]
    north_china = r3(books.reference(last_month, "north_china") * RATIOS[period])
    return books.reference(month, "annual", period), books.reference(month, "monthly", period), north_china


def slices(size, contract_mwh, bands):
    """(volume, band) for each band that `size` reaches."""
    done = 0
    for band in bands:
        edge = size if band[0] is None else min(size, r3(band[0] * max(contract_mwh, 0)))
        if edge > done:
            yield edge - done, band
            done = edge


def exempt_volumes(books, name, month, deviations):
    if books.role(name) == "generator" and not books.is_renewable(name):
        return {}
    approved = sum(books.exemption(each, month) for each in [name, *books.customers(name, month)])
    short = {period: -mwh for period, mwh in deviations.items() if mwh < 0}
    return allocate(min(approved, sum(short.values())), short) if short else {}


def settle(books, name, month):
    settled, held = Settlement(), defaultdict(list)
    for contract, signed_mwh in books.held(name, month):
        for period, mwh, price in books.priced_volumes(contract, signed_mwh):
            held[books.counts_as(name, month, period)].append((mwh, price))
            settled.contract_mwh += mwh
            settled.contract_yuan += r2(mwh * price)
    for contract_id, delivered in books.deliveries(name, month).items():
        [contract] = books.rows("contracts", contract_id=contract_id, month=month)
        settled.contract_mwh += delivered
        settled.contract_yuan += sum(r2(mwh * price) for _, mwh, price in books.priced_volumes(contract, delivered))

    use = books.use(name, month)
    volumes = {period: sum(mwh for mwh, _ in held[period]) for period in RATIOS}
    deviations = {period: use[period] - volumes[period] for period in RATIOS if use[period] != volumes[period]}
    exempt = exempt_volumes(books, name, month, deviations)
    is_generator = books.role(name) == "generator"
    bands = GENERATOR_BANDS if is_generator else USER_BANDS
    for period, deviation in deviations.items():
        buys = (deviation < 0) == is_generator
        worse = max if buys else min
        base, average = worse(reference_prices(books, month, period)), own_average(held[period])
        bound = [] if average is None else [average]
        parts = [*slices(abs(deviation) - exempt.get(period, 0), volumes[period], bands)]
        if exempt.get(period):
            books.reached["generator exempt" if is_generator else "user exempt"] += 1
            parts.append((exempt[period], (0, 1, 1)))
        for size, (limit, buying_factor, selling_factor) in parts:
            surcharge = 20 if buys and limit is None and period in ("valley", "deep_valley") else 0
            price = worse([r3(base * (buying_factor if buys else selling_factor)) + surcharge, *bound])
            mwh = sign(deviation) * size
            settled.deviation_yuan += r2(mwh * price)
            settled.unassessed_yuan += r2(mwh * worse([base, *bound]))
            settled.extra_cost_yuan += r2(mwh * price) - r2(mwh * (base if average is None else average))
            books.reached["surcharge"] += bool(surcharge)
            books.reached["own average binds"] += price == average
        books.reached["no own average"] += average is None
        books.reached["negative volume"] += volumes[period] < 0
    return settled


def annual_contracts(books):
    rows = books.tables["contracts"]
    return [row for row in rows if row["signed_at"] < "2026" and row["kind"] != "transfer" and not books.is_export(row)]


def cover_price(books, kind, contracts):
    parts = [(mwh, price) for row in contracts for _, mwh, price in books.priced_volumes(row, row["mwh"])]
    return r3((books.reference("2026-01", kind) or own_average(parts)) / 5)


def previous_year_mwh(books, name):
    if stated := books.rows("user_years", participant_id=name):
        return stated[0]["previous_year_mwh"]
    of_users = [previous_year_mwh(books, user) for user in books.customers(name, "2026-01")]
    return sum(of_users) if of_users and None not in of_users else None


def cover_yuan(books, name, month):
    annual, users = annual_contracts(books), books.with_role("direct_user", "retailer")
    coal = [each for each in books.with_role("generator") if not books.is_renewable(each)]
    if name in users and month == "2026-01" and previous_year_mwh(books, name) is not None:
        signed = sum(row["mwh"] for row in annual if row["buyer_id"] == name)
        short = r3(previous_year_mwh(books, name) * 3 / 4) - signed
        price = cover_price(books, "annual_average", [row for row in annual if row["buyer_id"] in users])
    elif name in coal and month[5:] in HEATING_MONTHS:
        exports = [row["mwh"] for row in books.rows("contracts", seller_id=name, month=month) if books.is_export(row)]
        short = r3(books.metered(name, month) * 3 / 4) - sum(exports) - sum(mwh for _, mwh in books.held(name, month))
        price = cover_price(books, "coal_annual_average", [row for row in annual if row["seller_id"] in coal])
    else:
        return 0
    books.reached[f"{'coal' if name in coal else 'user'} {'short of' if short > 0 else 'within'} cover"] += 1
    return r2(max(short, 0) * price)


def pools(books, month, settlements, covers):
    """{pool: (its surplus, {member: energy})}"""
    surplus, members = Counter(), defaultdict(dict)
    for name in books.with_role(*WHOLESALE_ROLES):
        settled, is_generator = settlements[name, month], books.role(name) == "generator"
        group = ("renewables" if books.is_renewable(name) else "coal") if is_generator else "users"
        paid = -1 if is_generator else 1
        surplus["market"] += paid * settled.unassessed_yuan + covers[name, month]
        surplus[group] += paid * (settled.deviation_yuan - settled.unassessed_yuan)
        members["market"][name] = members[group][name] = books.metered(name, month) - books.exported(name, month)
    return {pool: (surplus[pool], energy) for pool, energy in members.items()}


def refunds(surplus, energy, whole_market):
    if not any(energy.values()):
        return dict.fromkeys(energy, 0)
    if whole_market:
        return allocate(surplus, energy, places=2)
    return {name: r2(surplus * mwh / sum(energy.values())) for name, mwh in energy.items()}
