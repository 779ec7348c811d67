"""What Dagster remembers of earlier runs, and forgetting the old ones."""

import shutil
import sqlite3
from collections.abc import Iterable
from contextlib import closing
from datetime import UTC, datetime, timedelta
from pathlib import Path

import dagster as dg

from dagster_project.core.workspace import Workspace
from dagster_project.pipeline import run_log
from dagster_project.pipeline.orchestration.home import home_of
from dagster_project.pipeline.orchestration.run import Run
from dagster_project.pipeline.orchestration.shared import VERSION_TAG

_PAGE = 5000
_DROP_UNUSED_SNAPSHOTS = """
    delete from snapshots where not exists (select 1 from runs where instr(run_body, snapshots.snapshot_id))
"""
_BUSY_SECONDS = 30
_ENDED = [dg.DagsterRunStatus.SUCCESS, dg.DagsterRunStatus.FAILURE, dg.DagsterRunStatus.CANCELED]


def shown_versions(instance: dg.DagsterInstance, keys: Iterable[dg.AssetKey]) -> dict[dg.AssetKey, str]:
    """The data version of each asset that the UI shows as made, by a run that is still in the history."""
    entries = [record.asset_entry for record in instance.get_asset_records(list(keys))]
    # Where the last run is another, it set out to make the asset and failed.
    made = [last for entry in entries if (last := entry.last_materialization) and last.run_id == entry.last_run_id]
    kept = set(filter(instance.get_run_by_id, {event.run_id for event in made}))
    shown = [event.asset_materialization for event in made if event.run_id in kept]
    return {each.asset_key: (each.tags or {}).get(VERSION_TAG, "") for each in shown if each}


def shown_partitions(instance: dg.DagsterInstance, key: dg.AssetKey) -> dict[str, str]:
    """The data version of each partition that is green."""
    versions, cursor, has_more = {}, None, True
    while has_more:
        page = instance.fetch_materializations(key, _PAGE, cursor, ascending=True)
        for made in (record.asset_materialization for record in page.records):
            if made and made.partition:
                versions[made.partition] = (made.tags or {}).get(VERSION_TAG, "")
        cursor, has_more = page.cursor, page.has_more
    return versions


def tidy_history(instance: dg.DagsterInstance, run: Run) -> None:
    _fail_interrupted_runs(instance, run)
    # The history of a user's own deployment is theirs.
    if not instance.is_ephemeral and Path(instance.root_directory) == home_of(run.workspace):
        _forget_old_runs(instance, run.workspace)


def _fail_interrupted_runs(instance: dg.DagsterInstance, run: Run) -> None:
    """Dagster would count a killed run as going for ever, and ten of them would stop its queue.

    A run that held the workspace and never let go of it is over, since this one holds it now.
    """
    recorded = run_log.recorded(run.workspace)
    for stale in instance.get_runs(dg.RunsFilter(statuses=[dg.DagsterRunStatus.STARTED])):
        earlier = recorded.get(stale.run_id)
        if earlier and earlier.status == "interrupted" and stale.run_id != run.record.run_id:
            instance.report_run_failed(stale, "The run was interrupted.")


def _forget_old_runs(instance: dg.DagsterInstance, workspace: Workspace) -> None:
    """Dagster's own deletion leaves each run's files, check results and snapshots behind."""
    home = home_of(workspace)
    old = [run.run_id for run in instance.get_runs(dg.RunsFilter(statuses=_ENDED, created_before=_cutoff(workspace)))]
    for run_id in old:
        instance.delete_run(run_id)
        shutil.rmtree(home / "storage" / run_id, ignore_errors=True)
        for file in (home / "history" / "runs").glob(f"{run_id}.db*"):
            file.unlink(missing_ok=True)
    if old:
        with closing(sqlite3.connect(home / "history" / "runs" / "index.db", timeout=_BUSY_SECONDS)) as events, events:
            events.executemany("delete from asset_check_executions where run_id = ?", [(run_id,) for run_id in old])
        with closing(sqlite3.connect(home / "history" / "runs.db", timeout=_BUSY_SECONDS)) as runs, runs:
            runs.execute("delete from run_tags where run_id not in (select run_id from runs)")
            runs.execute(_DROP_UNUSED_SNAPSHOTS)


def _cutoff(workspace: Workspace) -> datetime:
    return datetime.now(UTC) - timedelta(days=workspace.settings.operations.history_days)
