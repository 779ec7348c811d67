"""A small green power market in round numbers.

Each MW of wind is guaranteed 100 hours a month, 90 MWh on the grid. The benchmark is 370, the excess price 300, α is 2.
"""

from decimal import Decimal

from tests.support.scenario import settle_tables

YEARS = "year,wind_hours,alpha,excess_price\n"


def table(header, rows):
    return "\n".join([header, *rows])


def months(year, *mwh, first=1):
    return {f"{year}-{number:02}": volume for number, volume in enumerate(mwh, first)}


def numbers(*values):
    return tuple(None if value is None else Decimal(str(value)) for value in values)


def contract(contract_id, month, seller, buyer, mwh, price, kind="bilateral", original="", signed="2022-10-01"):
    return f"{contract_id},{month},{kind},{seller},{buyer},{mwh},{price},{signed} 09:00,{original}"


def settle_market(folder, generators, readings, contracts=(), others=(), settings=None, **tables):
    """`generators` maps ids to MW, `readings` ids to months to MWh; `others` are `id,role,market,region,class,city`."""
    members = [*(f"{name},generator,jjj_green,jibei,," for name in generators), "X,direct_user,external,,,", *others]
    defaults = {
        "participants": table(
            "name,participant_id,role,market,region,user_class,city", [f"Synthetic,{row}" for row in members]
        ),
        "meters": table("meter_id,participant_id", [f"M-{name},{name}" for name in readings]),
        "monthly_readings": table(
            "meter_id,month,kwh",
            [f"M-{name},{month},{mwh * 1000}" for name, read in readings.items() for month, mwh in read.items()],
        ),
        "installed_capacity": table(
            "participant_id,phase_id,technology,capacity_mw,commissioned_on",
            [f"{name},P1,wind,{mw},2015-01-01" for name, mw in generators.items() if mw],
        ),
        "contracts": table(
            "contract_id,month,kind,seller_id,buyer_id,mwh,price,signed_at,original_contract_id", contracts
        ),
        "green_years": YEARS + "2023,1200,2,300\n2024,1200,2,300",
        "grid_generation": table(
            "month,technology,generation_mwh,on_grid_mwh",
            [f"{year}-{month:02},wind,1000,900" for year in (2022, 2023) for month in range(1, 13)],
        ),
        "benchmark_prices": "region,valid_from,price\njibei,2020-01,370",
    }
    return settle_tables(folder, settings, **defaults | tables)


def tiers(settled, participant_id):
    """A generator's rows as {(month, tier, month of origin): (MWh, yuan)}; the year-end clearing is month 13."""
    rows = settled.rows(
        "select month(month) + (stage = 'year_end')::int, tier, month(origin_month), mwh, amount_yuan "
        "from generator_tiers where participant_id = ?",
        participant_id,
    )
    return {row[:3]: row[3:] for row in rows}


def lines(settled, participant_id, month):
    """A statement's totals by line type."""
    query = "select line_type, sum(amount_yuan) from statement_lines where participant_id = ? and month = ? group by 1"
    return dict(settled.rows(query, participant_id, f"{month}-01"))


def named_by(settled, code):
    return {name for (name,) in settled.rows("select participant_id from findings where code = ?", code)}
