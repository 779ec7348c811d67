"""The customers' own copies of their statements, as `settle export --customers` writes them, in one archive."""

import io
import zipfile
from datetime import date
from functools import partial

import streamlit as st

from dagster_project.core.database import open_warehouse
from dagster_project.core.workspace import Workspace
from dagster_project.reports.dashboard import blocks
from dagster_project.reports.dashboard.month.desk import Desk
from dagster_project.reports.explain import statements
from dagster_project.reports.export.copies import Copies, is_customer

_COUNTS = """
    select count(*) as count, count(*) filter (status in ('provisional', 'withheld')) as unsure
    from statements where month = $month and role = 'retail_user'"""


def show(desk: Desk) -> None:
    view, month = desk.view, desk.month
    if not (month and desk.is_current):
        blocks.note(view.word("settle_first"))
        return
    counts = view.one(_COUNTS, month=month)
    if not counts["count"]:
        blocks.note(view.word("customers.none", month=month))
        return
    blocks.note(view.word("customers.hint", count=counts["count"], month=month))
    if counts["unsure"]:
        blocks.notice(view.word("customers.unsure", count=counts["unsure"]), "alert")
    st.download_button(
        view.word("customers.download"),
        partial(customers_archive, view.workspace, month),
        view.word("customers.file", month=month),
        icon=":material/download:",
        on_click="ignore",
    )


def customers_archive(workspace: Workspace, month: date) -> bytes:
    content = io.BytesIO()
    with open_warehouse(workspace) as db, zipfile.ZipFile(content, "w") as archive:
        copies = Copies(db, month)
        for statement in filter(is_customer, statements(db, month)):
            archive.writestr(copies.file_name(statement), copies.workbook(statement))
    return content.getvalue()
