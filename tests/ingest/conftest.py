import shutil

import pytest

from tests.ingest.exports import METERS
from tests.ingest.folder import MASTER, Folder, read_only, warmed


@pytest.fixture
def readers_only(monkeypatch):
    """For tests of how a file is read."""
    read_only(monkeypatch)


def _warmed(root, files):
    folder = Folder(root)
    for name, text in files.items():
        folder.put(name, text)
    assert warmed(folder.check).findings == []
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
