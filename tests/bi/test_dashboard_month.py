"""A synthetic retailer's month in a real browser, in Chinese, from an empty workspace to a closed month."""

import http.client
import re
import shutil
import zipfile
from contextlib import suppress
from datetime import date
from decimal import Decimal
from urllib.parse import urlsplit

import openpyxl
import pytest

from dagster_project.core.workspace import Workspace
from tests.conftest import CASES_DIR
from tests.support.scenario import Settled

pytest.importorskip("streamlit", reason="the dashboard extra is not installed")
pytest.importorskip("playwright", reason="playwright is not installed")
from playwright.sync_api import expect

from tests.bi.browser import CHROMIUM, browsing, open_page, pick, serving, wait_for_page

pytestmark = [pytest.mark.slow, pytest.mark.skipif(not CHROMIUM, reason="no Chromium on the PATH")]

INPUTS = CASES_DIR / "retailers-month" / "inputs"
RETAILER = "示例售电有限公司"
OCTOBERS_CUSTOMERS = {f"示例{trade}有限公司" for trade in ("冷链", "制药", "印刷", "数据中心", "食品")}
RUN_MS = 600_000
UPGRADE = {
    "Connection": "Upgrade",
    "Upgrade": "websocket",
    "Sec-WebSocket-Version": "13",
    "Sec-WebSocket-Key": "AAAAAAAAAAAAAAAAAAAAAA==",
}


@pytest.fixture(scope="module")
def workspace(tmp_path_factory):
    empty = Workspace(tmp_path_factory.mktemp("clerk"))
    shutil.copy(INPUTS.with_name("settle.toml"), empty.settings_file)
    return empty


@pytest.fixture(scope="module")
def address(workspace, tmp_path_factory):
    with serving(workspace, tmp_path_factory.mktemp("home"), "--lang", "zh", SETTLE_TODAY="2026-12-10") as address:
        yield address


def step(tab, name):
    return tab.locator(f".st-key-step-{name}")


def choose_folder(tab, folder):
    """Typing a name chooses that folder, or makes it."""
    field = step(tab, "upload").get_by_role("combobox").first
    field.click()
    field.press("ControlOrMeta+a")
    field.press_sequentially(folder)
    tab.get_by_role("option").filter(has_text=re.compile(rf"(inputs/|: ){folder}$")).first.click()
    expect(step(tab, "upload")).to_contain_text(f"文件将存入 inputs/{folder}。")


def upload(tab, folder, *files):
    box = step(tab, "upload")
    if f"inputs/{folder}。" not in box.inner_text():
        choose_folder(tab, folder)
    # Streamlit drops files that are chosen in the instant in which it starts to redraw the page.
    for _ in range(3):
        wait_for_page(tab, "月度结算")
        box.locator("input[type=file]").set_input_files(files)
        with suppress(AssertionError):
            expect(box.get_by_test_id("stFileUploader")).to_contain_text(files[0].suffix, timeout=10_000)
            break
    for file in files:
        expect(box.locator(".settle-table")).to_contain_text(f"{folder}/{file.name}".removeprefix("/"))
    box.get_by_role("button", name="保存文件").click()
    expect(box.locator(".settle-notice.good")).to_contain_text(files[-1].name)
    expect(box.locator(".settle-table")).to_have_count(0)


def settle_in(tab):
    box = step(tab, "settle")
    box.get_by_role("button", name="开始结算").click()
    expect(box.get_by_role("progressbar")).to_be_visible()
    expect(box).to_contain_text("已按当前文件完成结算", timeout=RUN_MS)
    expect(box.get_by_role("progressbar")).to_have_count(0, timeout=RUN_MS)


def download(tab, button, target):
    with tab.expect_download() as started:
        tab.get_by_role("button", name=button).click()
    started.value.save_as(target)
    return target


def cells_of(file):
    return [value for sheet in openpyxl.load_workbook(file) for row in sheet.values for value in row]


