"""The code location: `dagster dev -m dagster_project.definitions`, on the workspace in `SETTLE_WORKSPACE`."""

import os
from pathlib import Path

import dagster as dg

from dagster_project.core.workspace import Workspace
from dagster_project.pipeline.orchestration.graph import build_definitions
from dagster_project.pipeline.orchestration.outline import code_location_outline


def _definitions() -> dg.Definitions:
    workspace = Workspace(Path(os.environ.get("SETTLE_WORKSPACE", ".")))
    ours = build_definitions(workspace, outline=code_location_outline(workspace))
    # Under `settle ui` there are no others to merge with, and a process for each step would only be slower.
    is_alone = "SETTLE_ONE_PROCESS" in os.environ
    return dg.Definitions.merge(ours, dg.Definitions(executor=dg.in_process_executor)) if is_alone else ours


defs = _definitions()
