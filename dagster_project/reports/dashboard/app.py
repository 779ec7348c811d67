"""The frame around the pages: navigation, language, year, and the watch for a new publication."""

from functools import partial
from pathlib import Path

import duckdb
import streamlit as st

from dagster_project.core.database import open_warehouse
from dagster_project.core.findings import Refusal
from dagster_project.core.workspace import Workspace
from dagster_project.reports.dashboard import blocks
from dagster_project.reports.dashboard.choices import choose
from dagster_project.reports.dashboard.view import View
from dagster_project.reports.dashboard.views import buyer, generator, overview, quality, quotas, retailer, statement
from dagster_project.reports.dashboard.wording import word

WATCH_SECONDS = 3
LANGUAGES = {"en": "English", "zh": "中文"}
PAGES = {
    "overview": (overview.show, "dashboard"),
    "generator": (generator.show, "wind_power"),
    "quotas": (quotas.show, "map"),
    "buyer": (buyer.show, "factory"),
    "retailer": (retailer.show, "storefront"),
    "statement": (statement.show, "receipt_long"),
    "quality": (quality.show, "fact_check"),
}


def show_app(workspace: Workspace, first_language: str) -> None:
    with st.sidebar:
        language = choose("lang", "Language · 语言", LANGUAGES, first_language)
    st.set_page_config(word(language, "app"), page_icon="⚡", layout="wide")
    st.html(Path(__file__).with_name("style.css"))
    pages = [
        st.Page(
            partial(show_page, workspace, language, name),
            title=word(language, f"page.{name}"),
            icon=f":material/{icon}:",
            url_path=name,
        )
        for name, (_, icon) in PAGES.items()
    ]
    with st.sidebar:
        _watch(workspace, _publication(workspace))
    st.navigation(pages).run()


def show_page(workspace: Workspace, language: str, name: str) -> None:
    """Each showing has a connection of its own, so it sees one whole publication, and the latest."""
    st.title(word(language, f"page.{name}"), anchor=False)
    try:
        with open_warehouse(workspace) as db:
            view = View(db, language)
            with st.sidebar:
                _choose_year(view)
                blocks.note(view.word("published", at=view.one("select max(finished_at) as at from runs")["at"]))
            PAGES[name][0](view)
    except Refusal as refusal:
        blocks.notice(str(refusal), "alert")
    except (duckdb.CatalogException, duckdb.BinderException) as error:
        blocks.notice(word(language, "other_release"), "alert")
        blocks.note(str(error).splitlines()[0])


def _choose_year(view: View) -> None:
    years = view.rows("select year from dim_months group by year order by bool_or(is_settled), year")
    if years:
        options = {str(year): str(year) for year in sorted(row["year"] for row in years)}
        view.year = int(choose("year", view.word("year"), options, str(years[-1]["year"])))


def _publication(workspace: Workspace) -> tuple[int, int] | None:
    try:
        status = workspace.warehouse.stat()
    except OSError:
        return None
    return status.st_ino, status.st_mtime_ns


@st.fragment(run_every=WATCH_SECONDS)
def _watch(workspace: Workspace, shown: tuple[int, int] | None) -> None:
    if _publication(workspace) != shown:
        st.rerun()
