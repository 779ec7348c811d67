"""Closed months as dbt sources."""

from dagster_project.findings import Finding
from dagster_project.workspace import Workspace


def stage_closed_months(workspace: Workspace) -> list[Finding]:
    return []
