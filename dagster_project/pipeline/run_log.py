"""The record of runs: a JSON line when each starts and when it ends, so a killed one is a start without an end."""

import json
from dataclasses import asdict, dataclass, field, replace
from datetime import datetime
from pathlib import Path

from dagster_project import __version__
from dagster_project.core import clock
from dagster_project.core.workspace import Workspace


def _timestamp() -> str:
    return clock.now().replace(tzinfo=None).isoformat(timespec="microseconds")


@dataclass(frozen=True)
class RunRecord:
    run_id: str
    job: str
    engine: str
    fingerprint: str
    partition_key: str | None = None
    started_at: str = field(default_factory=_timestamp)
    finished_at: str | None = None
    status: str = "interrupted"
    message: str | None = None
    product_version: str = __version__

    def ended(self, status: str, message: str | None = None) -> "RunRecord":
        return replace(self, finished_at=_timestamp(), status=status, message=message)


def log_file(workspace: Workspace) -> Path:
    return workspace.reports_dir / "runs.jsonl"


def record(workspace: Workspace, run: RunRecord) -> None:
    workspace.reports_dir.mkdir(parents=True, exist_ok=True)
    with log_file(workspace).open("a", encoding="utf-8") as log:
        # The break comes first, so that a line cut short by a full disk cannot spoil this one.
        log.write("\n" + json.dumps(asdict(run)))


def history(workspace: Workspace, latest: RunRecord) -> list[dict[str, object]]:
    """The last word on every run, ending with `latest`, as rows of `marts.runs`."""
    return [asdict(run) for run in (recorded(workspace) | {latest.run_id: latest}).values()]


def last_ended_well(workspace: Workspace, but: str | None = None) -> bool:
    """Whether the latest run, apart from `but`, left all done. One can fail after the warehouse is in place."""
    statuses = [run.status for run in recorded(workspace).values() if run.run_id != but]
    return not statuses or statuses[-1] in ("published", "unchanged")


def recorded(workspace: Workspace) -> dict[str, RunRecord]:
    runs: dict[str, RunRecord] = {}
    file = log_file(workspace)
    for line in file.read_text(encoding="utf-8", errors="replace").splitlines() if file.exists() else []:
        try:
            run = RunRecord(**json.loads(line))
            datetime.fromisoformat(run.started_at)
        except (TypeError, ValueError):
            continue
        runs[run.run_id] = run
    return runs
