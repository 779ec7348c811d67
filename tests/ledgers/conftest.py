import shutil

import pytest

from tests.ingest.folder import Folder, read_only, warmed
from tests.ledgers.books import PLAIN, filled

TODAY = "2026-12-10"


@pytest.fixture(scope="session")
def warm_cache(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("SETTLE_TODAY", TODAY)
        folder = Folder(tmp_path_factory.mktemp("ledgers"))
        return warmed(lambda: filled(folder, PLAIN)).workspace.state_dir / "cache"


@pytest.fixture
def folder(warm_cache, tmp_path, monkeypatch):
    """An empty workspace, whose cache already has what most tests leave unchanged."""
    monkeypatch.setenv("SETTLE_TODAY", TODAY)
    shutil.copytree(warm_cache, tmp_path / ".settle" / "cache")
    return Folder(tmp_path)


@pytest.fixture(params=["read", pytest.param("checked", marks=pytest.mark.slow)])
def read_or_checked(request, monkeypatch):
    """The quick suite only reads these ledgers. The slow one also holds their rows to the rules across tables."""
    if request.param == "read":
        read_only(monkeypatch)
