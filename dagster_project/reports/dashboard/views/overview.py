"""The year in all markets."""

import streamlit as st

from dagster_project.reports.dashboard import blocks
from dagster_project.reports.dashboard.charts import BLUE, Chart
from dagster_project.reports.dashboard.view import View
from dagster_project.reports.dashboard.views.billed import mark_as_billed

_YEAR = "from statements where year(month) = $year"
# A retailer's energy is its users', so it would count twice.
_USERS = "role in ('direct_user', 'retail_user')"

_HEADLINE = f"""
    select
        count(distinct participant_id) as participants,
        coalesce(sum(metered_mwh) filter (role = 'generator'), 0) as generated_mwh,
        coalesce(sum(metered_mwh) filter ({_USERS}), 0) as consumed_mwh,
        coalesce(sum(total_yuan) filter (role = 'generator'), 0) as generators_yuan,
        count(distinct month) filter (status = 'closed') || ' / ' || count(distinct month) as closed_months
    {_YEAR}"""
_UNSURE = f"select count(*) as count {_YEAR} and status in ('provisional', 'withheld')"
_CONSUMPTION = f"select month, market, sum(metered_mwh) as mwh {_YEAR} and {_USERS} group by all order by market, month"
_PRICES = f"""
    select month, market, cast(whole(lines_yuan) / nullif(whole(metered_mwh), 0) as decimal(18, 1)) as price
    {_YEAR} and role = 'generator' and withheld_lines = 0 group by all order by market, month"""
_RECEIPTS = """
    select line_type, sum(amount_yuan) as amount_yuan
    from statement_lines join dim_participants using (participant_id)
    where year(month) = $year and role = 'generator' group by all order by abs(sum(amount_yuan)) desc limit 10"""
_EXTRA_COSTS = """
    select month, market, whole(extra_cost_yuan) as extra_cost_yuan
    from wholesale_settlements where year(month) = $year group by all order by market, month"""
_BY_ROLE = f"""
    select
        market, role, count(distinct participant_id) as participants, sum(metered_mwh) as metered_mwh,
        sum(if(role = 'generator', total_yuan, -total_yuan)) as net_received_yuan,
        sum(withheld_lines) as withheld_lines
    {_YEAR} group by all order by market, role"""
# Each market has its own sign for a fund. Here positive is paid out.
_FUNDS = """
    select * from (
        select month, 'beijing' as market, 'deviation' as fund, -fund_yuan as paid_out_yuan from deviation_funds
        union all select month, 'jibei', pool, surplus_yuan from jibei_funds
        union all select month, 'tianjin', 'deviation_' || fund, fund_yuan from tianjin_funds
    )
    where year(month) = $year order by market, month, fund"""


def show(view: View) -> None:
    totals = view.one(_HEADLINE)
    if not totals["participants"]:
        blocks.notice(view.word("empty.overview"))
        return
    blocks.headline(view, totals)
    if unsure := view.one(_UNSURE)["count"]:
        blocks.notice(view.word("unsure", count=unsure), "alert")
    mark_as_billed(view)
    left, right = st.columns(2, gap="large")
    with left:
        Chart(view, "title.consumption").split(view.rows(_CONSUMPTION), "mwh", "market").show(stacked=True)
        Chart(view, "title.receipts", "line_type", sideways=True).bars(view.rows(_RECEIPTS), "amount_yuan", BLUE).show()
    with right:
        Chart(view, "title.prices").split(view.rows(_PRICES), "price", "market", lines=True).show()
        Chart(view, "title.extra_costs").split(view.rows(_EXTRA_COSTS), "extra_cost_yuan", "market").show(stacked=True)
    blocks.note(view.word("receipts_include"))
    blocks.table(view, "title.by_role", view.rows(_BY_ROLE))
    blocks.table(view, "title.funds", view.rows(_FUNDS))
