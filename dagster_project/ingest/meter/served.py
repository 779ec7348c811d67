"""The marts that are too large to copy in every run. Each meter group writes its own part, and readers get those."""

import json
from pathlib import Path
from typing import Any

from dagster_project.core.files import replacing
from dagster_project.core.workspace import Workspace
from dagster_project.ingest.cache import Entry, key_of

SERVED_MARTS = ("meter_days", "interval_readings")
LISTING = "served.json"
# By mart, its rows from the stored `parts`.
ROWS = {
    "meter_days": "from parts",
    "interval_readings": """
        select
            meter_id, first_start + to_minutes(nth * interval_minutes) as interval_start, interval_minutes, month,
            participant_id, period, quality, source_file,
            if(quality = 'missing', null, cast(cast(micro as decimal(18)) * 0.000001 as decimal(18, 6))) as kwh,
            cast(first_line + nth * line_step as integer) as source_line
        from (
            select
                *, unnest(micro_kwh) as micro, unnest(range(len(micro_kwh))) as nth,
                unnest(string_split(periods, ',')) as period
            from parts
        )""",
}

# By mart, then by a path that is never used for other content: the part's file in the cache.
Parts = dict[str, dict[str, Path]]


def part_name(mart: str) -> str:
    return f"{mart}.served.parquet"


def list_parts(workspace: Workspace, groups: list[tuple[Entry, dict[str, Any]]]) -> None:
    """A part depends on its group's key, and on the neighbouring months that the group drew on."""
    listing = {
        mart: {
            f"{mart}/{summary['month'][:7]}/{key_of(entry.folder.name, summary['neighbours'])}.parquet": (
                (entry.folder / part_name(mart)).relative_to(workspace.state_dir).as_posix()
            )
            for entry, summary in groups
            if part_name(mart) in summary["sizes"]
        }
        for mart in SERVED_MARTS
    }
    with replacing(workspace.state_dir / LISTING, durable=False) as scratch:
        scratch.write_text(json.dumps(listing), encoding="ascii")


def staged_parts(workspace: Workspace) -> Parts:
    """Those of the readings as last staged."""
    listing = json.loads((workspace.state_dir / LISTING).read_bytes())
    return {mart: {name: workspace.state_dir / path for name, path in parts.items()} for mart, parts in listing.items()}
