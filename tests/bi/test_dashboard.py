"""The dashboard in a real browser."""

import shutil

import openpyxl
import pytest

from dagster_project.core.files import replacing
from dagster_project.core.workspace import Workspace
from tests.bi.awkward import MARKUP

pytest.importorskip("streamlit", reason="the dashboard extra is not installed")
pytest.importorskip("playwright", reason="playwright is not installed")
from playwright.sync_api import expect

from dagster_project.reports.dashboard.app import PAGES, WORK_PAGE
from dagster_project.reports.dashboard.wording import word
from tests.bi.browser import CHROMIUM, browsing, open_page, pick, serving, wait_for_page

pytestmark = [pytest.mark.slow, pytest.mark.skipif(not CHROMIUM, reason="no Chromium on the PATH")]


def publish(settled, workspace):
    if settled.workspace.served_dir.exists():
        shutil.copytree(settled.workspace.served_dir, workspace.served_dir, dirs_exist_ok=True)
    with replacing(workspace.warehouse) as scratch:
        shutil.copy(settled.workspace.warehouse, scratch)


@pytest.fixture(scope="module")
def workspace(demo, tmp_path_factory):
    served = Workspace(tmp_path_factory.mktemp("served"))
    publish(demo, served)
    return served


@pytest.fixture(scope="module")
def session(workspace, tmp_path_factory):
    with serving(workspace, tmp_path_factory.mktemp("home")) as address, browsing(address) as opened:
        yield opened


@pytest.fixture
def tab(session):
    tab, problems = session
    problems.clear()
    yield tab
    assert problems == []


def test_every_page_draws_in_both_languages_without_leaving_the_machine(tab, demo, workspace):
    publish(demo, workspace)
    tab.goto("/?year=2024")
    wait_for_page(tab, "Market overview")
    for language, name in (("en", "English"), ("zh", "中文")):
        pick(tab, "Language", name)
        for page in (page for page in PAGES if page != WORK_PAGE):
            open_page(tab, word(language, f"page.{page}"))
            expect(tab.get_by_test_id("stException")).to_have_count(0)
            expect(tab.get_by_text(word(language, "other_release"))).to_have_count(0)
            expect(tab.locator(".settle-cards").first).to_be_visible()
            expect(tab.locator(".settle-working" if page == "statement" else ".barlayer .point").first).to_be_attached()


def test_a_new_publication_appears_with_no_restart_and_no_click(tab, demo, awkward, workspace):
    publish(demo, workspace)
    tab.goto("/retailer")
    expect(tab.locator(".settle-cards")).to_contain_text("Margin (yuan)")
    publish(awkward, workspace)
    expect(tab.locator(".settle-notice")).to_have_text(word("en", "empty.retailer"))


def test_a_choice_follows_the_reader_and_its_markup_stays_text(tab, awkward, workspace):
    publish(awkward, workspace)
    tab.goto("/buyer")
    wait_for_page(tab, "Buyer")
    pick(tab, "Participant", f"<b>R</b> · {MARKUP}")
    tab.wait_for_url("**participant=*")
    open_page(tab, "Statement")
    expect(tab.locator(".settle-table").first).to_contain_text("<i>K5</i>")
    expect(tab.get_by_test_id("stMain").locator("img, i, a")).to_have_count(0)


def test_a_bookmarked_statement_downloads_as_a_workbook(tab, awkward, workspace, tmp_path):
    publish(awkward, workspace)
    tab.goto("/statement?lang=zh&participant=..%2Fx&month=2024-01")
    expect(tab.locator(".settle-cards")).to_contain_text("41,640.00")
    with tab.expect_download() as download:
        tab.get_by_role("button", name="下载结算单").click()
    download.value.save_as(tmp_path / "statement.xlsx")
    assert any(41640 in row for row in openpyxl.load_workbook(tmp_path / "statement.xlsx").active.values)
