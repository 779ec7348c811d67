"""Contracts and figures that the rules forbid are refused with file, line and article."""

import pytest

from dagster_project.core.findings import Refusal
from tests.rules.green_market import contract, settle_market

MONTH = "2024-01"
OTHERS = [
    *(f"{name},direct_user,jjj_green,jibei,hightech," for name in ("U1", "U2")),
    *(f"{name},generator,tianjin,tianjin,," for name in ("T1", "T2")),
    *(f"{name},retailer,tianjin,tianjin,," for name in ("R1", "R2")),
    "FAR,generator,external,,,",
]


def transfer(contract_id, giver, taker, original="", mwh=1):
    return contract(contract_id, MONTH, giver, taker, mwh, 300, "transfer", original)


VALID = [
    contract("B", MONTH, "G1", "U1", 10, 320),
    contract("SMALL", MONTH, "G1", "U1", 3, 320),
    contract("O", MONTH, "G1", "U1", 10, 320, "olympic"),
    contract("LATER", "2024-02", "G1", "U1", 10, 320),
    contract("A", MONTH, "T1", "R1", 10, 320, "auction"),
    contract("A-SMALL", MONTH, "T1", "R1", 1, 320, "auction"),
    contract("IMPORT", MONTH, "X", "R1", 10, 320),
    transfer("whole", "G1", "G2", "B", 10),
    transfer("out-of-auction", "T1", "T2", "A"),
    transfer("unnamed", "T1", "T2"),
    transfer("between-retailers", "R1", "R2"),
    transfer("from-outside", "FAR", "G1", "NOT-HELD"),
]
INVALID = {
    transfer("no-original", "G1", "G2"): "needs an original_contract_id",
    transfer("other-month", "G1", "G2", "LATER"): "has no row for that month",
    transfer("foreign", "G2", "G1", "B"): "was sold by G1, not by G2",
    transfer("olympic", "G1", "G2", "O"): "only a bilateral contract",
    transfer("half-1", "G1", "G2", "SMALL", 2): "4.000 MWh in all",
    transfer("half-2", "G1", "G2", "SMALL", 2): "4.000 MWh in all",
    transfer("to-user", "G1", "U1", "O"): "only to or from another generator",
    transfer("users", "U1", "U2"): "may not transfer",
    transfer("tianjin-missing", "T1", "T2", "ABSENT"): "has no row for that month",
    transfer("tianjin-foreign", "T2", "T1", "A"): "was sold by T1, not by T2",
    transfer("tianjin-over", "T1", "T2", "A-SMALL", 2): "2.000 MWh in all",
    contract("user-sells", MONTH, "U1", "U2", 1, 320): "Only a generator sells",
    contract("retailer-sells", MONTH, "R1", "R2", 1, 320, "auction"): "Only a generator sells",
}


def errors(folder, contracts, **tables):
    with pytest.raises(Refusal) as refused:
        settle_market(folder, {"G1": 1, "G2": 1}, {"G1": {MONTH: 1}}, contracts, OTHERS, **tables)
    return refused.value.findings


def test_each_invalid_contract_is_refused_on_its_own_line(tmp_path):
    found = {finding.line: finding for finding in errors(tmp_path, [*VALID, *INVALID])}
    expected = dict(enumerate(INVALID.values(), len(VALID) + 2))
    assert found.keys() == expected.keys()
    for line, cause in expected.items():
        assert found[line].file == "contracts.csv"
        assert cause in found[line].message
        assert "JJJ Art." in found[line].message


def test_inconsistent_side_tables_are_refused(tmp_path):
    found = errors(
        tmp_path,
        VALID,
        published_heating_totals="month,metered_mwh\n2024-01,5",
        published_transfer_deliveries="""
            contract_id,origin_month,month,stage,mwh
            whole,2024-01,2024-02,monthly,11
            unnamed,2024-01,2025-01,monthly,1
        """,
        plan_revisions="revision_id,month,participant_id,filed_on,planned,revised\nR,2024-03,G1,2024-02-01,1,2",
        generator_guarantees="""
            participant_id,month,technology,hours,on_grid_mwh
            G1,2024-01,wind,,
            G1,2024-02,solar,100,
            G1,2024-03,wind,,90000
            G1,2024-04,wind,,90
        """,
        opening_lots="""
            participant_id,month,tier,origin_month,contract_id,open_mwh,price,delivered_mwh
            G1,2024-03,guaranteed,2023-12,,1,370,
            G1,2024-03,guaranteed,2024-01,,1,,
            G1,2024-03,bilateral,2024-01,,1,320,
            G1,2024-03,excess,2024-01,,1,300,
            G1,2024-03,,,,0,,5
            G1,2024-03,guaranteed,2024-02,,1,370,
        """,
        declaration_caps="participant_id,phase_id,month,cap_mwh\nG1,P9,2024-01,5",
    )
    assert sorted((finding.file, finding.line, finding.code) for finding in found) == [
        ("declaration_caps.csv", 2, "unknown_phase"),
        *(("generator_guarantees.csv", line, "invalid_guarantee") for line in range(2, 5)),
        *(("opening_lots.csv", line, "invalid_opening_lot") for line in range(2, 7)),
        ("plan_revisions.csv", 2, "invalid_plan_revision"),
        ("published_heating_totals.csv", 2, "invalid_published_totals"),
        ("published_transfer_deliveries.csv", 2, "invalid_published_totals"),
        ("published_transfer_deliveries.csv", 3, "invalid_published_totals"),
    ]
