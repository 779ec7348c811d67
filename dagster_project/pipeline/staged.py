"""Staging all that dbt reads. What is unchanged comes from the cache."""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass

from dagster_project.core.findings import Finding, Refusal
from dagster_project.core.workspace import Workspace
from dagster_project.ingest import api as ingest
from dagster_project.ingest.meter.stage import MapTasks
from dagster_project.pipeline.closed_months.staging import stage_closed_months
from dagster_project.pipeline.digests import content_digest, digest_of
from dagster_project.pipeline.transform.sources import stage_settings, staged_sources


@dataclass(frozen=True)
class Staged:
    """By source: a hash of its content, and the errors in it. Blockers and warnings reach the warehouse through dbt."""

    versions: dict[str, str]
    errors: dict[str, list[Finding]]

    def require_sound(self) -> None:
        if errors := [error for found in self.errors.values() for error in found]:
            raise stopped_by(errors)


def stopped_by(errors: list[Finding]) -> Refusal:
    count = "1 error" if len(errors) == 1 else f"{len(errors)} errors"
    return Refusal(f"{count} stopped the run. Nothing was published.", errors)


def stage(
    workspace: Workspace,
    progress: Callable[[str], None] = lambda _: None,
    map_tasks: MapTasks | None = None,
    on_parsed: Callable[[], None] = lambda: None,
) -> Staged:
    """Under the workspace lock. An error does not stop it, so that all are reported together."""
    progress("Reading the input tables")
    findings = ingest.check_inputs(workspace, progress, map_tasks, on_parsed)
    progress("Reading the settings and the closed months")
    stage_settings(workspace)
    tables = {account["file"]: account["table_name"] for account in ingest.file_accounts(workspace)}
    errors = defaultdict(list)
    for error in dict.fromkeys(finding for finding in findings if finding.severity == "error"):
        # A finding's file may go on to name a sheet, in brackets.
        file = error.file or ""
        errors[tables.get(file) or tables.get(file.partition(" [")[0]) or "input_findings"].append(error)
    if of_closed_months := stage_closed_months(workspace):
        errors["frozen_months"] = of_closed_months
    versions = {
        name: digest_of(sorted(map(content_digest, files))) for name, files in staged_sources(workspace).items()
    }
    return Staged(versions, dict(errors))
