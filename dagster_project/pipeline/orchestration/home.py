"""Dagster's own storage, inside the workspace, shared by `settle run` and `settle ui`."""

import hashlib
import os
from pathlib import Path

from platformdirs import user_cache_path

from dagster_project.core.files import replacing
from dagster_project.core.workspace import Workspace

_CONFIG = """\
telemetry: {{enabled: false}}
nux: {{enabled: false}}
compute_logs:
  module: dagster.core.storage.noop_compute_log_manager
  class: NoOpComputeLogManager
retention:
  schedule: {{purge_after_days: {days}}}
  sensor: {{purge_after_days: {{skipped: 1, failure: {days}, success: {days}}}}}
"""


def home_of(workspace: Workspace) -> Path:
    home = workspace.state_dir / "dagster"
    # Dagster writes its databases' paths into URLs unescaped, where %20 is a space.
    if "%" in str(home):
        cache = Path(os.environ.get("SETTLE_CACHE_DIR") or user_cache_path("jjj-settlement"))
        return cache / "dagster" / hashlib.sha256(os.fsencode(workspace.root)).hexdigest()[:16]
    return home


def dagster_home(workspace: Workspace) -> Path:
    """With its settings written."""
    file = home_of(workspace) / "dagster.yaml"
    config = _CONFIG.format(days=workspace.settings.operations.history_days)
    if not file.exists() or file.read_text(encoding="utf-8") != config:
        with replacing(file) as scratch:
            scratch.write_text(config, encoding="utf-8")
    return file.parent
