"""The green power market's regional quotas, and its guaranteed hours."""

import streamlit as st

from dagster_project.reports.dashboard import blocks
from dagster_project.reports.dashboard.charts import BLUE, GREY, Chart
from dagster_project.reports.dashboard.view import View

_QUOTAS = """
    select
        region, off_peak_load_mw, quota_mwh, used_mwh, remaining_mwh,
        cast(used_mwh / nullif(quota_mwh, 0) as decimal(18, 6)) as used_share
    from regional_quotas where year = $year order by off_peak_load_mw desc"""
_HEADLINE = """
    select max(market_scale_mwh) as market_scale_mwh, max(shared_mwh) as shared_mwh, whole(used_mwh) as used_mwh
    from regional_quotas where year = $year"""
_HOURS = "select month, technology, hours from guaranteed_hours where year(month) = $year order by technology, month"


def show(view: View) -> None:
    if quotas := view.rows(_QUOTAS):
        blocks.headline(view, view.one(_HEADLINE))
        for row in quotas:
            if row["remaining_mwh"] is not None and row["remaining_mwh"] < 0:
                excess = view.text("mwh", -row["remaining_mwh"])
                blocks.notice(view.word("over_quota", region=view.text("region", row["region"]), mwh=excess), "alert")
        left, right = st.columns([3, 2], gap="large")
        with left:
            use = Chart(view, "title.quota_use", "region", sideways=True)
            use.bars(quotas, "quota_mwh", GREY).bars(quotas, "used_mwh", BLUE).show()
        with right:
            Chart(view, "title.off_peak", "region", sideways=True).bars(quotas, "off_peak_load_mw", BLUE).show()
        blocks.table(view, "title.quotas", quotas)
    else:
        blocks.notice(view.word("empty.quotas"))
    if hours := view.rows(_HOURS):
        Chart(view, "title.hours").split(hours, "hours", "technology").show()
