"""release/workspace.tar.xz was stored by the first release's own `settle close`, and is never written again.

It is the market of tests/closing/market.py with its warehouse and caches. January was closed, U1's January reading
was corrected from 1,100 to 1,120 MWh, and February was closed.
"""

import tarfile
from decimal import Decimal
from pathlib import Path

import pytest

from dagster_project.core.workspace import Workspace
from tests.closing.market import adjustments, assert_identity, edit, settle
from tests.support import processes
from tests.support.scenario import Settled

ARCHIVE = Path(__file__).parent / "release" / "workspace.tar.xz"
U1_MONTH_YUAN = 400_000 + 45_100 + Decimal("8083.19")


@pytest.fixture
def stored(tmp_path):
    """In a folder whose name a URL or a glob would read as something else."""
    root = tmp_path / "结算 [1] 100%20#"
    with tarfile.open(ARCHIVE) as archive:
        archive.extractall(root, filter="data")
    return Settled(Workspace(root))


def closed_files(workspace):
    return {file: file.read_bytes() for file in workspace.closed_dir.glob("*/*")}


def test_its_warehouse_is_read_before_any_run(stored, tmp_path):
    assert "453,183.19" in settle(stored.workspace, "explain", "U1", "2024-01").output
    settle(stored.workspace, "export", "--month", "2024-02", "--participant", "U1", "--out", tmp_path / "out")
    [exported] = (tmp_path / "out").iterdir()
    assert "Every line agrees" in settle(stored.workspace, "reconcile", exported).output


@pytest.mark.slow
def test_its_next_month_closes(stored):
    workspace = stored.workspace
    columns = ", ".join(name for name, *_ in stored.rows("describe closed_lines"))
    frozen = f"select {columns} from closed_lines where month < '2024-03-01' order by all"
    files, lines, booked = closed_files(workspace), stored.rows(frozen), adjustments(stored)
    edit(workspace, "monthly_readings", "MW,2024-02,1600000", "MW,2024-02,1610000")

    processes.settle("close", "2024-03", "-w", workspace.root)

    assert files.items() < closed_files(workspace).items()
    assert stored.rows(frozen) == lines
    # 10 MWh more of excess, at 200.
    assert adjustments(stored, "is_frozen") == booked | {"W 02 03 tier_excess 10.000 2000.00"}
    totals = "select total_yuan from statements where participant_id = 'U1' and status = 'closed' order by month"
    assert stored.rows(totals) == [(U1_MONTH_YUAN,), (U1_MONTH_YUAN + 9020 - Decimal("7271.06"),), (U1_MONTH_YUAN,)]
    assert_identity(stored)
