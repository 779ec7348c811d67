"""The result depends on the files alone, and only what changed is redone."""

import hashlib
import os
import pickle
import random
import shutil
from datetime import date, datetime

import pytest

from dagster_project.ingest import hashes
from dagster_project.ingest.api import day_summary, input_hashes, stage_readings
from dagster_project.ingest.meter import blocks, meter_group, parse
from dagster_project.ingest.outputs import SCHEMAS
from dagster_project.tabular.formats import encodings
from tests.ingest.folder import LONG_ID, MASTER, series, total


def everything(folder):
    return {name: folder.values(name, *schema.names) for name, schema in SCHEMAS.items()}


def tasks_run(folder):
    tasks = []

    def map_tasks(function, items):
        tasks.extend(items)
        function, items = pickle.loads(pickle.dumps((function, items)))
        return [function(item) for item in reversed(items)]

    stage_readings(folder.workspace, map_tasks=map_tasks)
    files = [task.file.name for task in tasks if isinstance(task, parse.ParseTask)]
    return files, sorted({task.month.month for task in tasks if isinstance(task, meter_group.GroupTask)})


def test_only_new_files_and_their_months_are_redone(folder, monkeypatch):
    monkeypatch.setenv("SETTLE_TODAY", "2024-09-02")
    for month in (5, 7, 8):
        folder.readings(series(start=datetime(2024, month, 1)), f"{month}.csv")
    assert tasks_run(folder)[1] == [5, 7, 8]
    monkeypatch.setenv("SETTLE_TODAY", "2024-09-03")
    assert tasks_run(folder) == ([], [])
    folder.readings(series("MG", datetime(2024, 8, 1), days=1), "new.csv")
    assert tasks_run(folder) == (["meter_readings/new.csv"], [8])
    assert day_summary(folder.workspace, date(2024, 8, 1)) == {"files": 2, "meters": 2, "readings": 192}
    folder.settings("[readings]\nspike_factor = 9")
    assert tasks_run(folder) == ([], [5, 7, 8])


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(3))
def test_any_history_of_changes_ends_as_a_rebuild_does(folder, seed):
    chance = random.Random(seed)
    for _ in range(6):
        name = chance.choice(["a.csv", "b.csv", "c.csv", "corrections/a.csv"])
        start = datetime(2024, chance.choice([6, 7]), chance.choice([1, 20]))
        rows = series(chance.choice(["MU", "MG", LONG_ID]), start, 25, 60, lambda _: chance.randrange(-1, 99))
        folder.readings(chance.sample(rows, chance.choice([0, 560, 600])), name)
        folder.put("meters.csv", MASTER["meters.csv"].replace("MU,U", chance.choice(["MU,U", "MU,G", "MX,U"]))).check()
    kept = everything(folder)
    assert kept["meter_days"]
    shutil.rmtree(folder.workspace.state_dir)
    assert everything(folder.check()) == kept


@pytest.mark.parametrize(
    "failing", ["dagster_project.ingest.meter.meter_group.pq.write_table", "dagster_project.ingest.cache.sync"]
)
def test_a_full_disk_leaves_nothing_that_the_next_run_trusts(folder, monkeypatch, failing):
    def no_space(*_arguments, **_options):
        raise OSError(28, "No space left on device")

    folder.readings(series(value=lambda _: 1)).check().readings(series())
    with monkeypatch.context() as patch:
        patch.setattr(failing, no_space)
        with pytest.raises(OSError, match="No space"):
            folder.check()
    assert folder.check().sum() == total(series())


def test_damaged_and_stray_files_in_the_cache_are_replaced(folder):
    before = everything(folder.readings(series()).check())
    (staged,) = (folder.workspace.staged_dir / "meter_days").iterdir()
    shutil.copy(staged, staged.with_name("stale.parquet"))
    for path in [staged, *folder.workspace.state_dir.glob("cache/readings/*/*.arrow")]:
        path.write_bytes(b"cut short")
    assert everything(folder.check()) == before


def test_a_file_that_changes_while_it_is_read_is_not_cached(folder, monkeypatch):
    convert = parse._convert
    with monkeypatch.context() as patch:
        patch.setattr(parse, "_convert", lambda *given: folder.readings(series(days=2)) and convert(*given))
        with pytest.raises(OSError, match="changed while it was being read"):
            folder.readings(series()).check()


def test_an_edit_that_keeps_size_and_time_changes_the_hash(folder, monkeypatch):
    path = folder.put("grid_payments.csv", "1").root / "inputs" / "grid_payments.csv"
    first, status = input_hashes(folder.workspace), path.stat()
    path.write_text("2")
    os.utime(path, ns=(status.st_atime_ns, status.st_mtime_ns))
    second = input_hashes(folder.workspace)
    assert [name for name in first if first[name] != second[name]] == ["grid_payments.csv"]

    monkeypatch.setattr(hashes, "SETTLED_NANOSECONDS", 0)
    input_hashes(folder.workspace)
    monkeypatch.setattr(hashes, "file_sha256", lambda _: "read again")
    assert input_hashes(folder.workspace) == second


def test_a_file_is_hashed_whole_and_then_counts_as_hashed(folder, monkeypatch):
    monkeypatch.setattr(hashes, "CHUNK_BYTES", 1000)
    monkeypatch.setattr(hashes, "SETTLED_NANOSECONDS", -(10**9))
    input_hashes(folder.workspace)
    content = b"0123456789" * 250
    folder.put("notes.txt", content)
    assert hashes.unhashed_bytes(folder.workspace) == 2500
    assert input_hashes(folder.workspace)["notes.txt"] == hashlib.sha256(content).hexdigest()
    assert hashes.unhashed_bytes(folder.workspace) == 0


def test_a_file_that_is_written_in_many_lots_keeps_every_reading(folder, monkeypatch):
    monkeypatch.setattr(encodings, "BLOCK_BYTES", 8000)
    monkeypatch.setattr(blocks, "BUFFERED_BYTES", 5000)
    rows = sorted([*series(), *series("MG")], key=lambda row: row[1])
    folder.readings(rows).check()
    assert sum(kwh for (kwh,) in folder.values("meter_days", "kwh")) == total(rows)
