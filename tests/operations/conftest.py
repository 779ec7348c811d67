import shutil
from dataclasses import dataclass

import pytest

from dagster_project.core.workspace import Workspace
from tests.support.compare import snapshot
from tests.support.quick import quick_run
from tests.support.scenario import copy_workspace


@dataclass
class Outdated:
    """A published workspace whose inputs have changed since."""

    workspace: Workspace
    published_bytes: bytes
    rebuilt_marts: dict

    def is_untouched(self):
        return self.workspace.warehouse.read_bytes() == self.published_bytes

    def is_up_to_date(self):
        return snapshot(self.workspace) == self.rebuilt_marts


@pytest.fixture
def outdate(sample_run, tmp_path):
    def outdated_copy(folder):
        workspace = copy_workspace(sample_run.workspace.root, folder)
        # Without its last day, a meter's readings have to be parsed, estimated and reduced again.
        [readings] = (workspace.inputs_dir / "meter_readings").iterdir()
        readings.write_bytes(b"".join(readings.read_bytes().splitlines(keepends=True)[:-1]))
        rebuilt = Workspace(tmp_path / "rebuilt")
        shutil.copytree(workspace.inputs_dir, rebuilt.inputs_dir)
        quick_run(rebuilt)
        outdated = Outdated(workspace, workspace.warehouse.read_bytes(), snapshot(rebuilt))
        assert not outdated.is_up_to_date()
        return outdated

    return outdated_copy


@pytest.fixture
def outdated(outdate, tmp_path):
    return outdate(tmp_path / "workspace")
