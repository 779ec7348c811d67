"""The to-do list of `settle check`."""

from collections.abc import Iterable

import streamlit as st

from dagster_project.core.notes import Note
from dagster_project.ingest.discovery import STATEMENTS
from dagster_project.ingest.schema import input_tables
from dagster_project.reports.dashboard import blocks
from dagster_project.reports.dashboard.month.desk import Desk
from dagster_project.reports.dashboard.view import Row, View
from dagster_project.reports.dashboard.work import tasks
from dagster_project.reports.todo import Item, MonthToDo, ToDoList

FINDINGS_SHOWN = 5


def show(desk: Desk) -> None:
    view = desk.view
    if not desk.files:
        blocks.notice(view.word("to_do.no_files"))
        return
    job = desk.jobs.latest(tasks.check)
    desk.show_job(job, is_outdated=job is not None and job.seen != desk.seen)
    if checked := desk.checked:
        _list(desk, checked.to_do)
        _files_and_warnings(view, checked)
    is_waiting = desk.is_busy or desk.jobs.is_running(tasks.check)
    st.button(view.word("to_do.again"), on_click=desk.jobs.start, args=(tasks.check, desk.seen), disabled=is_waiting)


def _list(desk: Desk, to_do: ToDoList) -> None:
    view = desk.view
    if to_do.has_errors:
        blocks.notice(view.word("to_do.errors"), "alert")
        blocks.findings(view, None, [finding for finding in to_do.findings if finding.severity == "error"])
        return
    if not to_do.has_figures:
        blocks.notice(view.word("to_do.nothing_settles"), "alert")
    for item in to_do.general:
        _item(view, item)
    # The chosen month comes first; a closed one, or one that lacks nothing, is listed only if it is chosen.
    for month in sorted(to_do.months, key=lambda month: month.month != desk.month):
        if month.month == desk.month:
            _month(view, month)
        elif month.state not in ("closed", "complete"):
            blocks.notice(f"{_state(view, month)} {_listed(view, (item.title for item in month.items))}")


def _state(view: View, month: MonthToDo) -> str:
    return view.word(f"state.{month.state}", month=month.month)


def _month(view: View, month: MonthToDo) -> None:
    blocks.notice(_state(view, month), "good" if month.state in ("closed", "complete") else "alert")
    for item in month.items:
        _item(view, item)
    present = [{"input": kind.text(view.language), "files": ", ".join(files)} for kind, files in month.present.items()]
    blocks.table(view, "title.present", present, whole=True)
    if month.as_billed:
        blocks.note(view.word("to_do.as_billed", lines=_listed(view, month.as_billed)))


def _item(view: View, item: Item) -> None:
    texts = list(dict.fromkeys(map(view.message, item.findings)))
    lines = texts[:FINDINGS_SHOWN]
    if more := len(texts) - len(lines):
        lines.append(view.word("to_do.more", count=more))
    lines.append(view.word("to_do.where", where=item.where.text(view.language)))
    held = view.word("to_do.holds_lines", count=item.participant_count, lines=_listed(view, item.holds_up))
    blocks.item(item.title.text(view.language), [*lines, held if item.holds_up else view.word("to_do.holds_closing")])


def _listed(view: View, notes: Iterable[Note]) -> str:
    return view.listed(note.text(view.language) for note in notes)


def _files_and_warnings(view: View, checked: tasks.Checked) -> None:
    with st.expander(view.word("to_do.files", count=len(checked.files))):
        blocks.table(view, None, [_file(view, account) for account in checked.files])
    if warnings := [finding for finding in checked.to_do.findings if finding.severity == "warning"]:
        with st.expander(view.word("to_do.warnings", count=len(warnings))):
            blocks.findings(view, None, warnings)
    if unread := [account["file"] for account in checked.files if not account["table_name"]]:
        blocks.notice(view.word("to_do.unread", files=view.listed(unread)), "alert")


def _file(view: View, account: Row) -> Row:
    names = {name: Note(name, table.label_zh).text(view.language) for name, table in input_tables().items()}
    names[STATEMENTS] = view.word("received_statement")
    tables = [names[table] for table in (account["table_name"] or "").split(", ") if table]
    counts = {name: account[name] for name in ("rows_read", "rows_accepted", "rows_rejected", "rows_left_out")}
    return {"file": account["file"], "taken_for": view.listed(tables) or None} | counts
