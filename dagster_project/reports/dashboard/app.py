"""The frame around the pages: navigation, language, year, and the watch for a new publication."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from functools import partial
from pathlib import Path

import duckdb
import streamlit as st

from dagster_project.core.database import open_warehouse
from dagster_project.core.findings import Refusal
from dagster_project.core.workspace import Workspace
from dagster_project.reports.dashboard import blocks
from dagster_project.reports.dashboard.choices import choose
from dagster_project.reports.dashboard.labels import labels_only
from dagster_project.reports.dashboard.month import page as month
from dagster_project.reports.dashboard.view import View
from dagster_project.reports.dashboard.views import (
    buyer,
    generator,
    meter,
    overview,
    quality,
    quotas,
    retailer,
    statement,
)
from dagster_project.reports.dashboard.wording import word

WATCH_SECONDS = 3
LANGUAGES = {"en": "English", "zh": "中文"}
WORK_PAGE = "month"
PAGES = {
    WORK_PAGE: (month.show, "checklist"),
    "overview": (overview.show, "dashboard"),
    "generator": (generator.show, "wind_power"),
    "quotas": (quotas.show, "map"),
    "buyer": (buyer.show, "factory"),
    "retailer": (retailer.show, "storefront"),
    "statement": (statement.show, "receipt_long"),
    "meter": (meter.show, "ssid_chart"),
    "quality": (quality.show, "fact_check"),
}
# The last is the default: the latest year of the participant that the address names, or else the latest settled.
_YEARS = """
    select year from dim_months group by year
    order by year in (select year(month) from statements where participant_id = $id), bool_or(is_settled), year"""
_PAGES_OF_ROLE = {
    "generator": ("generator",),
    "retailer": ("retailer", "buyer"),
    "direct_user": ("buyer",),
    "retail_user": ("buyer",),
}


def show_app(workspace: Workspace, first_language: str) -> None:
    with st.sidebar:
        language = choose("lang", "Language · 语言", LANGUAGES, first_language)
    st.set_page_config(word(language, "app"), page_icon="⚡", layout="wide")
    st.html(Path(__file__).with_name("style.css"))
    st.html(_uploader_style(language))
    try:
        company = workspace.settings.company
    except Refusal as refusal:
        with labels_only() as db:
            blocks.refusal(View(workspace, db, language, has_warehouse=False), refusal)
        return
    # Settled once for each visit, or a first run would take the clerk off the page.
    home = st.session_state.setdefault("home", WORK_PAGE if company or not workspace.warehouse.exists() else "overview")
    own = (WORK_PAGE, *_PAGES_OF_ROLE[company.role], "statement") if company else (WORK_PAGE,)
    sections = {"": own, word(language, "other_pages"): [name for name in PAGES if name not in own]}
    pages = {title: [_page(workspace, language, name, home) for name in names] for title, names in sections.items()}
    with st.sidebar:
        _watch(workspace, _publication(workspace))
    st.navigation(pages).run()


def _page(workspace: Workspace, language: str, name: str, home: str) -> "st.Page":
    return st.Page(
        partial(show_page, workspace, language, name),
        title=word(language, f"page.{name}"),
        icon=f":material/{PAGES[name][1]}:",
        url_path=name,
        default=name == home,
    )


def _uploader_style(language: str) -> str:
    """Streamlit's uploader has only English words of its own; style.css shows these in their place."""
    browse, drop = word(language, "upload.browse"), word(language, "upload.drop")
    return f'<style>:root {{ --upload-browse: "{browse}"; --upload-drop: "{drop}"; }}</style>'


def show_page(workspace: Workspace, language: str, name: str) -> None:
    """Each showing has a connection of its own, so it sees one whole publication, and the latest."""
    st.title(word(language, f"page.{name}"), anchor=False)
    publication = _publication(workspace)
    is_set_aside = name == WORK_PAGE and st.session_state.get("set_aside") == publication
    with _view(workspace, language, is_set_aside) as view:
        try:
            if view.has_warehouse:
                _sidebar(view, name)
            if view.has_warehouse or name == WORK_PAGE:
                PAGES[name][0](view)
            else:
                blocks.notice(view.word("unpublished"))
        except Refusal as refusal:
            blocks.refusal(view, refusal)
        except (duckdb.CatalogException, duckdb.BinderException, duckdb.IOException) as error:
            if name == WORK_PAGE and view.has_warehouse:
                # A run mends such a warehouse, so the page that starts one does without it.
                st.session_state["set_aside"] = publication
                st.rerun()
            cause = "files_missing" if isinstance(error, duckdb.IOException) else "other_release"
            blocks.notice(view.word(cause), "alert")
            blocks.note(str(error).splitlines()[0])


@contextmanager
def _view(workspace: Workspace, language: str, is_set_aside: bool) -> Iterator[View]:
    """On the warehouse, or on the labels alone if that is set aside or cannot be opened."""
    with ExitStack() as connections:
        view = None
        if not is_set_aside:
            with suppress(Refusal, duckdb.Error):
                view = View(workspace, connections.enter_context(open_warehouse(workspace)), language)
        yield view or View(workspace, connections.enter_context(labels_only()), language, has_warehouse=False)


def _sidebar(view: View, name: str) -> None:
    with st.sidebar:
        if name != WORK_PAGE:
            _choose_year(view)
        blocks.note(view.word("published", at=view.one("select max(finished_at) as at from runs")["at"]))


def _choose_year(view: View) -> None:
    years = view.rows(_YEARS, id=st.session_state.setdefault("bookmarked", st.query_params.get("participant")))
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
