"""What a participant's rules add to its page. Each part shows where its mart has rows, whatever the market."""

from dagster_project.reports.dashboard import blocks
from dagster_project.reports.dashboard.charts import BLUE, Chart
from dagster_project.reports.dashboard.labels import line_types_of
from dagster_project.reports.dashboard.view import Row, View

_OWN = "where participant_id = $id and year(month) = $year"
_EITHER_SIDE = "where $id in (seller_id, buyer_id) and year(month) = $year order by month, contract_id"
_PERIOD_ORDER = "list_position(['sharp', 'peak', 'flat', 'valley', 'deep_valley'], period)"

_EDITIONS = """
    select distinct edition, text, valid_from
    from statements asof join editions on statements.market = editions.market and month >= valid_from
    where participant_id = $id and year(month) = $year order by valid_from"""
# The parts that are settled apart, by the column that names them.
_PARTS = {
    "period": f"""
        select
            month, period, contract_mwh, metered_mwh, deviation_mwh, exempt_mwh, average_price_yuan_per_mwh,
            highest_price_yuan_per_mwh, lowest_price_yuan_per_mwh, deviation_yuan
        from jibei_period_settlements {_OWN} and is_by_period order by month, {_PERIOD_ORDER}""",
    "book": f"""
        select
            month, book, contract_mwh, used_mwh, exempt_mwh, deviation_mwh, base_price_yuan_per_mwh,
            average_price_yuan_per_mwh, deviation_price_yuan_per_mwh, contract_yuan, deviation_yuan
        from tianjin_books {_OWN} order by month, book""",
}
_TABLES = {
    "title.retail_periods": f"""
        select month, period, contract_mwh, metered_mwh, deviation_mwh, price_yuan_per_mwh, energy_yuan, deviation_yuan
        from jibei_retail_periods {_OWN} order by month, {_PERIOD_ORDER}""",
    "title.green_value": f"""
        select
            month, contract_id, contract_mwh, certificates, environmental_price_yuan_per_mwh, amount_yuan,
            seller_compensation_yuan, buyer_compensation_yuan
        from (
            from green_certificates
            union all by name select * exclude (value_yuan), value_yuan as amount_yuan from tianjin_green_values
        ) {_EITHER_SIDE}""",
    "title.retail_green": f"""
        select month, green_mwh, metered_mwh, certificates, value_yuan as amount_yuan, total_yuan
        from tianjin_retail_green {_OWN} order by month""",
    "title.reward": f"select month, certificates, reward_yuan, rule from green_rewards {_OWN} order by month",
}
_MECHANISM = f"""
    select
        month, eligible_mwh, ratio as mechanism_share, mechanism_mwh, mechanism_price_yuan_per_mwh,
        average_price_yuan_per_mwh as market_price_yuan_per_mwh, amount_yuan
    from mechanism_settlements {_OWN} order by month"""
# From the statement, since a share that is taken as billed is in no fund's own mart.
_FUND_LINES = f"""
    select month, line_type, reference, amount_yuan, status, rule
    from statement_lines {_OWN} and list_contains($line_types, line_type) order by month, line_type, reference"""


def name_editions(view: View, key: str) -> None:
    for row in view.rows(_EDITIONS, id=key):
        blocks.note(view.word("edition", **row))


def chart_parts(view: View, key: str) -> bool:
    """Draws the deviation of each period or book, and says whether it has any."""
    found = {part: rows for part, query in _PARTS.items() if (rows := view.rows(query, id=key))}
    for part, rows in found.items():
        Chart(view, f"title.deviation_by_{part}").split(rows, "deviation_mwh", part).show(stacked=True)
    return bool(found)


def fund_lines(view: View, key: str) -> list[Row]:
    return view.rows(_FUND_LINES, id=key, line_types=line_types_of("fund"))


def show_mechanism(view: View, key: str) -> None:
    if months := view.rows(_MECHANISM, id=key):
        prices = Chart(view, "title.mechanism_prices").bars(months, "market_price_yuan_per_mwh", BLUE)
        prices.line(months, "mechanism_price_yuan_per_mwh").show()
        blocks.table(view, "title.mechanism", months)


def show_tables(view: View, key: str) -> None:
    for part, query in _PARTS.items():
        blocks.table(view, f"title.by_{part}", view.rows(query, id=key))
    blocks.table(view, "title.fund_lines", fund_lines(view, key))
    for title, query in _TABLES.items():
        blocks.table(view, title, view.rows(query, id=key))
