"""The code location: `dagster dev -m dagster_project.definitions`, on the workspace in `SETTLE_WORKSPACE`."""

import os
from pathlib import Path

from dagster_project.core.workspace import Workspace
from dagster_project.pipeline.orchestration.graph import build_definitions

defs = build_definitions(Workspace(Path(os.environ.get("SETTLE_WORKSPACE", "."))))
