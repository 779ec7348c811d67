"""Dagster's own storage, inside the workspace, shared by `settle run` and `settle ui`."""

import hashlib
import os
from pathlib import Path

from platformdirs import user_cache_path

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
    # Dagster writes its databases' paths into URLs unescaped, where %20 is a space.
    if "%" in str(home):
        cache = Path(os.environ.get("SETTLE_CACHE_DIR") or user_cache_path("jjj-settlement"))
        home = cache / "dagster" / hashlib.sha256(os.fsencode(workspace.root)).hexdigest()[:16]
    if not (home / "dagster.yaml").exists():
        with replacing(home / "dagster.yaml") as scratch:
            scratch.write_text(_CONFIG, encoding="utf-8")
    return home
