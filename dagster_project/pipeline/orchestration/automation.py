"""The jobs, and what launches them."""

from contextlib import suppress
from datetime import timedelta
from typing import Any

import dagster as dg

from dagster_project.core.findings import Refusal
from dagster_project.core.locking import LockHeld, run_lock
from dagster_project.core.workspace import Workspace
from dagster_project.pipeline import run_log
from dagster_project.pipeline.fingerprint import files_fingerprint, fingerprint, is_published
from dagster_project.pipeline.orchestration.input_assets import is_spoiled
from dagster_project.pipeline.orchestration.shared import TIMEZONE, input_key
from dagster_project.pipeline.staged import stage

Jobs = dict[str, Any]
Look = dg.ScheduleEvaluationContext | dg.SensorEvaluationContext

_JOBS = {
    "settle_all": (None, "Brings the warehouse up to date with every file."),
    "daily_readings": (dg.DailyPartitionsDefinition, "A day's readings, and the month-to-date positions."),
    "settle_month": (dg.MonthlyPartitionsDefinition, "A month's settlement."),
}


def jobs(assets: list[dg.AssetsDefinition]) -> Jobs:
    """They name their assets and checks, so that in a merged code location they take in no others."""
    specs = [spec for asset in assets for spec in asset.specs]
    checks = [check for asset in assets for check in asset.check_keys]
    defined = {}
    for name, (partitioning, description) in _JOBS.items():
        keys = {spec.key for spec in specs if spec.partitions_def is None or type(spec.partitions_def) is partitioning}
        own_checks = dg.AssetSelection.checks(*(check for check in checks if check.asset_key in keys))
        selection = dg.AssetSelection.assets(*sorted(keys)).without_checks() | own_checks
        # One process, so that one lock covers the whole run.
        defined[name] = dg.define_asset_job(
            name, selection, description=description, executor_def=dg.in_process_executor
        )
    return defined


def schedules(workspace: Workspace, jobs: Jobs) -> list[dg.ScheduleDefinition]:
    operations = workspace.settings.operations
    running = dg.DefaultScheduleStatus.RUNNING

    def request(context: Look, partition_key: str) -> dg.RunRequest:
        # A fetch may replace the file that is refused, and must not be missed.
        if not workspace.settings.query_sources:
            with suppress(LockHeld):
                return _request(context, Workspace(workspace.root), partition_key)
        return dg.RunRequest(partition_key=partition_key)

    @dg.schedule(operations.daily_cron, job=jobs["daily_readings"], execution_timezone=TIMEZONE, default_status=running)
    def every_day(context: dg.ScheduleEvaluationContext) -> dg.RunRequest:
        """Yesterday's readings."""
        return request(context, f"{context.scheduled_execution_time - timedelta(days=1):%Y-%m-%d}")

    @dg.schedule(operations.monthly_cron, job=jobs["settle_month"], execution_timezone=TIMEZONE, default_status=running)
    def every_month(context: dg.ScheduleEvaluationContext) -> dg.RunRequest:
        """Last month's settlement."""
        last_month = context.scheduled_execution_time.replace(day=1) - timedelta(days=1)
        return request(context, f"{last_month:%Y-%m}")

    return [every_day, every_month]


def file_sensor(workspace: Workspace, jobs: Jobs) -> dg.SensorDefinition:
    @dg.sensor(
        job=jobs["settle_all"],
        minimum_interval_seconds=workspace.settings.operations.sensor_seconds,
        default_status=dg.DefaultSensorStatus.RUNNING,
    )
    def input_files_changed(context: dg.SensorEvaluationContext) -> dg.RunRequest | dg.SkipReason:
        """Runs once for each new state of the files, when two looks in a row agree on it."""
        current = Workspace(workspace.root)
        try:
            files = files_fingerprint(current)
            if context.cursor == f"handled {files}":
                return dg.SkipReason("No file has changed.")
            if context.cursor != f"seen {files}":
                context.update_cursor(f"seen {files}")
                return dg.SkipReason("Waiting in case a file is still being written.")
            # Taking a bad file out again leaves the warehouse up to date, but its asset failed.
            is_current = run_log.last_ended_well(current) and is_published(current, fingerprint(current))
            answer = dg.SkipReason("The warehouse is up to date.") if is_current else _request(context, current)
        except LockHeld:
            return dg.SkipReason("Waiting for the run that holds the workspace.")
        except (Refusal, OSError) as error:
            return dg.SkipReason(str(error))
        context.update_cursor(f"handled {files}")
        return answer

    return input_files_changed


def _request(context: Look, workspace: Workspace, partition_key: str | None = None) -> dg.RunRequest:
    """Dagster shows all that a failed run set out to make as failed, so with a bad input only that is asked for.

    The run finds in the cache what is read here. Raises `LockHeld` at once if another process holds the workspace.
    """
    # Any other trouble is for the run to meet and report.
    with run_lock(workspace, "a look at the files", waits=False), suppress(Refusal, OSError):
        # On Spark, reading the meter files is the executors' work.
        if workspace.settings.engine == "duckdb" and (refused := _refused_inputs(context, workspace)):
            return dg.RunRequest(asset_selection=refused)
    return dg.RunRequest(partition_key=partition_key)


def _refused_inputs(context: Look, workspace: Workspace) -> list[dg.AssetKey]:
    workspace.require_inputs()
    errors = stage(workspace).errors
    if not (errors and context.repository_def):
        return []
    keys = context.repository_def.get_job("settle_all").asset_layer.executable_asset_keys
    return sorted(key for key in keys if key == input_key(key.path[-1]) and is_spoiled(key.path[-1], errors))
