"""Workspaces that are built once and shared. Treat them as read-only; copy_workspace gives one to change."""

import os
from pathlib import Path

import pytest
from filelock import FileLock

from dagster_project.core.resources import DATA_DIR
from dagster_project.core.workspace import Workspace
from dagster_project.pipeline.transform import project
from tests.support import quick
from tests.support.processes import settle
from tests.support.quick import quick_run, run_keeping_build
from tests.support.scenario import Settled, copy_workspace

CASES_DIR = Path(__file__).parent / "cases"
# The slow tests need these anyway, so the quick ones do not build them too.
SLOW_FIXTURES = {"demo", "sample_run", "closed_market"}
# Tests expect English, whatever the machine's language.
os.environ["LANGUAGE"] = "en"


@pytest.fixture(scope="session", autouse=True)
def one_compiled_manifest():
    """Previews replay the manifest that the tests have loaded."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(project, "shipped_compiled_manifest", lambda _: quick.manifest())
        yield


@pytest.fixture(scope="session")
def built_once(tmp_path_factory):
    """built_once(name, build) calls build(workspace) once for all test processes."""
    base = tmp_path_factory.getbasetemp()
    base = base.parent if "PYTEST_XDIST_WORKER" in os.environ else base

    def shared(name, build):
        workspace, done = Workspace(base / f"shared-{name}"), base / f"shared-{name}.done"
        with FileLock(base / f"shared-{name}.lock"):
            if not done.exists():
                build(workspace)
                done.touch()
        return Settled(workspace)

    return shared


@pytest.fixture(scope="session")
def sample(built_once):
    return built_once(
        "sample", lambda workspace: run_keeping_build(copy_workspace(DATA_DIR / "sample", workspace.root))
    )


@pytest.fixture(scope="session")
def sample_run(built_once):
    """The sample after a real run, with its private build and Dagster's history."""

    def build(workspace):
        settle("run", "-w", copy_workspace(DATA_DIR / "sample", workspace.root).root)

    return built_once("sample-run", build)


@pytest.fixture
def ran(sample_run, tmp_path):
    """A copy, whose next run builds only what a test changes."""
    return copy_workspace(sample_run.workspace.root, tmp_path / "workspace")


@pytest.fixture(scope="session")
def demo(built_once):
    from dagster_project.demo import write_demo

    def build(workspace):
        write_demo(workspace)
        run_keeping_build(workspace)

    return built_once("demo", build)


@pytest.fixture(scope="session")
def three_markets(built_once):
    case = CASES_DIR / "three-markets"
    return built_once(case.name, lambda workspace: quick_run(copy_workspace(case, workspace.root)))


@pytest.fixture(scope="session")
def rules_in_force(built_once):
    case = CASES_DIR / "rules-in-force"

    def build(workspace):
        with pytest.MonkeyPatch.context() as patch:
            patch.setenv("SETTLE_TODAY", "2027-04-10")
            quick_run(copy_workspace(case, workspace.root))

    return built_once(case.name, build)


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if SLOW_FIXTURES.intersection(item.fixturenames):
            item.add_marker("slow")
    # Spark's test is the longest, so it starts first.
    items.sort(key=lambda item: item.path.parent.name != "spark")


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    report = yield
    if report.skipped and os.environ.get("SETTLE_TEST_SKIP_NOTHING"):
        report.outcome, report.longrepr = "failed", f"Skipped: {report.longrepr}"
    return report
