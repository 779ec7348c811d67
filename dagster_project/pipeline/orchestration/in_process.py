"""Executes the outdated part of a job in this process, on the same storage that `settle ui` shows."""

import io
from concurrent.futures import Future
from contextlib import redirect_stderr, redirect_stdout

import dagster as dg
from sqlalchemy.exc import DatabaseError

from dagster_project.core.findings import Refusal
from dagster_project.pipeline.orchestration.dbt_specs import asset_key
from dagster_project.pipeline.orchestration.event_log import open_event_log
from dagster_project.pipeline.orchestration.graph import build_definitions
from dagster_project.pipeline.orchestration.history import shown_versions, tidy_history
from dagster_project.pipeline.orchestration.home import dagster_home
from dagster_project.pipeline.orchestration.input_assets import is_spoiled, staged_specs
from dagster_project.pipeline.orchestration.outline import Outline
from dagster_project.pipeline.orchestration.run import Run


def execute(run: Run, outline: Outline, narrowing: Future[None]) -> None:
    """What to ask for is known once `narrowing` is done. A failure is left in `run.failure`."""
    job = build_definitions(run.workspace, run, outline).resolve_job_def(run.record.job)
    home = dagster_home(run.workspace)
    # What Dagster prints is in its own log too; the terminal gets progress and the outcome.
    chatter = io.StringIO()
    try:
        with (
            redirect_stdout(chatter),
            redirect_stderr(chatter),
            open_event_log(),
            dg.DagsterInstance.from_config(str(home)) as instance,
        ):
            tidy_history(instance, run)
            narrowing.result()
            selection = _selection(instance, run, outline, set(job.asset_layer.executable_asset_keys))
            result = job.execute_in_process(
                instance=instance,
                run_id=run.record.run_id,
                partition_key=None if run.staged.errors else run.record.partition_key,
                asset_selection=selection,
                run_config={"loggers": {"console": {"config": {"log_level": "CRITICAL"}}}},
                raise_on_error=False,
            )
    except DatabaseError as error:
        run.failure = Refusal(
            f"Dagster cannot keep its records ({error.orig}). Is the disk out of space? If not, delete {home}."
        )
        return
    if not result.success and not run.failure:
        causes = [str(event.step_failure_data.error) for event in result.get_step_failure_events()]
        run.failure = Refusal("\n".join(["The run failed.", *causes]))


def _selection(
    instance: dg.DagsterInstance, run: Run, outline: Outline, of_job: set[dg.AssetKey]
) -> list[dg.AssetKey] | None:
    """Dagster shows all that a failed run set out to make as failed, so with a bad input only that is asked for."""
    inputs = staged_specs(outline.manifest)
    if errors := run.staged.errors:
        return [spec.key for name, spec in inputs.items() if is_spoiled(name, errors)]
    if run.afresh:
        return None
    build, outdated = run.build, run.build.outdated()
    current = {spec.key: run.staged.versions.get(name) for name, spec in inputs.items()}
    for key, node in build.nodes.items():
        if node["resource_type"] != "test" and key not in outdated and key not in build.confirmed:
            current[asset_key(node)] = build.versions[key]
    shown = shown_versions(instance, current)
    return sorted(of_job - {key for key, version in shown.items() if current[key] == version})
