"""The jobs, and what launches them."""

from datetime import timedelta

import dagster as dg

from dagster_project.core.findings import Refusal
from dagster_project.core.workspace import Workspace
from dagster_project.pipeline.fingerprint import files_fingerprint, fingerprint, is_published
from dagster_project.pipeline.orchestration.input_assets import read_meter_files
from dagster_project.pipeline.orchestration.publish_assets import monthly_settlement
from dagster_project.pipeline.orchestration.shared import TIMEZONE

_ALL = dg.AssetSelection.all()
_BY_DAY = dg.AssetSelection.assets(read_meter_files)
_BY_MONTH = dg.AssetSelection.assets(monthly_settlement)

settle_all = dg.define_asset_job(
    "settle_all", _ALL - _BY_DAY - _BY_MONTH, description="Brings the warehouse up to date with every file."
)
daily_readings = dg.define_asset_job(
    "daily_readings", _ALL - _BY_MONTH, description="A day's readings, and the month-to-date positions."
)
settle_month = dg.define_asset_job("settle_month", _ALL - _BY_DAY, description="A month's settlement.")

JOBS = [settle_all, daily_readings, settle_month]


def schedules(workspace: Workspace) -> list[dg.ScheduleDefinition]:
    operations = workspace.settings.operations
    running = dg.DefaultScheduleStatus.RUNNING

    @dg.schedule(operations.daily_cron, job=daily_readings, execution_timezone=TIMEZONE, default_status=running)
    def every_day(context: dg.ScheduleEvaluationContext) -> dg.RunRequest:
        """Yesterday's readings."""
        return dg.RunRequest(partition_key=f"{context.scheduled_execution_time - timedelta(days=1):%Y-%m-%d}")

    @dg.schedule(operations.monthly_cron, job=settle_month, execution_timezone=TIMEZONE, default_status=running)
    def every_month(context: dg.ScheduleEvaluationContext) -> dg.RunRequest:
        """Last month's settlement."""
        last_month = context.scheduled_execution_time.replace(day=1) - timedelta(days=1)
        return dg.RunRequest(partition_key=f"{last_month:%Y-%m}")

    return [every_day, every_month]


def file_sensor(workspace: Workspace) -> dg.SensorDefinition:
    @dg.sensor(
        job=settle_all,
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
            is_current = is_published(current, fingerprint(current))
        except (Refusal, OSError) as error:
            return dg.SkipReason(str(error))
        context.update_cursor(f"handled {files}")
        return dg.SkipReason("The warehouse is up to date.") if is_current else dg.RunRequest()

    return input_files_changed
