"""A small green power market in round numbers.

Each MW of wind is guaranteed 100 hours a month, 90 MWh on the grid. The benchmark is 370, the excess price 300, α is 2.
Meters and plants exist from their owner's first month to its last, so one workspace can hold many situations.
"""

from decimal import Decimal

from tests.support.scenario import settle_tables

YEARS = "year,wind_hours,alpha,excess_price"


def table(header, rows):
    return "\n".join([header, *rows])


def months(year, *mwh, first=1):
    return {f"{year}-{number:02}": volume for number, volume in enumerate(mwh, first)}


def numbers(*values):
    return tuple(None if value is None else Decimal(str(value)) for value in values)


def contract(contract_id, month, seller, buyer, mwh, price, kind="bilateral", original="", signed="2005-10-01"):
    return f"{contract_id},{month},{kind},{seller},{buyer},{mwh},{price},{signed} 09:00,{original}"


def grid_years(*years):
    rows = [f"{year}-{month:02},wind,1000,900" for year in years for month in range(1, 13)]
    return table("month,technology,generation_mwh,on_grid_mwh", rows)


def settle_market(folder, generators, readings, contracts=(), others=(), settings=None, phases=(), **tables):
    """`generators` maps ids to MW, and `readings` ids to months to MWh or None.

    `others` are `id,role,market,region,class,city`.
    """
    members = [*(f"{name},generator,jjj_green,jibei,," for name in generators), "X,direct_user,external,,,", *others]
    spans = {name: f"{min(read)}-01,{max(read)}-28" for name, read in readings.items()}
    years = sorted({int(month[:4]) for read in readings.values() for month in read})
    plants = [f"{name},P1,wind,{mw},{spans[name]}" for name, mw in generators.items() if mw and name in spans]
    defaults = {
        "participants": table(
            "name,participant_id,role,market,region,user_class,city", [f"Synthetic,{row}" for row in members]
        ),
        "meters": table(
            "meter_id,participant_id,valid_from,valid_to", [f"M-{name},{name},{span}" for name, span in spans.items()]
        ),
        "monthly_readings": table(
            "meter_id,month,kwh",
            [
                f"M-{name},{month},{mwh * 1000}"
                for name, read in readings.items()
                for month, mwh in read.items()
                if mwh is not None
            ],
        ),
        "installed_capacity": table(
            "participant_id,phase_id,technology,capacity_mw,commissioned_on,retired_on",
            [*plants, *phases],
        ),
        "contracts": table(
            "contract_id,month,kind,seller_id,buyer_id,mwh,price,signed_at,original_contract_id", contracts
        ),
        "green_years": table(YEARS, [f"{year},1200,2,300" for year in years]),
        "grid_generation": grid_years(*(year - 1 for year in years)),
        "benchmark_prices": "region,valid_from,price\njibei,2005-01,370",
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


def named_by(settled, code, year):
    query = "select participant_id from findings where code = ? and year(month) = ?"
    return {name for (name,) in settled.rows(query, code, year)}


def blockers(settled, year):
    """A year's blockers as sorted (participant, month number, code)."""
    query = "select participant_id, month(month), code from findings where severity = 'blocker' and year(month) = ?"
    return sorted(settled.rows(query, year))


def statuses(settled, participant_id):
    """A participant's statements as {month number: status}."""
    return dict(settled.rows("select month(month), status from statements where participant_id = ?", participant_id))
