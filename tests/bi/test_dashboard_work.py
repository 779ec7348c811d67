"""The month's page off its easy path, and the jobs behind it. The easy path is in test_dashboard_month.py."""

import pickle
from datetime import date

import duckdb
import pytest

from dagster_project.core.findings import Refusal
from dagster_project.core.workspace import Workspace
from dagster_project.pipeline import runner
from dagster_project.pipeline.fingerprint import fingerprint
from tests.conftest import CASES_DIR
from tests.support.quick import quick_run
from tests.support.scenario import Settled, copy_workspace

pytest.importorskip("streamlit", reason="the dashboard extra is not installed")
from dagster_project.reports.dashboard.month import page as month_page
from dagster_project.reports.dashboard.wording import word
from dagster_project.reports.dashboard.work import jobs, tasks
from dagster_project.reports.dashboard.work.progress import Position
from tests.bi.pages import show, text_of

pytestmark = pytest.mark.slow

OCTOBER = date(2026, 10, 1)
RETAILER = "示例售电有限公司"


@pytest.fixture(autouse=True)
def in_this_process(monkeypatch):
    """A job is done before `start` returns."""

    def start(own, task, seen, *arguments):
        job = own._latest[task] = jobs.Job(seen, is_running=False)
        try:
            job.result = task(own._workspace, lambda _: None, seen, *arguments)
        except Refusal as refusal:
            job.refusal = refusal

    monkeypatch.setenv("SETTLE_TODAY", "2026-12-10")
    monkeypatch.setattr(jobs.Jobs, "start", start)
    monkeypatch.setattr(runner, "run", quick_run)


@pytest.fixture
def workspace(tmp_path):
    return copy_workspace(CASES_DIR / "retailers-month", tmp_path / "workspace")


def button(app, key, **values):
    return next(each for each in app.button if each.label == word("en", key, **values))


def test_what_is_taken_as_billed_is_marked_on_every_page_of_the_company(workspace):
    quick_run(workspace)
    # The statements bill -4,315.80 for October and -4,202.21 for November.
    for page, yuan in {
        **dict.fromkeys(("overview", "buyer", "retailer"), "-8,518.01"),
        **dict.fromkeys(("statement", "month"), "-4,202.21"),
    }.items():
        assert f"not checked: Deviation fund share {yuan} yuan." in text_of(show(workspace, page)), page


def test_a_job_that_ends_while_the_page_is_drawn_still_brings_the_to_do_list(workspace, monkeypatch):
    closing = jobs.jobs_of(workspace)._latest[tasks.close] = jobs.Job("", result="closed")
    monkeypatch.setitem(month_page._STEPS, "upload", lambda _desk: setattr(closing, "is_running", False))
    assert word("en", "state.complete", month=OCTOBER) in text_of(show(workspace, "month", month="2026-10"))


def test_a_blocked_month_closes_only_with_a_reason_and_a_confirmation(workspace):
    (workspace.inputs_dir / "结算单" / "10月结算单.xlsx").unlink()
    quick_run(workspace)
    app = show(workspace, "month", month="2026-10")
    assert "2026-10 is held up." in text_of(app)
    assert word("en", "reconcile.none", month=OCTOBER) in text_of(app)
    assert button(app.checkbox[0].check().run(), "close.button", month=OCTOBER).disabled
    button(app.text_input[0].input("The exchange is late").run(), "close.button", month=OCTOBER).click().run()
    assert Settled(workspace).rows("select month, override_reason from closed_months") == [
        (OCTOBER, "The exchange is late")
    ]


def test_a_changed_file_is_previewed_and_nothing_of_the_old_figures_can_be_sent_or_closed(workspace):
    quick_run(workspace)
    confirmed = fingerprint(workspace)
    (workspace.inputs_dir / "电量" / "更正" / "10月更正.xlsx").unlink()
    app = show(workspace, "month", month="2026-10")
    assert word("en", "outdated") in text_of(app)
    assert f"{RETAILER} 2026-10 Deviation 235,609.63" in text_of(app)
    assert (len(app.checkbox), len(app.get("download_button"))) == (0, 0)
    with pytest.raises(Refusal, match="changed after you confirmed"):
        tasks.close(workspace, print, confirmed, OCTOBER, None, "en")
    assert not workspace.closed_dir.exists()


def test_a_file_with_an_error_is_named_and_can_be_taken_out(workspace):
    (workspace.inputs_dir / "meters.csv").write_text("<b>nothing</b>,of,use\n1,2,3\n", encoding="utf-8")
    workspace.warehouse.write_bytes(b"damaged")
    app = show(workspace, "month")
    assert word("en", "to_do.errors") in text_of(app)
    assert "meters.csv" in text_of(app)
    assert button(app, "settle.button").disabled
    button(app.selectbox("aside").select("meters.csv").run(), "aside.button").click().run()
    assert "2026-11: nothing is missing." in text_of(app)


@pytest.mark.parametrize("mart", ["runs", "dim_months", "statements", "closed_months"])
def test_a_warehouse_that_lacks_a_mart_is_mended_from_the_page(workspace, mart):
    quick_run(workspace)
    with duckdb.connect(workspace.warehouse) as db:
        db.execute(f"update marts.runs set fingerprint = 'of another release'; drop table marts.{mart}")
    app = show(workspace, "month")
    assert word("en", "other_release") not in text_of(app)
    assert "Margin (yuan)" in text_of(button(app, "settle.button").click().run())


def test_a_refusal_comes_back_from_the_jobs_own_process(tmp_path):
    job = jobs.Job("")
    jobs._follow(job, pickle.dumps((tasks.settle, Workspace(tmp_path), ("",))))
    assert "has no inputs folder" in job.refusal.message
    assert (job.result, job.is_running) == (None, False)


def test_the_bar_follows_the_count_of_a_stage():
    half = Position().after("Building the models: 600 of 1,200 models and tests")
    assert (half.stage, half.share) == ("building", pytest.approx((0.35 + 0.85) / 2))
    assert half.after("Something else") == half
