"""Annex 1, Art. 45."""

from tests.oracle.arithmetic import allocate
from tests.oracle.tianjin.market import ROLES


def settle(market, month):
    contracts = [row for row in market.rows("contracts", month=month) if row.mwh]
    trading = [who for who in ROLES["generator"] if any(who in (row.seller_id, row.buyer_id) for row in contracts)]
    _share(market, month, "generator_fund", market.gains["generators", month], trading)
    if position := market.months.index(month):
        bound = {row.participant_id for row in market.rows("retail_contracts", month=month)}
        users = ROLES["direct_user"] + ROLES["retailer"] + [who for who in ROLES["retail_user"] if who not in bound]
        _share(market, month, "user_fund", -market.gains["users", market.months[position - 1]], users)


def _share(market, month, line_type, yuan, members):
    weights = {who: market.metered[who, month] for who in members}
    if sum(weights.values()):
        market.note(line_type, yuan)
        for who, share in allocate(yuan, weights, places=2).items():
            market.charge(who, month, line_type, share)
