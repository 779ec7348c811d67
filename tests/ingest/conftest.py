import shutil

import pytest

from dagster_project.ingest import api, row_rules, staging
from dagster_project.ingest.row_tables import TableStager
from tests.ingest.exports import METERS
from tests.ingest.folder import MASTER, Folder


class _ReadingStager(TableStager):
    """Redoes the dated tables only when one of their own sources changes."""

    def __init__(self, *arguments):
        super().__init__(*arguments)
        self.dated_keys = []

    def stage(self, table, parsed, staged):
        result = super().stage(table, parsed, staged)
        if table.overrides or table.name.startswith(("participant", "rule_")):
            self.dated_keys.append(result.key)
        return result

    def entry(self, *parts):
        return super().entry("dated", self.dated_keys, parts[-1]) if parts[0] == "checks" else super().entry(*parts)


def _read_only(patch):
    patch.setattr(staging, "TableStager", _ReadingStager)
    patch.setattr(row_rules, "check", lambda *_: [])
    patch.setattr(api, "check_outliers", lambda *_: [])


@pytest.fixture
def readers_only(monkeypatch):
    """For tests of how a file is read. The rules across tables and the outliers cost more, and have their own tests."""
    _read_only(monkeypatch)


def _warmed(root, files):
    """The cache serves tests with and without `readers_only`."""
    for is_read_only in (False, True):
        with pytest.MonkeyPatch.context() as patch:
            if is_read_only:
                _read_only(patch)
                patch.setattr(staging, "prune", lambda *_: None)
            folder = Folder(root)
            for name, text in files.items():
                folder.put(name, text)
            assert folder.check().codes("error", "blocker") == []
    return folder


def _copy(folder, root):
    shutil.copytree(folder.root / "inputs", root / "inputs")
    shutil.copytree(folder.workspace.state_dir / "cache", root / ".settle" / "cache")
    return Folder(root)


@pytest.fixture(scope="session")
def master_folder(tmp_path_factory):
    return _warmed(tmp_path_factory.mktemp("master"), MASTER)


@pytest.fixture
def folder(master_folder, tmp_path, monkeypatch):
    """Master data that is already in the cache, in a path that SQL and globs could trip over."""
    monkeypatch.setenv("SETTLE_TODAY", "2025-03-10")
    return _copy(master_folder, tmp_path / "王's [1] month=2")


@pytest.fixture(scope="session")
def four_day_master(tmp_path_factory):
    participants = MASTER["participants.csv"] + "H,示例光伏,generator,beijing,beijing\n"
    return _warmed(tmp_path_factory.mktemp("four"), {"participants.csv": participants, "meters.csv": METERS})


@pytest.fixture
def site(four_day_master, tmp_path, monkeypatch):
    """The user's meters M1 and M2 and the generator's PV, valid for the four days of `exports`."""
    monkeypatch.setenv("SETTLE_TODAY", "2025-03-10")
    return _copy(four_day_master, tmp_path / "site")
