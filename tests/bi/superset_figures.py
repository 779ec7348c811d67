"""What each chart of the Superset bundle has to show, straight from the marts, and a year to show it on."""

import csv
from datetime import date

import pytest

from dagster_project.closing.close import close_month
from dagster_project.pipeline import runner
from tests.conftest import CASES_DIR
from tests.support.quick import quick_run
from tests.support.scenario import copy_workspace

# Each has a correction to January, which is closed, or a customer with one, and lacks a reading for December.
PARTICIPANTS = {"market": None, "generator": "W1", "buyer": "BC1", "retailer": "BR1"}


def build_year(workspace):
    copy_workspace(CASES_DIR / "three-markets", workspace.root)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(runner, "run", quick_run)
        close_month(workspace, date(2024, 1, 1), "A test")
    with (workspace.inputs_dir / "meters.csv").open(encoding="utf-8") as file:
        meters = {row["meter_id"] for row in csv.DictReader(file) if row["participant_id"] in PARTICIPANTS.values()}
    readings = workspace.inputs_dir / "monthly_readings.csv"
    lines = readings.read_text(encoding="utf-8").splitlines()
    kept = [line for line in lines if line.split(",")[0] not in meters or ",2024-12," not in line]
    readings.write_text("\n".join(kept), encoding="utf-8")
    corrections = workspace.inputs_dir / "corrections" / "monthly_readings.csv"
    corrections.parent.mkdir()
    corrections.write_text("meter_id,month,kwh\n" + "".join(f"{meter},2024-01,1234567\n" for meter in sorted(meters)))
    quick_run(workspace)


_MACROS = """
    create temp macro label(of_kind, of_code) as
        (select label_{language} from labels where kind = of_kind and code = of_code);
    create temp macro chosen(who, of_month) as
        who = coalesce(getvariable('who'), who) and strftime(of_month, '%Y-%m') like getvariable('months');
    create temp view own as
        select *, strftime(month, '%Y-%m') as named, label('status', status) as state
        from statements where chosen(participant_id, month);
    create temp view entries as
        select strftime(month, '%Y-%m') as named, label('line_type', line_type) as line, amount_yuan, is_adjustment
        from (
            select participant_id, month, line_type, amount_yuan, false as is_adjustment
            from statement_lines anti join closed_months using (month)
            union all select participant_id, month, line_type, amount_yuan, false from closed_lines
            union all select participant_id, booked_month, line_type, amount_yuan, true from adjustments
        )
        where chosen(participant_id, month);
    create temp view margins as
        select m.*, named, state, status
        from retailer_margins as m join own on m.retailer_id = own.participant_id and m.month = own.month"""
_GENERATORS = "sum(if(role = 'generator', total_yuan, 0))"
_USERS = "sum(if(role like '%_user', total_yuan, 0))"
_CLOSED = "select count(distinct month) filter (status = 'closed')"
_STATEMENT = [
    "select sum(total_yuan) from own",
    "select sum(metered_mwh) from own",
    "select sum(withheld_lines) from own",
    f"{_CLOSED} from own",
    "select named, line, sum(amount_yuan) from entries group by all",
    """select line, sum(amount_yuan), sum(if(is_adjustment, amount_yuan, 0)), count(*) - count(amount_yuan)
    from entries group by all""",
    """select named, state, metered_mwh, lines_yuan, adjustments_yuan, total_yuan, as_billed_yuan, withheld_lines
    from own""",
]
_QUERIES = {
    "market": [
        f"select {_GENERATORS} from own",
        f"select {_USERS} from own",
        "select sum(withheld_lines) from own",
        f"{_CLOSED} from own",
        "select named, label('market', market), sum(if(role like '%_user', metered_mwh, 0)) from own group by 1, 2",
        f"select named, state, {_GENERATORS}, {_USERS}, sum(withheld_lines) from own group by all",
        """select
            label('market', market), label('role', role), sum(total_yuan), sum(as_billed_yuan), sum(withheld_lines),
            sum(metered_mwh), count(distinct participant_id), count(*) filter (status = 'provisional')
        from own group by market, role""",
    ],
    "generator": _STATEMENT,
    "buyer": [
        *_STATEMENT,
        """select
            named, state, contract_mwh, w.metered_mwh, deviation_mwh, deviation_yuan, extra_cost_yuan,
            (deviation_yuan + extra_cost_yuan is null)::integer
        from wholesale_settlements as w join own using (participant_id, month)""",
    ],
    "retailer": [
        "select sum(margin_yuan) from margins",
        "select sum(metered_mwh) from margins",
        "select count(*) - count(margin_yuan) from margins",
        f"{_CLOSED} from margins",
        "select named, margin_yuan from margins",
        """select participant_id || ' · ' || name, sum(margin_yuan), sum(metered_mwh), count(*) - count(margin_yuan)
        from customer_margins join dim_participants using (participant_id)
        where chosen(retailer_id, month) group by all""",
        """select
            named, state, metered_mwh, income_yuan, cost_yuan, margin_yuan, as_billed_yuan,
            (margin_yuan is null)::integer
        from margins""",
    ],
}


def expected_rows(db, dashboard, language, participant_id, month="%"):
    """For each chart, in the dashboard's order. `db` is a fresh connection to the warehouse."""
    db.execute("set variable who = cast(? as varchar)", [participant_id]).execute("set variable months = ?", [month])
    db.execute(_MACROS.replace("{language}", language))
    return [sorted(db.execute(query).fetchall(), key=str) for query in _QUERIES[dashboard]]
