"""The code location: `dagster dev -m dagster_project.definitions`, on the workspace in `SETTLE_WORKSPACE`."""

import os
from pathlib import Path

from dagster_project.orchestration.graph import build_definitions
from dagster_project.workspace import Workspace

defs = build_definitions(Workspace(Path(os.environ.get("SETTLE_WORKSPACE", "."))))
