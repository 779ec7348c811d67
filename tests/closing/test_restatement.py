from decimal import Decimal

import pytest

from tests.closing.market import (
    APRIL,
    FEBRUARY,
    MARCH,
    adjustments,
    assert_identity,
    drop_rows,
    edit,
    settle,
    write_market,
)
from tests.support.quick import quick_run
from tests.support.scenario import Settled, copy_workspace, write_tables

pytestmark = pytest.mark.slow


def test_a_late_reading_moves_the_fund_and_the_rollover_and_a_second_books_only_the_rest(closed):
    workspace = closed.workspace
    edit(workspace, "monthly_readings", "M1,2024-01,1100000", "M1,2024-01,1120000")
    edit(workspace, "monthly_readings", "MW,2024-01,1500000", "MW,2024-01,1400000")
    quick_run(workspace)
    # 20 MWh more at 451 leave a fund of 980, split 120 × 0.88² : 20 × 0.98², which is 812.13 and 167.87.
    # W's January contract falls 100 MWh short, and is served from what was February's excess.
    first = {
        "U1 01 03 deviation 20.000 9020.00",
        "U1 01 03 deviation_fund None -7271.06",
        "U2 01 03 deviation_fund None -1748.94",
        "W 01 03 tier_bilateral -100.000 -30000.00",
        "W 02 03 tier_bilateral 100.000 30000.00",
        "W 02 03 tier_excess -100.000 -20000.00",
    }
    assert adjustments(closed) == adjustments(closed, "not is_frozen") == first
    assert closed.rows("select distinct changed_inputs from adjustments") == [("monthly_readings.csv",)]
    assert closed.rows(
        "select lines_yuan, adjustments_yuan from statements where participant_id = 'W' and month = ?", MARCH
    ) == [(372000 + 150000, -20000)]
    assert "closed_month_restated" in closed.codes("warning")

    settle(workspace, "close", "2024-03")
    assert adjustments(closed) == adjustments(closed, "is_frozen") == first

    edit(workspace, "monthly_readings", "MW,2024-01,1400000", "MW,2024-01,1430000")
    quick_run(workspace)
    assert adjustments(closed, "is_frozen") == first
    assert adjustments(closed, "not is_frozen") == {
        "W 01 04 tier_bilateral 30.000 9000.00",
        "W 02 04 tier_bilateral -30.000 -9000.00",
        "W 02 04 tier_excess 30.000 6000.00",
    }
    assert_identity(closed)
    assert closed.rows(
        "select participant_id, adjustments_yuan from statements where month = ? and adjustments_yuan <> 0", APRIL
    ) == [("W", 6000)]


def test_only_what_bears_on_a_closed_month_is_named_as_its_cause(closed):
    workspace = write_market(closed.workspace.root, ("2024-01", "2024-02", "2024-03", "2024-04"))
    write_tables(workspace.root, exemptions="participant_id,month,kind,mwh\nU2,2024-02,approved,20")
    edit(workspace, "contracts", "CW,2024-01,bilateral,W,E,500,300", "CW,2024-01,bilateral,W,E,500,310")
    meters = workspace.inputs_dir / "meters.csv"
    meters.write_text(meters.read_text(encoding="utf-8"), encoding="utf-16")
    quick_run(workspace)
    assert closed.rows("select distinct month(month), changed_inputs from adjustments order by 1") == [
        (1, "contracts.csv"),
        (2, "contracts.csv, exemptions.csv"),
    ]
    assert closed.rows("select name, change from adjustment_causes order by 1") == [
        ("contracts.csv", "changed"),
        ("exemptions.csv", "added"),
    ]
    assert adjustments(closed, "participant_id = 'U2'") == {
        "U2 02 03 deviation 20.000 8000.00",
        "U2 02 03 exempt_energy -20.000 -8000.00",
        "U2 02 03 deviation_fund None -1916.81",
    }


def test_a_corrected_interval_reading_is_traced_to_its_file(sample, tmp_path):
    settled = Settled(copy_workspace(sample.workspace.root, tmp_path))
    settle(settled.workspace, "close", "2024-01")
    readings = settled.workspace.inputs_dir / "meter_readings"
    rows = (readings / "hourly.csv").read_text(encoding="utf-8-sig").splitlines()
    meter, start, kwh = next(row for row in rows if row.startswith("M-BJ-PHARMA,2024-01-10")).split(",")[:3]
    (readings / "corrections").mkdir()
    (readings / "corrections" / "late.csv").write_text(
        f"meter_id,interval_start,kwh,interval_minutes\n{meter},{start},{Decimal(kwh) + 1000},60\n"
    )
    quick_run(settled.workspace)
    assert settled.rows(
        "select mwh, changed_inputs from adjustments where participant_id = 'BJ-PHARMA' and line_type = 'deviation'"
    ) == [(1, "meter_readings/corrections/late.csv")]
    assert_identity(settled)


