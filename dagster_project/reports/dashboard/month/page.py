"""The company and its month, and the steps in the order in which they are taken."""

from datetime import date

import streamlit as st

from dagster_project.ingest.hashes import input_hashes
from dagster_project.pipeline.fingerprint import fingerprint, is_published
from dagster_project.reports.dashboard import blocks
from dagster_project.reports.dashboard.choices import choose_month
from dagster_project.reports.dashboard.month import closing, customers, reconciling, settling, to_do, uploading
from dagster_project.reports.dashboard.month.desk import Desk
from dagster_project.reports.dashboard.view import View
from dagster_project.reports.dashboard.views.billed import mark_as_billed
from dagster_project.reports.dashboard.work import tasks
from dagster_project.reports.dashboard.work.jobs import jobs_of

_STEPS = {
    "upload": uploading.show,
    "to_do": to_do.show,
    "settle": settling.show,
    "reconcile": reconciling.show,
    "customers": customers.show,
    "close": closing.show,
}
_SETTLED = "select month from dim_months where is_settled"
_STATEMENT = """
    select
        status, metered_mwh,
        if(withheld_lines = 0, if(role = 'generator', 1, -1) * total_yuan, null) as net_received_yuan
    from statements where participant_id = $id and month = $month"""
_MARGIN = """
    select metered_mwh, income_yuan, cost_yuan, margin_yuan from retailer_margins
    where retailer_id = $id and month = $month"""


def show(view: View) -> None:
    running = jobs_of(view.workspace).running()
    desk = _desk(view)
    with st.container():
        _header(desk)
    company = view.workspace.settings.company
    steps = [name for name in _STEPS if name != "customers" or not company or company.role == "retailer"]
    for number, name in enumerate(steps, start=1):
        with st.container(border=True, key=f"step-{name}"):
            blocks.step(number, view.word(f"step.{name}"))
            _STEPS[name](desk)
    # A job that ended while the page was drawn has left it half old, and may have no bar to draw it again.
    if not all(job.is_running for job in running):
        st.rerun()


def _desk(view: View) -> Desk:
    """Files that have not been checked as they are get checked, whoever put them there."""
    workspace, seen = view.workspace, fingerprint(view.workspace)
    desk = Desk(view, jobs_of(workspace), list(input_hashes(workspace)), seen, is_published(workspace, seen))
    last = desk.jobs.latest(tasks.check)
    if desk.files and not desk.is_busy and (last is None or last.seen != seen):
        desk.jobs.start(tasks.check, seen)
    return desk


def _header(desk: Desk) -> None:
    view = desk.view
    when, who = st.columns([1, 5], vertical_alignment="center")
    settled, awaited = _months(desk)
    if months := sorted(settled | awaited):
        with when:
            desk.month = choose_month(view, months, max(settled or awaited))
    if company := view.workspace.settings.company:
        with who if months else st.container():
            parts = company.name, view.text("role", company.role), view.text("market", company.market)
            blocks.heading(" · ".join(parts))
    if view.company_id and desk.month:
        _figures(desk, view.company_id, desk.month)


def _months(desk: Desk) -> tuple[set[date], set[date]]:
    """Those that have figures or would have after a run, and those that only have something to do."""
    listed = desk.checked.to_do.months if desk.checked else []
    settled = {row["month"] for row in desk.view.rows(_SETTLED)} if desk.view.has_warehouse else set()
    settled |= {month.month for month in listed if month.state != "not_settled"}
    return settled, {month.month for month in listed}


def _figures(desk: Desk, key: str, month: date) -> None:
    view = desk.view
    for statement in view.rows(_STATEMENT, id=key, month=month):
        # The margin is of the inputs as they stand, which a closed month's statement is not.
        margins = view.rows(_MARGIN, id=key, month=month)
        if margins and statement["status"] != "closed":
            blocks.headline(view, {"status": statement["status"]} | margins[0])
        else:
            blocks.headline(view, {name: value for name, value in statement.items() if name != "metered_mwh" or value})
        mark_as_billed(view, key, month)
        if not desk.is_current:
            blocks.notice(view.word("outdated"), "alert")
