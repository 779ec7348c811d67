import duckdb
import pytest

from tests.support.processes import read_until, settle, started
from tests.support.scenario import Settled

pytestmark = pytest.mark.slow

TOTAL = "select sum(kwh) from marts.daily_energy"


def test_two_runs_queue_and_a_reader_neither_blocks_them_nor_sees_half(outdated):
    root = outdated.workspace.root
    with duckdb.connect(outdated.workspace.warehouse, read_only=True) as reader:
        before = reader.execute(TOTAL).fetchall()
        with started("run", "-w", root) as first:
            read_until(first, "Starting")
            with started("run", "-w", root) as second:
                assert f"process {first.pid} " in read_until(second, "Waiting for the workspace lock")
                read_until(first, "Published")
                read_until(second, "Nothing has changed")
                assert (first.wait(), second.wait()) == (0, 0)
        assert reader.execute(TOTAL).fetchall() == before
        assert Settled(outdated.workspace).rows(TOTAL) != before
    assert outdated.is_up_to_date()


def test_a_run_that_may_not_wait_says_who_holds_the_lock(outdated):
    root = outdated.workspace.root
    outdated.workspace.settings_file.write_text("[operations]\nlock_wait_seconds = 0\n")
    with started("run", "-w", root) as first:
        read_until(first, "Starting")
        assert f"a run of settle_all (process {first.pid} " in settle("run", "-w", root, status=1)
