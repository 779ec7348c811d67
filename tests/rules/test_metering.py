"""Metered energy, and which months are settled."""

from datetime import date
from decimal import Decimal

import pytest

from tests.support.scenario import settle_tables

JANUARY = date(2024, 1, 1)


def hours(meter, day_count, absent=()):
    stamps = [f"2024-01-{day:02} {hour:02}:00" for day in range(1, day_count + 1) for hour in range(24)]
    return "".join(f"{meter},{stamp},1000\n" for index, stamp in enumerate(stamps) if index not in absent)


@pytest.fixture(scope="module")
def settled(tmp_path_factory):
    users = ["SUMMED", "PARTLY", "SILENT", "BOTH", "AT_LIMIT", "OVER_LIMIT", "UNMETERED"]
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("SETTLE_TODAY", "2024-02-10")
        return settle_tables(
            tmp_path_factory.mktemp("metering"),
            participants="participant_id,name,role,market,region\nX,X,generator,external,\n"
            + "".join(f"{user},{user},direct_user,tianjin,tianjin\n" for user in users),
            meters="""
                meter_id,participant_id,valid_to
                S1,SUMMED,
                S2,SUMMED,
                S3,SUMMED,2023-12-31
                P1,PARTLY,
                P2,PARTLY,
                N1,SILENT,
                B1,BOTH,
                A1,AT_LIMIT,
                O1,OVER_LIMIT,
            """,
            monthly_readings="""
                meter_id,month,kwh
                S1,2024-01,1000.25
                S2,2024-01,2000.25
                S1,2024-02,7
                S1,2022-03,7
                P1,2024-01,5000
                B1,2024-01,700000
            """,
            # 5% of January's 744 hours is 37.2.
            meter_readings="meter_id,interval_start,kwh\n"
            + hours("B1", 31, range(400, 500))
            + hours("A1", 31, range(400, 437))
            + hours("O1", 31, range(400, 438)),
            contracts="contract_id,month,kind,seller_id,buyer_id,mwh,price,signed_at\n"
            + "".join(f"C-{user},2024-01,bilateral,X,{user},10,400,2023-12-01\n" for user in users),
            auction_results="market,month,zone,mwh,price\ntianjin,2024-01,inside,1,400",
            benchmark_prices="region,valid_from,price\ntianjin,2017-07,365.5",
        )


def test_energy_is_rounded_once_and_only_for_ended_months_in_force(settled):
    assert settled.rows("select participant_id, month, mwh from monthly_energy order by 1") == [
        ("AT_LIMIT", JANUARY, 744),
        ("BOTH", JANUARY, 700),
        ("OVER_LIMIT", JANUARY, 744),
        ("PARTLY", JANUARY, None),
        ("SILENT", JANUARY, None),
        ("SUMMED", JANUARY, Decimal("3.001")),
    ]
    assert "monthly_differs_from_intervals" in settled.codes("warning")


def test_missing_data_blocks_its_participant_alone(settled):
    assert settled.rows("select participant_id, code from findings where severity = 'blocker' order by all") == [
        ("OVER_LIMIT", "too_much_estimated"),
        ("PARTLY", "meter_without_data"),
        ("SILENT", "meter_without_data"),
        ("UNMETERED", "participant_without_meter"),
        (None, "market_not_in_force"),
    ]
    statuses = settled.rows("select participant_id, max(status) from statement_lines group by 1")
    assert dict(statuses) == {
        **dict.fromkeys(["SUMMED", "BOTH", "AT_LIMIT"], "computed"),
        **dict.fromkeys(["SILENT", "PARTLY", "UNMETERED"], "withheld"),
        "OVER_LIMIT": "provisional",
    }


def test_the_estimated_share_reaches_the_month(settled):
    shares = settled.rows("select participant_id, estimated_mwh, estimated_share from monthly_energy")
    assert ("AT_LIMIT", 37, Decimal("0.049731")) in shares
    assert ("BOTH", 0, 0) in shares


def test_a_workspace_without_readings_says_so(tmp_path):
    assert settle_tables(tmp_path).codes("warning") == {"no_readings"}
