import hashlib
import json
import shutil
from decimal import Decimal

import pytest

from dagster_project import __version__
from dagster_project.closing import close
from tests.closing.market import FEBRUARY, JANUARY, adjustments, assert_identity, drop_rows, edit, settle, write_market
from tests.support.quick import quick_run
from tests.support.scenario import Settled, write_tables

pytestmark = pytest.mark.slow


def test_closing_freezes_the_lines_as_they_stand(market, closed_market):
    frozen = closed_market.rows("from closed_lines order by all")
    assert frozen == market.rows("from statement_lines where month <= ? order by all", FEBRUARY)
    assert closed_market.rows(
        "select total_yuan, status from statements where participant_id = 'U1' order by month"
    ) == [(Decimal("453183.19"), status) for status in ("closed", "closed", "computed")]
    assert not adjustments(closed_market)


def test_closing_records_what_the_month_rests_on(closed_market):
    basis = dict(closed_market.rows("select name, value from closed_basis where month = ?", JANUARY))
    contracts = closed_market.workspace.inputs_dir / "contracts.csv"
    assert basis["contracts.csv"] == hashlib.sha256(contracts.read_bytes()).hexdigest()
    assert basis["rules.beijing.fund_sign"] == "formula"
    bands = [json.loads(value) for name, value in basis.items() if name.startswith("deviation_bands")]
    assert sorted(Decimal(band["u1"]) for band in bands if band["valid_from"] == "2024-01-01") == [
        Decimal(factor) for factor in ("1", "1.1", "1.15", "1.2")
    ]
    assert {name.split()[0] for name in basis} >= {"rule_parameters", "tou_periods", "tou_ratios"}
    assert closed_market.rows("select distinct product_version, override_reason from closed_months") == [
        (__version__, None)
    ]


def test_closing_takes_the_latest_inputs_and_no_secret(opened):
    edit(opened.workspace, "monthly_readings", "M1,2024-01,1100000", "M1,2024-01,1120000")
    write_tables(
        opened.workspace.root,
        '[publish]\npostgres_url = "postgresql://user:hunter2@localhost/db"',
        rule_parameters="market,name,valid_from,value\nbeijing,price_band,2024-01,0.25",
    )
    settle(opened.workspace, "close", "2024-01")
    deviation = opened.value(
        "select amount_yuan from closed_lines where participant_id = 'U1' and line_type = 'deviation'"
    )
    assert deviation == 120 * 451
    manifest = (opened.workspace.closed_dir / "2024-01" / "manifest.json").read_text(encoding="utf-8")
    assert "hunter2" not in manifest
    rows = json.loads(manifest)["parameters"]["rule_parameters"]
    of_2024 = [row for row in rows if (row["market"], row["valid_from"]) == ("beijing", "2024-01-01")]
    assert [row["value"] for row in of_2024 if row["name"] == "price_band"] == ["0.250000"]


@pytest.mark.parametrize(
    ("month", "cause"),
    [
        ("2024-02", "2024-02 is already closed"),
        ("2023-12", "lies before 2024-02, which is closed"),
        ("2025-04", "no market in force has readings in it. The next month to close is 2024-03."),
        ("2099-01", "it has not ended"),
    ],
)
def test_a_month_that_is_not_open_is_refused(closed, month, cause):
    assert cause in settle(closed.workspace, "close", month, "--override", "No override helps", status=1).output
    assert sorted(path.name for path in closed.workspace.closed_dir.iterdir()) == ["2024-01", "2024-02"]


def test_months_close_in_order(opened):
    refusal = settle(opened.workspace, "close", "2024-02", "--override", "In a hurry", status=1).output
    assert "an earlier month is open. The next month to close is 2024-01." in refusal
    assert not opened.workspace.closed_dir.exists()


