"""The branches that only Windows takes, run here with its behaviour put in by hand."""

import os
import subprocess
import sys
from pathlib import Path

import click
import pytest

from dagster_project.cli.main import main
from dagster_project.core import files, processes, windows
from dagster_project.core.findings import Refusal
from dagster_project.core.workspace import Workspace
from dagster_project.ingest import hashes


@pytest.fixture(autouse=True)
def on_windows(monkeypatch):
    monkeypatch.setattr(windows, "IS_WINDOWS", True)
    monkeypatch.setattr(files, "RENAME_PAUSES_SECONDS", (0, 0, 0))


def hold_files(monkeypatch, attempts):
    refusals, replace = iter(range(attempts)), Path.replace

    def held(source, target):
        if next(refusals, None) is not None:
            raise PermissionError(13, "Access is denied")
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", held)


def write(target, text):
    with files.replacing(target) as scratch:
        scratch.write_text(text)


def test_a_file_held_for_a_moment_is_still_replaced(tmp_path, monkeypatch):
    hold_files(monkeypatch, 3)
    write(tmp_path / "file", "new")
    assert (tmp_path / "file").read_text() == "new"


def test_a_file_that_stays_open_is_named_and_kept(tmp_path, monkeypatch):
    write(tmp_path / "结算单.xlsx", "old")
    hold_files(monkeypatch, 4)
    with pytest.raises(PermissionError, match=r"Close any program.*结算单\.xlsx"):
        write(tmp_path / "结算单.xlsx", "new")
    assert [file.read_text() for file in tmp_path.iterdir()] == ["old"]


def test_a_command_handed_over_to_is_waited_for():
    with pytest.raises(SystemExit, match="7"):
        processes.hand_over([sys.executable, "-c", "raise SystemExit(7)"])


def test_the_starter_is_watched_though_it_is_not_the_parent(monkeypatch):
    with subprocess.Popen([sys.executable, "-c", "input()"], stdin=subprocess.PIPE) as starter:
        monkeypatch.setenv(processes.STARTER_VARIABLE, str(starter.pid))
        is_running = processes.watch_starter()
        assert is_running()
        starter.communicate(b"\n")
    assert not is_running()


def test_a_file_overwritten_with_its_size_and_times_is_seen_to_change(tmp_path, monkeypatch):
    monkeypatch.setattr(hashes, "signature", lambda _: [1, 1, 1, 1])
    workspace = Workspace(tmp_path)
    workspace.inputs_dir.mkdir()
    digests = set()
    for text in "12":
        (workspace.inputs_dir / "meters.csv").write_text(text)
        digests.add(hashes.input_hashes(workspace)["meters.csv"])
    assert len(digests) == 2


def test_a_workspace_too_deep_for_its_files_is_refused_at_the_start(tmp_path, monkeypatch):
    workspace = Workspace(tmp_path / ("结算" * 40))
    workspace.inputs_dir.mkdir(parents=True)
    monkeypatch.setattr(windows, "_allows_long_paths", lambda: False)
    with pytest.raises(Refusal, match="Win32 long paths"):
        workspace.require_inputs()
    monkeypatch.setattr(windows, "_allows_long_paths", lambda: True)
    workspace.require_inputs()


def test_a_star_in_an_argument_stays_a_star(tmp_path, monkeypatch):
    (tmp_path / "file").touch()
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "argv", ["settle", "*"])
    monkeypatch.setattr(click.core, "os", type("Windows", (), {"name": "nt", "environ": os.environ}))
    with pytest.raises(click.UsageError, match=r"No such command '\*'"):
        main.main(prog_name="settle", standalone_mode=False)
