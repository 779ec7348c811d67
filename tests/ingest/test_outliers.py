"""The last net, and the energy that `settle check` shows for each file."""

import csv
import json
from datetime import date
from decimal import Decimal

import pytest
from click.testing import CliRunner

from dagster_project.cli.commands.check import command
from tests.ingest.folder import JULY, series, total

CONTRACT = "contract_id,month,kind,seller_id,buyer_id,mwh,price,signed_at\nC,2024-07,bilateral,G,U,100,400,2024-01-01\n"


def monthly(folder, meter, *kwh):
    rows = [[meter, f"2024-{7 + n:02}", value] for n, value in enumerate(kwh)]
    return folder.put("monthly_readings.csv", [["meter_id", "month", "kwh"], *rows])


@pytest.mark.parametrize(
    ("kwh", "months"),
    [
        ((100, 300, 80), []),
        ((100, 1000, 90), [8]),
        ((1, 100, 90), [7]),
        ((100, 0), [8]),
        ((900, 300, 100, 90, 80), []),
        ((100,), []),
    ],
)
def test_a_month_far_from_the_meters_others_gets_a_warning(folder, kwh, months):
    findings = monthly(folder, "MU", *kwh).check().findings
    assert [(finding.code, finding.month.month, finding.file) for finding in findings] == [
        ("unusual_month", month, "monthly_readings.csv") for month in months
    ]


def test_intervals_are_held_to_monthly_readings_day_for_day(folder):
    rows = series(start=JULY.replace(month=9), days=30)
    assert monthly(folder, "MU", 40_000, 41_000).readings(rows).check().findings == []
    finding = monthly(folder, "MU", 400_000, 410_000).check().only("unusual_month")
    assert (finding.month, finding.file) == (date(2024, 9, 1), "meter_readings/a.csv")


@pytest.mark.parametrize(
    ("kwh", "codes"), [(30_000, []), (1250, ["far_from_contracts"]), (8_000_000, ["far_from_contracts"])]
)
def test_a_month_far_from_its_contracts_gets_a_warning(folder, kwh, codes):
    assert monthly(folder.put("contracts.csv", CONTRACT), "MU", kwh).check().codes() == codes


@pytest.mark.parametrize(
    ("daily_kwh", "codes"), [(60_000, []), (750, ["far_below_capacity"]), (250_000, ["above_capacity"])]
)
def test_a_month_far_from_its_capacity_gets_a_warning(folder, daily_kwh, codes):
    rows = [["MG", date(2024, 7, day), daily_kwh] for day in range(1, 32)]
    assert folder.put("meter_readings.csv", [["meter_id", "date", "kwh"], *rows]).check().codes() == codes


@pytest.mark.parametrize(("kwh", "codes"), [(148_800, []), (148_801, ["above_capacity"])])
def test_a_month_above_a_users_transformers_gets_a_warning(folder, kwh, codes):
    folder.put("supply_terms.csv", "participant_id,valid_from,capacity_kva\nU,2024-01,100\n")
    assert monthly(folder, "MU", kwh).check().codes() == codes


def test_check_gives_each_files_energy_and_the_findings_as_records(folder, tmp_path):
    rows = series()
    monthly(folder, "MG", 2_000_000).readings(rows[:-1])
    folder.put("表码.csv", "meter_id,read_at,register\nREG,2024-07-01,1\nREG,2024-07-05,1.5\n")
    arguments = ["--inputs-only", "-w", str(folder.root)]
    records = json.loads(CliRunner().invoke(command, [*arguments, "--format", "json"]).stdout, parse_float=Decimal)
    assert [
        (each["file"], each["meter_id"], each["month"], each["kwh"]) for each in records if each["record"] == "energy"
    ] == [
        ("meter_readings/a.csv", "MU", "2024-07", total(rows[:-1])),
        ("monthly_readings.csv", "MG", "2024-07", 2_000_000),
        ("表码.csv", "REG", "2024-07", 100),
    ]
    folder.put("grid_payments.csv", "month,amount_yuan\n2024-07,x\n")
    assert CliRunner().invoke(command, [*arguments, "--out", str(tmp_path / "a.csv")]).exit_code == 1
    saved = csv.DictReader((tmp_path / "a.csv").read_text(encoding="utf-8-sig").splitlines())
    assert [row["code"] for row in saved if row["record"] == "finding"] == ["bad_value", "reading_gap"]
