"""Dagster's own storage, inside the workspace, shared by `settle run` and `settle ui`."""

from pathlib import Path

from dagster_project.core.files import replacing
from dagster_project.core.workspace import Workspace

_CONFIG = """\
telemetry: {enabled: false}
nux: {enabled: false}
compute_logs:
  module: dagster._core.storage.noop_compute_log_manager
  class: NoOpComputeLogManager
"""


def dagster_home(workspace: Workspace) -> Path:
    home = workspace.state_dir / "dagster"
    if not (home / "dagster.yaml").exists():
        with replacing(home / "dagster.yaml") as scratch:
            scratch.write_text(_CONFIG, encoding="utf-8")
    return home
