"""One retailer's margin, by month and by customer."""

import streamlit as st

from dagster_project.reports.dashboard import blocks
from dagster_project.reports.dashboard.charts import Chart
from dagster_project.reports.dashboard.choices import choose_participant
from dagster_project.reports.dashboard.view import View
from dagster_project.reports.dashboard.views.billed import mark_as_billed

CUSTOMERS_DRAWN = 10
_OWN = "where retailer_id = $id and year(month) = $year"
_SUMS = """
    whole(metered_mwh) as metered_mwh, whole(income_yuan) as income_yuan, whole(cost_yuan) as cost_yuan,
    whole(margin_yuan) as margin_yuan"""

_RETAILERS = """
    select participant_id, name from dim_participants
    where participant_id in (select retailer_id from retailer_margins where year(month) = $year) order by 1"""
_HEADLINE = f"select max(customer_count) as customer_count, {_SUMS} from retailer_margins {_OWN}"
_MONTHS = f"""
    select
        month, metered_mwh, energy_income_yuan, deviation_income_yuan, certificate_income_yuan, other_income_yuan,
        energy_cost_yuan, fund_cost_yuan, certificate_cost_yuan, margin_yuan, as_billed_yuan
    from retailer_margins {_OWN} order by month"""
_CUSTOMERS = f"""
    select participant_id, name, {_SUMS}
    from customer_margins join dim_participants using (participant_id) {_OWN}
    group by all order by margin_yuan nulls last, participant_id limit {blocks.MAX_ROWS + 1}"""


def show(view: View) -> None:
    retailers = view.rows(_RETAILERS)
    if not retailers:
        blocks.notice(view.word("empty.retailer"))
        return
    key = choose_participant(view, retailers)["participant_id"]
    months, customers = view.rows(_MONTHS, id=key), view.rows(_CUSTOMERS, id=key)
    blocks.headline(view, view.one(_HEADLINE, id=key))
    mark_as_billed(view, key)
    left, right = st.columns(2, gap="large")
    with left:
        Chart(view, "title.margin").bars(months, "margin_yuan").show()
    with right:
        weakest = Chart(view, "title.weakest", "participant_id", sideways=True)
        weakest.bars(customers[:CUSTOMERS_DRAWN], "margin_yuan").show()
    blocks.table(view, "title.by_month", months)
    blocks.table(view, "title.customers", customers)
    blocks.note(view.word("cost_split"))
