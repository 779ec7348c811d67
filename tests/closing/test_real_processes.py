"""The commands as a user runs them: real processes, Dagster and dbt."""

import csv
import signal
import subprocess
import sys

import pytest

from tests.closing.market import adjustments, assert_identity, edit, settle

pytestmark = pytest.mark.slow

KILLED_AT_THE_RENAME = """
import os, pathlib, signal, sys
from dagster_project.pipeline import runner
from dagster_project.cli.main import main

moment, rename = sys.argv.pop(1), pathlib.Path.replace

def die(source, target):
    if not source.is_dir():
        return rename(source, target)
    if moment == "after":
        rename(source, target)
    os.kill(os.getpid(), signal.SIGKILL)

runner.run = lambda workspace, **options: None
pathlib.Path.replace = die
main()
"""


def run(workspace, *arguments):
    command = [sys.executable, "-m", "dagster_project", *arguments, "-w", workspace.root]
    done = subprocess.run(command, capture_output=True, encoding="utf-8", check=False)
    assert done.returncode == 0, done.stderr
    return done.stdout


def test_close_correct_run_and_close(opened):
    workspace = opened.workspace
    assert "Closed 2024-01" in run(workspace, "close", "2024-01")
    frozen = opened.rows("from closed_lines order by all")
    edit(workspace, "monthly_readings", "M1,2024-01,1100000", "M1,2024-01,1120000")
    run(workspace, "run")
    assert "U1 01 02 deviation 20.000 9020.00" in adjustments(opened, "not is_frozen")
    assert opened.rows("from closed_lines order by all") == frozen
    run(workspace, "close", "2024-02")
    assert "U1 01 02 deviation 20.000 9020.00" in adjustments(opened, "is_frozen")
    assert not adjustments(opened, "not is_frozen")
    assert_identity(opened)


def test_what_if(opened):
    output = run(opened.workspace, "what-if", "--set", "rules.beijing.deviation_bands=marginal", "--format", "csv")
    gains = [row["gain_yuan"] for row in csv.DictReader(output.splitlines()) if row["line_type"] == "deviation"]
    assert gains == ["2050.00"] * 3


@pytest.mark.skipif(sys.platform == "win32", reason="needs SIGKILL")
@pytest.mark.parametrize("moment", ["before", "after"])
def test_a_killed_close_leaves_the_month_whole_or_absent(opened, moment):
    workspace = opened.workspace
    command = [sys.executable, "-c", KILLED_AT_THE_RENAME, moment, "close", "2024-01", "-w", workspace.root]
    assert subprocess.run(command, check=False).returncode == -signal.SIGKILL
    assert (workspace.closed_dir / "2024-01").exists() == (moment == "after")
    settle(workspace, "close", "2024-01", status=1 if moment == "after" else 0)
    settle(workspace, "run")
    assert [path.name for path in workspace.closed_dir.iterdir()] == ["2024-01"]
    assert opened.rows("from closed_lines order by all") == opened.rows(
        "from statement_lines where month = '2024-01-01' order by all"
    )
