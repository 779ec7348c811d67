"""What a run would change, and the run."""

import streamlit as st

from dagster_project.reports.dashboard import blocks
from dagster_project.reports.dashboard.month.desk import Desk
from dagster_project.reports.dashboard.view import ABSENT, Row, View
from dagster_project.reports.dashboard.work import tasks
from dagster_project.reports.what_if.effects import Effect, Outcome


def show(desk: Desk) -> None:
    view, checked = desk.view, desk.checked
    with st.container():
        if desk.is_current:
            blocks.notice(view.word("settle.current"), "good")
        elif checked and checked.preview:
            _preview(desk, checked.preview)
            billed = {line.text(view.language) for month in checked.to_do.months for line in month.as_billed}
            if billed and checked.preview.effects:
                blocks.note(view.word("to_do.as_billed", lines=view.listed(sorted(billed))))
    job = desk.jobs.latest(tasks.settle)
    # A run can fail after its warehouse is in place, and must then be possible again.
    is_needless = desk.is_current and not (job and job.result is None)
    is_hopeless = not desk.files or bool(checked and checked.to_do.has_errors)
    st.button(
        view.word("settle.button"),
        type="primary",
        on_click=desk.jobs.start,
        args=(tasks.settle, desk.seen),
        disabled=desk.is_busy or is_needless or is_hopeless,
    )
    desk.show_job(job, is_outdated=job is not None and job.seen != desk.seen)


def _preview(desk: Desk, outcome: Outcome) -> None:
    view = desk.view
    if not outcome.effects:
        blocks.notice(view.word("preview.same"))
    company = view.workspace.settings.company
    own_name = company and company.name
    effects = sorted(outcome.effects, key=lambda effect: (effect.name != own_name, effect.month != desk.month))
    blocks.table(view, "title.preview", [_row(view, effect) for effect in effects[: blocks.MAX_ROWS + 1]])
    if effects:
        blocks.note(view.word("preview.gains", count=len(effects), withheld=ABSENT))
    closed = outcome.last_closed_month
    if closed and any(effect.month <= closed for effect in effects):
        blocks.notice(view.word("preview.closed", month=closed), "alert")
    if outcome.new_blockers:
        blocks.notice(view.word("preview.blockers", count=len(outcome.new_blockers)), "alert")


def _row(view: View, effect: Effect) -> Row:
    """The first run has nothing to be compared with."""
    line = {"name": effect.name, "month": effect.month, "line_type": effect.line_type}
    if not view.has_warehouse:
        return line | {"amount_yuan": effect.after_yuan}
    return line | {"before_yuan": effect.before_yuan, "after_yuan": effect.after_yuan, "gain_yuan": effect.gain_yuan}
