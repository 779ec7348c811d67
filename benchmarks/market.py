"""A seeded synthetic market of any size: Beijing and Tianjin retail users, their retailers, and their contracts."""

from dataclasses import dataclass
from datetime import date
from pathlib import Path

import duckdb

from dagster_project.core.sql import literal

FIRST_DAY = date(2024, 1, 1)
USERS_PER_RETAILER = 500
GENERATORS = 20
MEAN_KWH_PER_QUARTER = 12


@dataclass(frozen=True)
class Market:
    """Meter n belongs to user n modulo `users`. Both are numbered from 0."""

    users: int
    meters: int
    months: int = 1
    seed: int = 1
    meter_prefix: str = "M"
    markets: tuple[str, ...] = ("beijing", "tianjin")

    def connect(self) -> duckdb.DuckDBPyConnection:
        """`draw(…)` is a number from 0 up to 1 that depends on nothing but the seed and its arguments."""
        db = duckdb.connect()
        db.execute(f"""
            set enable_progress_bar = false;
            create macro draw(what, n) as (hash(hash(what, {self.seed}) % 1000000007 + n) % 1000000) / 1000000;
            create table meters as
            select
                n,
                printf('%s%06d', {literal(self.meter_prefix)}, n) as meter_id,
                n % {self.users} as user_n,
                {MEAN_KWH_PER_QUARTER} * (0.2 + 1.6 * draw('size', n)) as mean_kwh
            from range({self.meters}) as numbers (n)
        """)
        return db


_WORKING_TABLES = """
create table months as
select n as month_n, strftime(first_day, '%Y-%m') as month, day(last_day(first_day)) * 96 as quarters
from (select n, date '{first_day}' + to_months(n::integer) as first_day from range({months}) as numbers (n));

create macro market_of(n) as if(n % 2 = 0, 'beijing', 'tianjin');

create table markets as select unnest({markets}) as market;

create table users as
select
    n, printf('U%06d', n) as participant_id, {markets}[1 + n % len({markets})] as market,
    printf('R%04d', n % {retailers}) as retailer_id, sum(mean_kwh) as mean_kwh
from (select user_n as n, mean_kwh from meters)
group by all;

create table user_months as
select *, round(mean_kwh * quarters * (0.92 + 0.16 * draw('plan', n * 100 + month_n)) / 1000, 3) as mwh
from users, months;

create table generators as
select n, printf('G%03d', n) as participant_id from range({generators}) as numbers (n);
"""

_TABLES = {
    "participants": """
        select
            participant_id, '示例用户 ' || n as name, 'retail_user' as role, market, market as region,
            'general' as user_class, 'two_part' as tariff_class
        from users
        union all by name
        select distinct retailer_id as participant_id, '示例售电 ' || retailer_id as name, 'retailer' as role, market,
            market as region
        from users
        union all by name
        select participant_id, '示例电厂 ' || n as name, 'generator' as role, 'external' as market from generators
    """,
    "meters": "select meter_id, printf('U%06d', user_n) as participant_id from meters",
    # A retailer buys for each of its users separately, so contracts grow with the users.
    "contracts": f"""
        select
            'C-' || participant_id as contract_id, month, if(draw('kind', n) < 0.8, 'bilateral', 'auction') as kind,
            printf('G%03d', n % {GENERATORS}) as seller_id, retailer_id as buyer_id, mwh,
            round(380 + 45 * draw('price', n), 2) as price, '2023-12-15 10:00' as signed_at
        from user_months
    """,
    "retail_contracts": """
        select
            participant_id, month, retailer_id, mwh as contract_mwh,
            if(
                market = 'beijing', ['fixed_fee', 'spread_share', 'fee_and_share'][1 + n % 3],
                ['fixed_price', 'fixed_spread', 'fixed_price'][1 + n % 3]
            ) as package,
            if(package = 'fixed_price', round(405 + 25 * draw('retail', n), 1), null) as price,
            if(package = 'fixed_spread', 3 + n % 9, null) as spread,
            if(market = 'tianjin', 0.05, null) as over_tolerance, over_tolerance as under_tolerance,
            if(market = 'tianjin', 1.05, null) as u1, if(market = 'tianjin', 0.95, null) as u2,
            if(package like '%fee%', 5 + n % 11, null) as service_fee,
            if(package like '%share', 0.2, null) as share_ratio, if(market = 'beijing', 0.5, null) as deviation_share
        from user_months
    """,
    "benchmark_prices": """
        select market_of(n) as region, '2020-01' as valid_from, [359.8, 365.5][n + 1] as price from range(2) as _ (n)
    """,
    "auction_results": """
        select market_of(n) as market, month, ['inside', 'outside'][1 + n // 2] as zone, 50000 as mwh,
            round(400 + 25 * draw('auction', n * 100 + month_n), 2) as price
        from months, range(4) as numbers (n)
        where market_of(n) in (from markets)
    """,
    "grid_payments": """
        select month, round(sum(mwh) * 402, 2)::decimal(18, 2) as amount_yuan
        from user_months where market = 'beijing' group by month
    """,
    # Beijing's hours and ratios are built in. These are made up.
    "tou_periods": """
        select 'tianjin' as region, '2024-01' as valid_from, 1 as first_month, 12 as last_month, *
        from (
            values ('07:00', '16:00', 'flat'), ('16:00', '21:00', 'peak'), ('21:00', '23:00', 'sharp'),
                ('23:00', '07:00', 'valley')
        ) as hours (start_time, end_time, period)
    """,
    "tou_ratios": """
        select 'tianjin' as region, 'two_part' as tou_class, '2024-01' as valid_from, 1.8 as sharp_ratio,
            1.5 as peak_ratio, 0.5 as valley_ratio
    """,
    "tariffs": """
        select market_of(n) as region, 'two_part' as tariff_class, month, 16.5 as line_loss, 206.5 as transmission,
            21.3 as system_operation, 27.169 as government_funds
        from months, range(2) as numbers (n)
    """,
}

_MONTHLY_READINGS = """
select
    meter_id, month, period,
    round(mean_kwh * quarters * share * (0.9 + 0.2 * draw(period, n * 100 + month_n)))::bigint as kwh
from meters, months, (values ('sharp', 0.05), ('peak', 0.33), ('flat', 0.37), ('valley', 0.25)) as _ (period, share)
"""


def write_market(root: Path, market: Market, *, read_monthly: bool = False) -> None:
    """Every input but the interval readings. With `read_monthly` the meters need none."""
    (root / "inputs").mkdir(parents=True, exist_ok=True)
    # An even number, so that each retailer's users are in one market.
    retailers = 2 * max(1, market.users // (2 * USERS_PER_RETAILER))
    tables = _TABLES | ({"monthly_readings": _MONTHLY_READINGS} if read_monthly else {})
    with market.connect() as db:
        db.execute(
            _WORKING_TABLES.format(
                first_day=FIRST_DAY,
                months=market.months,
                retailers=retailers,
                generators=GENERATORS,
                markets=list(market.markets),
            )
        )
        for name, query in tables.items():
            db.execute(f"copy (from ({query}) order by all) to {literal(root / 'inputs' / f'{name}.csv')}")