def test_a_clerks_month(workspace, address, tmp_path):
    with browsing(address, height=2600) as (tab, problems):
        tab.goto("/")
        expect(tab.get_by_test_id("stMain")).to_contain_text(f"{RETAILER} · 售电公司")
        expect(step(tab, "to_do")).to_contain_text("还没有文件")
        tab.screenshot(path=tmp_path / "1-empty.png")

        upload(tab, "", *sorted(INPUTS.glob("*.xlsx")))
        upload(tab, "电量", *sorted(INPUTS.glob("电量/*.xlsx")))
        upload(tab, "更正", INPUTS / "电量/更正/10月更正.xlsx")
        expect(step(tab, "to_do")).to_contain_text("2026年11月：有待办事项", timeout=RUN_MS)
        expect(step(tab, "to_do")).to_contain_text("获取途径：交易中心出具的当月结算单")
        tab.screenshot(path=tmp_path / "2-to-do.png")

        wrong = tmp_path / "10月结算单.xlsx"
        wrong.write_bytes(b"the wrong file")
        upload(tab, "结算单", wrong)
        upload(tab, "结算单", *sorted(INPUTS.glob("结算单/*")))
        [kept] = workspace.inputs_dir.glob(".replaced/*/结算单/10月结算单.xlsx")
        assert kept.read_bytes() == b"the wrong file"
        expect(step(tab, "to_do")).to_contain_text("2026年11月：数据齐全", timeout=RUN_MS)
        expect(step(tab, "settle").locator(".settle-table")).to_contain_text("-4,202.21")
        assert not workspace.warehouse.exists()
        tab.screenshot(path=tmp_path / "3-preview.png")

        settle_in(tab)
        expect(step(tab, "reconcile")).to_contain_text(f"结算单向 {RETAILER} 少收 300.00 元")
        expect(step(tab, "close")).to_contain_text("下一个是 2026年10月")
        pick(tab, "月份", "2026-10")
        expect(step(tab, "reconcile")).to_contain_text(f"结算单向 {RETAILER} 多收 300.00 元")
        expect(step(tab, "reconcile").locator("tr", has_text="差额资金")).to_contain_text("按结算单列示（未核对）")
        tab.screenshot(path=tmp_path / "4-settled.png")
        assert 300 in cells_of(download(tab, "下载异议单", tmp_path / "objection.xlsx"))
        with zipfile.ZipFile(download(tab, "下载全部客户结算单", tmp_path / "customers.zip")) as archive:
            texts = [" ".join(map(str, cells_of(archive.open(name)))) for name in archive.namelist()]
        named = [[customer for customer in OCTOBERS_CUSTOMERS if customer in text] for text in texts]
        assert sorted(named) == [[customer] for customer in sorted(OCTOBERS_CUSTOMERS)]

        close = step(tab, "close").get_by_role("button", name="确认关账：2026年10月")
        expect(close).to_be_disabled()
        step(tab, "close").get_by_text("我已核对 2026年10月").click()
        close.click()
        expect(step(tab, "close")).to_contain_text("2026年10月已于", timeout=RUN_MS)
        expect(step(tab, "to_do")).to_contain_text("2026年10月已关账", timeout=RUN_MS)
        tab.screenshot(path=tmp_path / "5-closed.png")

        open_page(tab, "售电公司毛利")
        expect(tab.locator(".settle-notice")).to_contain_text("未经核对：偏差结算差额资金分摊 -8,518.01 元")
        expect(tab.get_by_test_id("stException")).to_have_count(0)
        assert problems == []
    closed = Settled(workspace)
    assert closed.rows("select month, override_reason from closed_months") == [(date(2026, 10, 1), None)]
    # 2682 × 387.59 + 1118 × 391.11
    bought = "select sum(amount_yuan) from closed_lines where line_type = 'wholesale_contract'"
    assert closed.value(bought) == Decimal("1476777.36")


def answer(address, method, path, headers):
    """Always to the test's own server, whatever the headers say."""
    own = urlsplit(address)
    connection = http.client.HTTPConnection(own.hostname, own.port, timeout=60)
    try:
        connection.request(method, path, headers={name: text.format(port=own.port) for name, text in headers.items()})
        return connection.getresponse()
    finally:
        connection.close()


@pytest.mark.parametrize(
    ("headers", "is_let_in"),
    [
        ({}, True),
        ({"Origin": "http://127.0.0.1:{port}", "Sec-Fetch-Site": "same-origin"}, True),
        ({"Host": "localhost:9000", "Origin": "http://localhost:9000"}, True),
        ({"Origin": "https://example.invalid"}, False),
        ({"Origin": "http://127.0.0.1:1"}, False),
        ({"Origin": "null"}, False),
        ({"Sec-Fetch-Site": "cross-site"}, False),
        ({"Sec-Fetch-Site": "same-site"}, False),
        ({"Host": "example.invalid:{port}", "Origin": "http://example.invalid:{port}"}, False),
        ({"Host": "localhost.example.invalid:{port}"}, False),
    ],
)
def test_only_its_own_pages_get_an_answer(address, headers, is_let_in):
    page, socket = answer(address, "GET", "/", headers), answer(address, "GET", "/_stcore/stream", headers | UPGRADE)
    assert (page.status, socket.status) == ((200, 101) if is_let_in else (403, 403))
    if is_let_in:
        assert page.getheader("Content-Security-Policy") == "frame-ancestors 'self'"
    else:
        assert answer(address, "OPTIONS", "/_stcore/upload_file/a/b", headers).status == 403