def test_a_withheld_line_bills_nothing_until_it_is_filled(opened):
    workspace = opened.workspace
    drop_rows(workspace, "grid_payments", "2024-01")
    assert "blocker" in settle(workspace, "close", "2024-01", status=1).output
    settle(workspace, "close", "2024-01", "--override", " ", status=2)
    assert not workspace.closed_dir.exists()

    settle(workspace, "close", "2024-01", "--override", "电网数据未到")
    assert opened.value("select override_reason from closed_months") == "电网数据未到"
    assert opened.value("select count(*) from closed_basis where kind = 'blocker'") > 0
    assert opened.rows(
        "select total_yuan, withheld_lines from statements where participant_id = 'U1' and month = ?", JANUARY
    ) == [(445100, 1)]
    assert not adjustments(opened)

    quick_run(write_market(workspace.root))
    assert adjustments(opened) == {"U1 01 02 deviation_fund None 8083.19", "U2 01 02 deviation_fund None 1916.81"}
    assert_identity(opened)


def test_a_blocker_without_a_month_stops_every_month(opened):
    edit(opened.workspace, "monthly_readings", "ME,2024-03,500000", "ME,2024-03,500000\nME,someday,1")
    assert "monthly_readings.csv, line 14" in settle(opened.workspace, "close", "2024-01", status=1).output


def test_closed_months_survive_the_loss_of_every_derived_file(closed, closed_market):
    edit(closed.workspace, "contracts", "X,U1,1000,400", "X,U1,1000,401")
    shutil.rmtree(closed.workspace.state_dir)
    closed.workspace.warehouse.unlink()
    quick_run(closed.workspace)
    for mart in ("closed_lines", "closed_months", "closed_basis", "statement_sources where month < '2024-03-01'"):
        assert closed.rows(f"from {mart} order by all") == closed_market.rows(f"from {mart} order by all")
    assert_identity(closed)


def test_inputs_that_change_during_the_close_freeze_nothing(opened, monkeypatch):
    monkeypatch.setattr(close.runner, "run", lambda workspace, **_: edit(workspace, "contracts", ",400,", ",401,"))
    assert "Nothing was frozen" in settle(opened.workspace, "close", "2024-01", status=1).output
    assert not opened.workspace.closed_dir.exists()


def test_a_month_without_readings_does_not_hold_up_the_next(tmp_path):
    settled = Settled(write_market(tmp_path, ("2024-01", "2024-03")))
    # W's guarantee would make February due.
    phases = "participant_id,phase_id,technology,capacity_mw,commissioned_on,retired_on"
    write_tables(tmp_path, installed_capacity=f"{phases}\nW,1,wind,10,2020-01-01,2024-02-01\nW,2,wind,10,2024-03-01,")
    settle(settled.workspace, "close", "2024-01")
    edit(settled.workspace, "contracts", "CW,2024-01,bilateral,W,E,500,300", "CW,2024-01,bilateral,W,E,500,301")
    settle(settled.workspace, "close", "2024-03")
    assert adjustments(settled, "is_frozen and participant_id = 'W'") == {"W 01 02 tier_bilateral 0.000 500.00"}
    february = settle(settled.workspace, "explain", "W", "2024-02").output
    assert "W receives 500.00 yuan" in february
    assert "Closed on" in february

    # February's readings come after all. Nothing was billed for it, so all of it is an adjustment.
    quick_run(write_market(tmp_path))
    assert adjustments(settled, "participant_id = 'U2' and line_type in ('wholesale_contract', 'deviation')") == {
        "U2 02 04 wholesale_contract 1000.000 400000.00",
        "U2 02 04 deviation -20.000 -8000.00",
    }
    assert "they are adjustments in 2024-04" in settle(settled.workspace, "explain", "U2", "2024-02", status=1).output
    assert_identity(settled)


def test_doubtful_adjustments_booked_in_a_skipped_month_block_the_next_close(tmp_path):
    workspace = write_market(tmp_path, ("2024-01", "2024-03"))
    write_tables(tmp_path, installed_capacity=None, green_years=None, grid_generation=None)
    for table, rows in {"participants": "jjj_green", "contracts": "CW,"}.items():
        drop_rows(workspace, table, rows)
    for table in ("meters", "monthly_readings"):
        drop_rows(workspace, table, "MW,")
        drop_rows(workspace, table, "ME,")
    settle(workspace, "close", "2024-01")
    edit(workspace, "contracts", "C1,2024-01,bilateral,X,U1,1000,400", "C1,2024-01,bilateral,X,U1,1000,0.4")
    assert "Adjustments for 2024-01 that are provisional" in settle(workspace, "close", "2024-03", status=1).output
