import csv
import re

import pytest

from dagster_project.pipeline import runner
from tests.closing.market import edit, settle

pytestmark = pytest.mark.slow


def gains(settled, *arguments, month="2024-01"):
    output = settle(settled.workspace, "what-if", *arguments, "--format", "csv").stdout
    rows = [row for row in csv.DictReader(output.splitlines()) if row["month"].startswith(month)]
    return {f"{row['participant_id']} {row['line_type']}": row["gain_yuan"] for row in rows}


def files_of(workspace):
    caches = ("lock", "lock-holder", "hashes.json")
    return {path: path.read_bytes() for path in workspace.root.rglob("*") if path.is_file() and path.name not in caches}


def test_a_setting_shows_who_gains_and_touches_nothing(closed):
    before = files_of(closed.workspace)
    output = settle(closed.workspace, "what-if", "--set", "rules.beijing.deviation_bands=marginal").stdout
    output = re.sub(" +", " ", output)
    # Each month U1 saves 50 × (451 − 410) = 2,050, which the fund takes back 81 : 19.208: U2 pays 392.95 of it.
    assert "rules.beijing.deviation_bands: whole → marginal" in output
    assert "U1 示例一厂 +1,178.85" in output
    assert "Deviation 135,300.00 129,150.00 +6,150.00" in output
    assert "U2 [red]=1+1 -1,178.85\n Deviation fund share 5,750.43 6,929.28 -1,178.85" in output
    assert "Months up to 2024-02 are closed" in output
    assert files_of(closed.workspace) == before


def test_a_higher_price_is_the_sellers_gain_and_the_buyers_loss(opened, tmp_path):
    before = files_of(opened.workspace)
    contracts = tmp_path / "contracts.csv"
    contracts.write_text((opened.workspace.inputs_dir / "contracts.csv").read_text().replace(",500,300,", ",500,310,"))
    assert gains(opened, "--replace", contracts) == {
        "W tier_bilateral": "5000.00",
        "E green_market_purchase": "-5000.00",
    }
    assert files_of(opened.workspace) == before


def test_a_parameter_and_an_extra_file_combine_on_the_inputs_as_they_stand_now(opened, tmp_path):
    edit(opened.workspace, "monthly_readings", "M1,2024-01,1100000", "M1,2024-01,1120000")
    published = opened.workspace.warehouse.read_bytes()
    extra = tmp_path / "late-exemptions.csv"
    extra.write_text("participant_id,month,kind,mwh\nU2,2024-01,approved,20\n")
    found = gains(opened, "--parameter", "beijing.band2.u1=1.2", "--add", extra)
    assert found["U1 deviation"] == f"{-120 * 41}.00"
    assert (found["U2 deviation"], found["U2 exempt_energy"]) == ("-8000.00", "8000.00")
    assert opened.workspace.warehouse.read_bytes() == published


def test_a_withheld_amount_is_no_gain(opened):
    output = settle(opened.workspace, "what-if", "--parameter", "beijing.fund_limit_share=1%").stdout
    assert "Amounts withheld in the scenario, and so not compared: 6." in output
    assert "New blockers in the scenario" in output
    assert "Better off" not in output


def test_a_scenario_starts_no_run(opened, monkeypatch):
    """Only a run reaches the webhook and PostgreSQL."""
    opened.workspace.settings_file.write_text("[readings]\nmax_estimated_share = 0.07\n")
    monkeypatch.delattr(runner, "run")
    output = settle(opened.workspace, "what-if", "--set", "rules.tianjin.deviation_bands=whole").stdout
    assert "No amount changes." in output


@pytest.mark.parametrize(
    ("arguments", "status", "cause"),
    [
        ("", 2, "Say what to change"),
        ("--set fund_sign", 2, "SETTING=VALUE"),
        ("--set fund_sign=prose", 1, "Did you mean rules.beijing.fund_sign?"),
        ("--set rules.beijing.fund_sign=poetry", 1, "'formula' or 'prose'"),
        ("--set publish.postgres_schema=other", 1, "not one of the settings that move a figure"),
        ("--parameter price_band=0.1", 1, "Did you mean beijing.price_band or "),
        ("--parameter beijing.price_band=wide", 1, "must be a number"),
        ("--add absent.csv", 1, "There is no file absent.csv"),
        ("--add extra.csv", 1, "does not say which table"),
        ("--add ../outside=extra.csv", 1, "There is no input table"),
        ("--replace extra.csv", 1, "No input file or table is called extra"),
        ("--add exemptions=extra.csv", 1, "exemptions/extra.csv, line 2"),
        ("--add rule_parameters=extra.csv --parameter beijing.price_band=0.1", 1, "not both"),
    ],
)
def test_a_wrong_scenario_says_what_is_wrong(opened, tmp_path, monkeypatch, arguments, status, cause):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "extra.csv").write_text("participant_id,month,kind,mwh\nU2,2024-01,approved,plenty\n")
    assert cause in settle(opened.workspace, "what-if", *arguments.split(), status=status).output
    assert not list(opened.workspace.state_dir.glob("what-if*"))
