"""Lots, the waterfall, year-end clearing and the refund (Jing-Jin-Ji Art. 60-69)."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import date, datetime
from fractions import Fraction
from itertools import pairwise

from tests.oracle.arithmetic import r2
from tests.oracle.certificates import sellers_side
from tests.oracle.guarantees import guaranteed_energy

RANKS = {"guaranteed": 1, "heating": 2, "olympic": 2, "bilateral": 3}
TIERS = {"green": "green", "heating_listing": "heating", "olympic": "olympic"}


@dataclass
class Lot:
    tier: str
    origin: date
    open_mwh: Fraction
    price: Fraction
    contract_id: str | None = None
    signed_at: datetime | None = None

    def place(self):
        return self.origin, RANKS[self.tier], self.signed_at

    def oldest_first(self):
        return self.place(), self.contract_id

    def highest_rank_first(self):
        return RANKS[self.tier], self.oldest_first()


def marts(case):
    found = {"generator_tiers": [], "green_refunds": []}
    for terms in case.rows("green_years"):
        months = defaultdict(list)
        for generator, month in case.settled(["jjj_green"], ["generator"]):
            if month.year == terms.year:
                months[generator.participant_id].append(month)
        year_ended = ("jjj_green", date(terms.year, 12, 1)) in case.market_months
        case.note("year still open", months and not year_ended)
        tiers = [row for who in months for row in generator_year(case, terms, who, months[who], year_ended)]
        found["generator_tiers"] += tiers
        found["green_refunds"] += refunds(case, terms, tiers) if year_ended else []
    return found


def excess_price(case, terms):
    if terms.excess_price is not None:
        return terms.excess_price
    case.note("estimated excess price")
    return min(
        row.price
        for row in case.rows("contracts", kind="bilateral")
        if row.month.year == terms.year - 1 and row.mwh > 0 and case.participants[row.seller_id].market == "jjj_green"
    )


def heating_volumes(case, month):
    users = case.rows("participants", market="jjj_green", user_class="heating")
    used_mwh = sum(case.metered.get((user.participant_id, month), 0) for user in users)
    listed = {row.contract_id: row.mwh for row in case.rows("contracts", kind="heating_listing", month=month)}
    return case.limited("heating cut", used_mwh, listed)


def contract_lots(case, who, month):
    volumes = heating_volumes(case, month) | sellers_side(case, who, month)
    for row in case.rows("contracts", month=month):
        if who == (row.buyer_id if row.kind == "transfer" else row.seller_id):
            given = case.rows("contracts", month=month, seller_id=who, original_contract_id=row.contract_id)
            case.note("green generator's transfer", given)
            mwh = volumes.get(row.contract_id, row.mwh) - sum(transfer.mwh for transfer in given)
            yield Lot(TIERS.get(row.kind, "bilateral"), month, mwh, row.price, row.contract_id, row.signed_at)


def fill(lots, mwh):
    """Serves the lots in the order given; returns each with the volume that it got."""
    served = []
    for lot in lots:
        taken = min(mwh, lot.open_mwh)
        lot.open_mwh -= taken
        mwh -= taken
        served.append((lot, taken))
    return served


def id_decided(first, second):
    """Whether only the contract id put one lot ahead of another that went short."""
    (ahead, mwh), (behind, _) = first, second
    return mwh and behind.open_mwh and ahead.tier != "green" != behind.tier and ahead.place() == behind.place()


def generator_year(case, terms, who, months, year_ended):
    guarantees = [row for row in guaranteed_energy(case, terms) if row["participant_id"] == who]
    price, lots, excess_mwh = excess_price(case, terms), [], 0
    for month in months:
        guaranteed_mwh = sum(row["on_grid_mwh"] for row in guarantees if row["month"] == month)
        lots.append(Lot("guaranteed", month, guaranteed_mwh, case.benchmark(case.participants[who], month)))
        green = []
        for lot in contract_lots(case, who, month):
            (green if lot.tier == "green" else lots).append(lot)
        served = fill(green + sorted(lots, key=Lot.oldest_first), case.metered[who, month])
        case.note("tie in signing time", any(id_decided(*pair) for pair in pairwise(served)))
        left_mwh = case.metered[who, month] - sum(mwh for _, mwh in served)
        excess_mwh += left_mwh
        yield from tier_rows(who, month, "monthly", served, left_mwh, price)
    if year_ended:
        served = fill(sorted(lots, key=Lot.highest_rank_first), excess_mwh)
        cleared_mwh = sum(mwh for _, mwh in served)
        case.note("year-end clearing", cleared_mwh)
        yield from tier_rows(who, date(terms.year, 12, 1), "year_end", served, -cleared_mwh, price)


def tier_rows(who, month, stage, served, excess_mwh, price):
    for lot, mwh in [*served, (Lot("excess", month, 0, price), excess_mwh)]:
        if mwh:
            yield {
                "participant_id": who,
                "month": month,
                "stage": stage,
                "tier": lot.tier,
                "origin_month": lot.origin,
                "contract_id": lot.contract_id,
                "mwh": mwh,
                "price_yuan_per_mwh": lot.price,
                "amount_yuan": r2(mwh * lot.price),
            }


def refunds(case, terms, tiers):
    delivered = defaultdict(lambda: defaultdict(int))
    for row in tiers:
        delivered[row["participant_id"]][row["tier"]] += row["mwh"]
    fund_yuan, weights = 0, {}
    for who, mwh in delivered.items():
        gap = case.benchmark(case.participants[who], date(terms.year, 12, 1)) - excess_price(case, terms)
        fund_yuan += max(0, r2(mwh["excess"] * gap))
        if weight := terms.alpha * mwh["heating"] + mwh["bilateral"]:
            weights[who] = weight
    for who, refund_yuan in case.allocate("refunds", fund_yuan, weights, 2).items() if weights else []:
        yield {
            "year": terms.year,
            "participant_id": who,
            "heating_mwh": delivered[who]["heating"],
            "bilateral_mwh": delivered[who]["bilateral"],
            "refund_yuan": refund_yuan,
        }
