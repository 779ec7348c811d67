"""What the rules add at size: a month settled by five periods, and years of closed months."""

import os
from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from pathlib import Path
from unittest.mock import patch

from benchmarks.bench import DAYS, METERS_PER_USER, Bench, first_run, settle
from benchmarks.market import FIRST_DAY, Market, write_market
from benchmarks.measurements import MOST_GIB
from benchmarks.processes import Cost
from benchmarks.readings import write_readings
from benchmarks.report import Result, compared, memory
from dagster_project.closing import close
from dagster_project.core.clock import next_month
from dagster_project.core.sql import literal
from dagster_project.core.workspace import Workspace

JIBEI_MONTH = date(2026, 1, 1)
_JIBEI_TABLES = {
    "participants": """
        select distinct printf('U%06d', user_n) as participant_id, '示例用户 ' || user_n as name, 'direct_user' as role,
            'jibei' as market, 'jibei' as region
        from meters
        union all
        select 'G000', '示例电厂', 'generator', 'external', null
    """,
    "meters": "select meter_id, printf('U%06d', user_n) as participant_id from meters",
    "contracts": """
        select
            'C-' || user_n as contract_id, '2026-01' as month, 'bilateral' as kind, 'G000' as seller_id,
            printf('U%06d', user_n) as buyer_id, round(sum(mean_kwh) * 96 * 31 / 5000)::bigint as sharp_mwh,
            sharp_mwh as peak_mwh, sharp_mwh as flat_mwh, sharp_mwh as valley_mwh, sharp_mwh as deep_valley_mwh,
            5 * sharp_mwh as mwh, 390 as price, '2025-12-15 10:00' as signed_at
        from meters
        group by user_n
    """,
    "reference_prices": """
        select 'jibei' as market, '2026-01' as month, kind, period, price
        from (values ('annual'), ('monthly')) as kinds (kind),
            (values ('sharp', 800), ('peak', 680), ('flat', 400), ('valley', 120), ('deep_valley', 96))
                as prices (period, price)
        union all
        select 'jibei', '2025-12', 'north_china', null, 390
    """,
    "jibei_fund_totals": """
        select '2026-01' as month, pool, 1000000 as surplus_yuan, 1000000000 as mwh
        from (values ('market'), ('users')) as pools (pool)
    """,
}


def five_periods(bench: Bench) -> Iterator[Result]:
    """A month of the base size's meters under Jibei's five periods, against the same in Beijing and Tianjin."""
    base = bench.month_run(bench.meters)
    with bench.workspace("jibei") as root:
        write_jibei(root, bench.market(bench.meters))
        cost = bench.record(f"{bench.meters:,} meters in Jibei", lambda: first_run(root))
    what = f"{bench.meters:,} meters under five periods"
    yield compared(f"a run of {what}", cost.wall_seconds, "Beijing and Tianjin", base.wall_seconds, None)
    yield memory(f"peak memory: {what}", cost, MOST_GIB)


def write_jibei(root: Path, market: Market) -> None:
    write_readings(root, market, JIBEI_MONTH, DAYS)
    (root / "settle.toml").write_text("whole_market = false\n")
    with market.connect() as db:
        for name, query in _JIBEI_TABLES.items():
            db.execute(f"copy (from ({query}) order by all) to {literal(root / 'inputs' / f'{name}.csv')}")


def closed_years(bench: Bench) -> Iterator[Result]:
    """A whole run with five years of closed months, against one year."""
    _ = bench.sample
    one, five = (_closed_run(bench, months) for months in (12, 60))
    yield compared("a run with 60 closed months", five.wall_seconds, "12 closed months", one.wall_seconds, 5)


def _closed_run(bench: Bench, months: int) -> Cost:
    users = max(2, bench.users // METERS_PER_USER)
    with bench.workspace(f"closed-{months}") as root, patch.dict(os.environ, SETTLE_TODAY="2029-01-15"):
        write_market(root, Market(users, users, months, bench.seed, markets=("beijing",)), read_monthly=True)
        (root / "inputs/rule_editions.csv").write_text("market,valid_from,edition\nbeijing,2024-01,2024\n")
        settle("run", "-w", root)
        # Nothing changes between the closes, so one publication serves them all, each taking its own month of it.
        tables = [replace(table, rows=table.rows.replace("<= $month", "= $month")) for table in close.FROZEN_TABLES]
        with (
            patch.object(close.runner, "run"),
            patch.multiple(close, is_published=lambda *_: True, FROZEN_TABLES=tables),
        ):
            month = FIRST_DAY
            for _ in range(months):
                close.close_month(Workspace(root), month, "A benchmark.")
                month = next_month(month)
        return bench.record(f"{months} closed months of {users:,} users", lambda: first_run(root))
