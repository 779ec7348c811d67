"""京发改规〔2025〕5号 三(八)."""

from tests.oracle.arithmetic import r2, r3


def settle(market, month):
    for terms in market.rows("mechanism_terms"):
        who = terms.participant_id
        mwh = r3(market.metered[who, month] * terms.ratio)
        if terms.annual_mwh is not None:
            left = terms.annual_mwh - sum(market.reserved[who, earlier] for earlier in market.months if earlier < month)
            market.note("annual cap reached", mwh > left)
            mwh = min(mwh, left)
        yuan = r2(mwh * (terms.price - market.reference(f"{terms.technology}_average", month)))
        market.note("mechanism takes money back", yuan < 0)
        market.reserved[who, month] = mwh
        market.charge(who, month, "mechanism_difference", yuan)
        market.marts["mechanism_settlements"].append(
            {"participant_id": who, "month": month, "mechanism_mwh": mwh, "amount_yuan": yuan}
        )
