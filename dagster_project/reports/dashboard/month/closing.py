"""Closing the month, once the clerk has confirmed the figures that are on the page."""

from datetime import date

import streamlit as st

from dagster_project.core.clock import next_month
from dagster_project.reports.dashboard import blocks
from dagster_project.reports.dashboard.month.desk import Desk
from dagster_project.reports.dashboard.work import tasks

_CLOSED = "select closed_at from closed_months where month = $month"
_NEXT = "select min(month) as month from dim_months where is_settled and month > all (select month from closed_months)"
_BLOCKED = """
    select
        exists (from findings where severity = 'blocker' and coalesce(month, $month) = $month)
        or exists (from statement_lines where month = $month and amount_yuan is null) as is_blocked"""


def show(desk: Desk) -> None:
    job = desk.jobs.latest(tasks.close)
    with st.container():
        if not desk.jobs.is_running(tasks.close):
            _state(desk)
    desk.show_job(job, is_outdated=desk.is_current and job is not None and job.seen != desk.seen)


def _state(desk: Desk) -> None:
    view, month = desk.view, desk.month
    if month and view.has_warehouse and (closed := view.rows(_CLOSED, month=month)):
        blocks.notice(view.word("close.done", month=month, at=closed[0]["closed_at"]), "good")
    elif not (month and desk.is_current):
        blocks.note(view.word("settle_first"))
    elif (first_open := view.one(_NEXT)["month"]) == month:
        _confirm(desk, month)
    else:
        blocks.note(view.word("close.in_order", month=first_open) if first_open else view.word("close.none_open"))


def _confirm(desk: Desk, month: date) -> None:
    view, reason = desk.view, None
    # What was confirmed for one month, or for other files, does not carry over.
    key = f"{month}-{desk.seen}"
    blocks.note(view.word("close.hint", month=month, next=next_month(month)))
    if is_blocked := view.one(_BLOCKED, month=month)["is_blocked"]:
        blocks.notice(view.word("close.blocked"), "alert")
        reason = st.text_input(view.word("close.reason"), key=f"close-reason-{key}").strip()
    is_confirmed = st.checkbox(view.word("close.confirm", month=month), key=f"close-confirm-{key}")
    is_ready = is_confirmed and bool(reason or not is_blocked) and not desk.is_busy
    if st.button(view.word("close.button", month=month), type="primary", disabled=not is_ready) and is_ready:
        desk.jobs.start(tasks.close, desk.seen, month, reason, view.language)
        st.rerun()
