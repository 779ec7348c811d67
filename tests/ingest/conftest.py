import shutil

import pytest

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
