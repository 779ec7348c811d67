from contextlib import contextmanager

import pytest

from dagster_project.pipeline import runner
from dagster_project.pipeline.fingerprint import fingerprint, is_published
from tests.closing.market import settle, write_market
from tests.support.quick import quick_run
from tests.support.scenario import Settled, copy_workspace


def _run_if_changed(workspace, **_options):
    if not is_published(workspace, fingerprint(workspace)):
        quick_run(workspace)


@contextmanager
def _quick_runs():
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(runner, "run", _run_if_changed)
        yield


@pytest.fixture(autouse=True)
def quick_runs():
    with _quick_runs():
        yield


@pytest.fixture(scope="session")
def market(built_once):
    """Nothing closed. Read-only."""
    return built_once("closing-market", lambda workspace: quick_run(write_market(workspace.root)))


@pytest.fixture(scope="session")
def closed_market(built_once, market):
    """January and February closed. Read-only."""

    def build(workspace):
        copy_workspace(market.workspace.root, workspace.root)
        with _quick_runs():
            settle(workspace, "close", "2024-01")
            settle(workspace, "close", "2024-02")

    return built_once("closing-closed-market", build)


@pytest.fixture
def opened(market, tmp_path):
    return Settled(copy_workspace(market.workspace.root, tmp_path / "workspace"))


@pytest.fixture
def closed(closed_market, tmp_path):
    return Settled(copy_workspace(closed_market.workspace.root, tmp_path / "workspace"))
