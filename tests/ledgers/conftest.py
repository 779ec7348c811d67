import shutil

import pytest

from tests.ingest.folder import Folder
from tests.ledgers.books import PLAIN, filled

TODAY = "2026-12-10"


@pytest.fixture(scope="session")
def warm_cache(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("SETTLE_TODAY", TODAY)
        return filled(Folder(tmp_path_factory.mktemp("ledgers")), PLAIN).workspace.state_dir / "cache"


@pytest.fixture
def folder(warm_cache, tmp_path, monkeypatch):
    """An empty workspace, whose cache already has what most tests leave unchanged."""
    monkeypatch.setenv("SETTLE_TODAY", TODAY)
    shutil.copytree(warm_cache, tmp_path / ".settle" / "cache")
    return Folder(tmp_path)
