import shutil

import pytest

from tests.ingest.exports import METERS
from tests.ingest.folder import MASTER, Folder


@pytest.fixture(scope="session")
def master_folder(tmp_path_factory):
    folder = Folder(tmp_path_factory.mktemp("master"))
    for name, text in MASTER.items():
        folder.put(name, text)
    assert folder.check().findings == []
    return folder


@pytest.fixture
def folder(master_folder, tmp_path, monkeypatch):
    """Master data that is already in the cache, in a path that SQL and globs could trip over."""
    monkeypatch.setenv("SETTLE_TODAY", "2025-03-10")
    return Folder(shutil.copytree(master_folder.root, tmp_path / "王's [1] month=2"))


@pytest.fixture(scope="session")
def four_day_master(tmp_path_factory):
    participants = MASTER["participants.csv"] + "H,示例光伏,generator,beijing,beijing\n"
    return (
        Folder(tmp_path_factory.mktemp("four")).put("participants.csv", participants).put("meters.csv", METERS).check()
    )


@pytest.fixture
def site(four_day_master, tmp_path, monkeypatch):
    """The user's meters M1 and M2 and the generator's PV, valid for the four days of `exports`."""
    monkeypatch.setenv("SETTLE_TODAY", "2025-03-10")
    return Folder(shutil.copytree(four_day_master.root, tmp_path / "site"))
