"""The part of a deviation that is exempt (Tianjin 三)."""

from tests.oracle.arithmetic import sign


def exempt_mwh(case, who, month, contract_mwh, kinds=("approved",)):
    raw = case.metered[who, month] - contract_mwh
    granted = [row for row in case.rows("exemptions", participant_id=who, month=month) if row.kind in kinds]
    return sign(raw) * min(sum(abs(row.mwh) for row in granted), abs(raw))


def retailers_exempt_mwh(case, retailer, month):
    users = case.rows("retail_contracts", retailer_id=retailer, month=month)
    parts = [exempt_mwh(case, user.participant_id, month, user.contract_mwh) for user in users]
    case.note("exemptions of both signs", {1, -1} <= set(map(sign, parts)))
    return sum(parts)
