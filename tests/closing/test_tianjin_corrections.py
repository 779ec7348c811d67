"""Tianjin 2027 Art. 46(四), with the look-back period cut to one month.

Every month is alike. The base price is 400. U1 uses 100 MWh too much at 408 and U2 100 too little at 392, so the fund
is 1,600. It is shared in the next month by 1,100 : 900 : 2,000 MWh, the last being the retailer R's, whose user C pays
370. January's agency price is 450.
"""

import pytest

from tests.closing.market import adjustments, assert_identity, settle
from tests.support.scenario import Settled, write_tables

pytestmark = pytest.mark.slow

MONTHS = ("2027-01", "2027-02", "2027-03", "2027-04")
KWH = {"U1": 1_100_000, "U2": 900_000, "C": 2_000_000, "G": 0}


def each_month(header, *rows):
    return "\n".join([header, *(row.format(month) for month in MONTHS for row in rows)])


def readings(**january):
    rows = (f"{who},{m},{(KWH | january if m == MONTHS[0] else KWH)[who]}" for m in MONTHS for who in KWH)
    return "\n".join(["meter_id,month,kwh", *rows])


def test_a_small_correction_joins_the_open_month_and_a_large_one_reopens_the_fund(tmp_path, monkeypatch):
    monkeypatch.setenv("SETTLE_TODAY", "2027-05-10")
    workspace = write_tables(
        tmp_path,
        participants="""
            participant_id,name,role,market,region
            X,X,generator,external,jibei
            G,G,generator,tianjin,tianjin
            U1,U1,direct_user,tianjin,tianjin
            U2,U2,direct_user,tianjin,tianjin
            R,R,retailer,tianjin,tianjin
            C,C,retail_user,tianjin,tianjin""",
        meters="meter_id,participant_id\nU1,U1\nU2,U2\nC,C\nG,G",
        monthly_readings=readings(),
        contracts=each_month(
            "contract_id,month,kind,seller_id,buyer_id,mwh,price,signed_at",
            "K1,{},bilateral,X,U1,1000,400,2026-11-20",
            "K2,{},bilateral,X,U2,1000,400,2026-11-20",
            "K3,{},bilateral,X,R,2000,400,2026-11-20",
        ),
        retail_contracts=each_month(
            "participant_id,month,retailer_id,contract_mwh,package,price", "C,{},R,2000,price_all_in,370"
        ),
        reference_prices=each_month("market,month,kind,price", "tianjin,{},base,400") + "\ntianjin,2027-01,agency,450",
        rule_parameters="market,name,valid_from,value\ntianjin,correction_months,2027-01,1",
    )
    settled = Settled(workspace)
    settle(workspace, "close", "2027-01")
    settle(workspace, "close", "2027-02")

    # C used 50 MWh more, at 450 in all: 22,500, which R passes on. The fund gains 400, a quarter of what was billed.
    write_tables(tmp_path, monthly_readings=readings(C=2_050_000))
    settle(workspace, "close", "2027-03")
    assert adjustments(settled) == {
        "C 01 03 retail_energy 50.000 18500.00",
        "C 01 03 late_correction None 4000.00",
        "R 01 03 deviation 50.000 20400.00",
        "R 01 03 late_correction None 2100.00",
        "R 01 03 retail_energy_income -50.000 -18500.00",
        "R 01 03 late_correction_income None -4000.00",
    }
    carried = """select participant_id, month(month), reference, amount_yuan from statement_lines
        where line_type = 'user_fund_correction' order by all"""
    in_march = [("R", 3, "2027-02", -200), ("U1", 3, "2027-02", -110), ("U2", 3, "2027-02", -90)]
    assert settled.rows(carried) == in_march

    # U1 used 150 MWh more, 67,500 in all. The fund gains 1,200, over 30% of the 2,000 billed, so 2,800 is shared again.
    write_tables(tmp_path, monthly_readings=readings(C=2_050_000, U1=1_250_000))
    settle(workspace, "run")
    assert adjustments(settled, "month(booked_month) = 4") == {
        "U1 01 04 deviation 150.000 61200.00",
        "U1 01 04 late_correction None 6300.00",
        "U1 02 04 user_fund 0.000 -330.00",
        "U2 02 04 user_fund 0.000 -270.00",
        "R 02 04 user_fund 0.000 -600.00",
    }
    assert settled.rows(carried) == in_march
    assert_identity(settled)
