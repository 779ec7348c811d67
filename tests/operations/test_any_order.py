"""Day-by-day runs, a backfill in any order and a full rebuild give the same marts."""

import random
import shutil
from collections import defaultdict
from decimal import Decimal

import pytest

from dagster_project.core.resources import DATA_DIR
from dagster_project.core.workspace import Workspace
from tests.pipeline.helpers import green, last_run
from tests.support.compare import snapshot
from tests.support.processes import settle
from tests.support.quick import quick_run
from tests.support.scenario import Settled, copy_workspace

pytestmark = pytest.mark.slow

LATE_DAYS = ["2024-01-30", "2024-01-31", "2024-02-01", "2024-02-02"]


@pytest.fixture
def late_files(tmp_path):
    """The sample without four days around a month's end, and those days' readings as the texts of files."""
    workspace = copy_workspace(DATA_DIR / "sample", tmp_path / "workspace")
    [readings] = (workspace.inputs_dir / "meter_readings").iterdir()
    header, *rows = readings.read_text(encoding="utf-8").splitlines(keepends=True)
    by_day = defaultdict(list)
    for row in rows:
        day = row.split(",")[1][:10]
        by_day[day if day in LATE_DAYS else None].append(row)
    readings.write_text("".join([header, *by_day[None]]), encoding="utf-8")
    quick_run(workspace)
    return workspace, {day: "".join([header, *by_day[day]]) for day in LATE_DAYS}


def deliver(workspace, files, day):
    (workspace.inputs_dir / "meter_readings" / f"{day}.csv").write_text(files[day], encoding="utf-8")


def rebuilt(workspace, folder):
    fresh = Workspace(folder)
    shutil.copytree(workspace.inputs_dir, fresh.inputs_dir)
    quick_run(fresh)
    return snapshot(fresh)


def test_a_backfill_in_any_order_equals_a_rebuild(late_files, sample, tmp_path):
    workspace, files = late_files
    tiers = "from generator_tiers order by all"
    assert Settled(workspace).rows(tiers) != sample.rows(tiers)
    for day in random.Random(3).sample(LATE_DAYS, len(LATE_DAYS)):
        deliver(workspace, files, day)
        quick_run(workspace)
    assert snapshot(workspace) == rebuilt(workspace, tmp_path / "rebuilt")
    assert Settled(workspace).rows(tiers) == sample.rows(tiers)


def test_daily_and_monthly_jobs_keep_the_other_months_and_refresh_what_depends_on_them(late_files, tmp_path):
    workspace, files = late_files
    published = Settled(workspace)
    estimated = "select sum(estimated_kwh) from daily_energy where day = '2024-02-02'"
    assert published.value(estimated) > 0
    for day in LATE_DAYS[1:]:
        deliver(workspace, files, day)
    settle("run", "-w", workspace.root, "--day", "2024-02-02")
    assert set(LATE_DAYS) - green(workspace, "inputs", "meter_readings") == {"2024-01-30"}
    assert published.value(estimated) == 0

    # With next to no wind on 30 January, more of January's guarantee rolls into February.
    rolled = "select sum(mwh) from generator_tiers where participant_id = 'WIND-3' and origin_month < month"
    rolled_before = published.value(rolled) or Decimal(0)
    header, *rows = files[LATE_DAYS[0]].splitlines()
    files[LATE_DAYS[0]] = "\n".join([header, *(f"{row.rpartition(',')[0]},{n}" for n, row in enumerate(rows))])
    deliver(workspace, files, LATE_DAYS[0])
    settle("run", "-w", workspace.root, "--month", "2024-01")
    assert published.value(rolled) > rolled_before
    assert last_run(workspace).made.count("inputs/meter_readings") == 1

    assert snapshot(workspace) == rebuilt(workspace, tmp_path / "rebuilt")
    assert published.rows("select job, partition_key from runs where job <> 'quick' order by started_at") == [
        ("daily_readings", "2024-02-02"),
        ("settle_month", "2024-01"),
    ]
