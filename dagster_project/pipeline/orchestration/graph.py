"""Puts the assets, jobs and triggers of one workspace together."""

import warnings
from collections.abc import Iterator

import dagster as dg

from dagster_project.core.workspace import Workspace
from dagster_project.pipeline.orchestration import automation
from dagster_project.pipeline.orchestration.database_assets import behind_databases
from dagster_project.pipeline.orchestration.history import tidy_history
from dagster_project.pipeline.orchestration.input_assets import input_assets
from dagster_project.pipeline.orchestration.model_assets import mart_checks, model_assets
from dagster_project.pipeline.orchestration.outline import Outline, current_outline
from dagster_project.pipeline.orchestration.publish_assets import postgres, publishing_assets
from dagster_project.pipeline.orchestration.run import Run, open_run
from dagster_project.pipeline.publishing.postgres import resolve_url


def build_definitions(workspace: Workspace, run: Run | None = None, outline: Outline | None = None) -> dg.Definitions:
    """They claim no executor and no I/O manager, so they merge with a deployment's own.

    `settle run` passes the run that it has opened; one that Dagster launches opens its own.
    """
    outline = outline or current_outline(workspace)

    @dg.resource(description="The workspace, locked for the length of the run.")
    def locked_workspace(context: dg.InitResourceContext) -> Iterator[Run]:
        launched = context.run
        assert launched and context.instance
        partition_key = launched.tags.get("dagster/partition")
        current = Workspace(workspace.root)
        with open_run(current, launched.run_id, launched.job_name, partition_key, None, lambda _: None) as opened:
            tidy_history(context.instance, opened)
            yield opened

    with warnings.catch_warnings():
        warnings.simplefilter("ignore", dg.BetaWarning)
        warnings.simplefilter("ignore", dg.PreviewWarning)
        inputs = behind_databases(input_assets(outline), workspace.settings.query_sources, outline)
        assets = [*inputs, model_assets(outline, is_described=run is None), publishing_assets(outline)]
        assets += [postgres] if resolve_url(workspace) else []
        checks = mart_checks(outline)
    jobs = automation.jobs([asset for asset in (*assets, checks) if isinstance(asset, dg.AssetsDefinition)])
    return dg.Definitions(
        assets=assets,
        asset_checks=[checks],
        jobs=list(jobs.values()),
        schedules=automation.schedules(workspace, jobs),
        sensors=[automation.file_sensor(workspace, jobs)],
        resources={"settlement_run": run or locked_workspace},
    )
