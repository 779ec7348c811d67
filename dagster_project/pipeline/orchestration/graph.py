"""Puts the assets, jobs and triggers of one workspace together."""

import json
from collections.abc import Iterator

import dagster as dg

from dagster_project.core.workspace import Workspace
from dagster_project.pipeline.orchestration import automation
from dagster_project.pipeline.orchestration.input_assets import derived_sources, read_meter_files, read_tables
from dagster_project.pipeline.orchestration.model_assets import check_marts, model_assets
from dagster_project.pipeline.orchestration.publish_assets import monthly_settlement, postgres, warehouse_asset
from dagster_project.pipeline.orchestration.run import Run, open_run
from dagster_project.pipeline.orchestration.shared import fail_interrupted_runs
from dagster_project.pipeline.publishing.postgres import resolve_url
from dagster_project.pipeline.transform.project import parsed_project


def build_definitions(workspace: Workspace, run: Run | None = None) -> dg.Definitions:
    """`settle run` passes the run that it has opened; one that Dagster launches opens its own."""
    manifest = json.loads((parsed_project(workspace.state_dir) / "manifest.json").read_text(encoding="utf-8"))

    @dg.resource(description="The workspace, locked for the length of the run.")
    def locked_workspace(context: dg.InitResourceContext) -> Iterator[Run]:
        launched = context.run
        assert launched and context.instance
        partition_key = launched.tags.get("dagster/partition")
        current = Workspace(workspace.root)
        with open_run(current, launched.run_id, launched.job_name, partition_key, None, lambda _: None) as opened:
            opened.start_tools()
            fail_interrupted_runs(context.instance, opened)
            yield opened

    return dg.Definitions(
        assets=[
            read_tables,
            read_meter_files,
            *derived_sources(manifest),
            model_assets(manifest),
            monthly_settlement,
            warehouse_asset(manifest),
            *([postgres] if resolve_url(workspace) else []),
        ],
        asset_checks=[check_marts],
        jobs=automation.JOBS,
        schedules=automation.schedules(workspace),
        sensors=[automation.file_sensor(workspace)],
        resources={"run": run or locked_workspace, "io_manager": dg.mem_io_manager},
        # One process, so that one lock covers the whole run.
        executor=dg.in_process_executor,
    )