def test_a_changed_setting_restates_and_changing_it_back_leaves_nothing(closed):
    quick_run(write_tables(closed.workspace.root, '[rules.beijing]\ndeviation_bands = "marginal"'))
    # The first 5% now cost 410 instead of 451.
    assert adjustments(closed, "line_type = 'deviation'") == {
        f"U1 {month} 03 deviation 0.000 -2050.00" for month in ("01", "02")
    }
    assert closed.rows("select kind, name, value_before, value_after from adjustment_causes") == [
        ("setting", "rules.beijing.deviation_bands", "whole", "marginal")
    ]
    quick_run(write_tables(closed.workspace.root, ""))
    assert not adjustments(closed)


def test_a_participant_that_leaves_is_reversed_and_one_that_appears_is_charged(closed):
    for table in ("participants", "meters", "contracts"):
        edit(closed.workspace, table, "U2", "U3")
    quick_run(closed.workspace)
    month = 400000 - 8000 + Decimal("1916.81")
    assert closed.rows(
        "select participant_id, role, adjustments_yuan from statements where adjustments_yuan <> 0 order by 1"
    ) == [("U2", "direct_user", -2 * month), ("U3", "direct_user", 2 * month)]
    assert_identity(closed)


@pytest.mark.parametrize(
    ("table", "rows"),
    [("monthly_readings", "2024-01"), ("monthly_readings", "MW,2024-02"), ("green_years", "2024"), ("meters", "M1")],
)
def test_a_closed_month_is_not_reversed_for_want_of_an_input(closed, table, rows):
    drop_rows(closed.workspace, table, rows)
    assert "provisional or withheld" in settle(closed.workspace, "close", "2024-03", status=1).output
    assert closed.rows("select distinct status, amount_yuan from adjustments") == [("withheld", None)]


def test_a_setting_for_later_months_leaves_closed_ones_alone(closed):
    dated = '[[rules.beijing.months]]\nvalid_from = "{}"\ndeviation_bands = "marginal"'
    quick_run(write_tables(closed.workspace.root, dated.format("2024-03")))
    assert not adjustments(closed) and not closed.rows("from adjustment_causes")
    # 50 MWh at 410 and 50 at 451, where the whole 100 cost 451.
    assert closed.rows(
        "select month(month), deviation_yuan from wholesale_settlements where participant_id = 'U1' order by 1"
    ) == [(1, 45100), (2, 45100), (3, 43050)]

    quick_run(write_tables(closed.workspace.root, dated.format("2024-02")))
    assert adjustments(closed, "line_type = 'deviation'") == {"U1 02 03 deviation 0.000 -2050.00"}
    assert closed.rows("select name, first_month, value_after from adjustment_causes") == [
        ("rules.beijing.deviation_bands", FEBRUARY, "marginal")
    ]


def test_a_figure_that_becomes_withheld_is_not_reversed_and_stays_open(closed):
    drop_rows(closed.workspace, "grid_payments", "2024-01")
    assert "provisional or withheld" in settle(closed.workspace, "close", "2024-03", status=1).output
    assert adjustments(closed, "amount_yuan is null") == {
        f"{user} 01 03 deviation_fund None None" for user in ("U1", "U2")
    }
    settle(closed.workspace, "close", "2024-03", "--override", "The figure is being looked for")
    assert adjustments(closed) == {f"{user} 01 04 deviation_fund None None" for user in ("U1", "U2")}


def test_a_correction_moves_the_years_refund(tmp_path):
    settled = Settled(write_market(tmp_path, ("2024-11", "2024-12")))
    write_tables(tmp_path, opening_lots="participant_id,month,open_mwh,delivered_mwh\nW,2024-11,0,0")
    settle(settled.workspace, "close", "2024-11")
    settle(settled.workspace, "close", "2024-12")
    edit(settled.workspace, "monthly_readings", "MW,2024-11,1500000", "MW,2024-11,1550000")
    quick_run(settled.workspace)
    # 50 MWh more excess earn 200, and add 372 − 200 each to a fund that W alone shares.
    assert settled.rows(
        "select month(month), booked_month::text, line_type, amount_yuan from adjustments order by 1"
    ) == [
        (11, "2025-01-01", "tier_excess", 50 * 200),
        (12, "2025-01-01", "green_refund", 50 * 172),
    ]
