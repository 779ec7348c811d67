"""`settle dashboard` as a real process, and a real Chromium to look at it."""

import os
import shutil
import socket
import subprocess
import sys
from contextlib import contextmanager

from platformdirs import user_cache_path
from playwright.sync_api import expect, sync_playwright

CHROMIUM = next(filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])), None)
PATIENCE_MS = 90_000


@contextmanager
def serving(workspace, home, *options, **variables):
    """Yields the address. An empty `home` makes it Streamlit's first run on this machine."""
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    address = f"http://127.0.0.1:{port}"
    command = [sys.executable, "-m", "dagster_project", "dashboard", "-w", workspace.root, "--port", str(port)]
    streams = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE}
    variables = os.environ | {"HOME": str(home), "XDG_CACHE_HOME": str(user_cache_path())} | variables
    with subprocess.Popen([*command, *options], env=variables, text=True, **streams) as process:
        try:
            assert any(address in line for line in process.stdout), "the dashboard ended without printing its address"
            yield address
        finally:
            process.terminate()
            process.communicate(timeout=PATIENCE_MS / 1000)


@contextmanager
def browsing(address, height=900):
    """Yields a tab, and the list of what went wrong in it: script errors, and requests elsewhere, which are stopped."""
    problems = []

    def stop(route):
        problems.append(route.request.url)
        route.abort()

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=CHROMIUM, args=["--disable-gpu", "--disable-quic"])
        tab = browser.new_page(viewport={"width": 1440, "height": height}, base_url=address)
        tab.set_default_timeout(PATIENCE_MS)
        expect.set_options(timeout=PATIENCE_MS)
        tab.route(lambda url: not url.startswith(f"{address}/") or "/leak" in url, stop)
        tab.on("pageerror", lambda error: problems.append(str(error)))
        yield tab, problems
        browser.close()


def wait_for_page(tab, title):
    expect(tab.get_by_role("heading", level=1)).to_have_text(title)
    expect(tab.get_by_test_id("stApp")).to_have_attribute("data-test-script-state", "notRunning")
    expect(tab.get_by_test_id("stSkeleton")).to_have_count(0)
    expect(tab.locator(".js-plotly-plot .cartesianlayer")).to_have_count(tab.get_by_test_id("stPlotlyChart").count())


def open_page(tab, title):
    tab.get_by_test_id("stSidebarNav").get_by_role("link", name=title).click()
    wait_for_page(tab, title)


def pick(tab, label, option):
    tab.get_by_test_id("stSelectbox").filter(has_text=label).get_by_role("combobox").click()
    tab.get_by_role("option", name=option).click()
