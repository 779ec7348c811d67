"""Planning the tasks over meter files, and running only those whose result is not in the cache."""

import os
import time
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from datetime import date
from typing import Any

from dagster_project.core import clock
from dagster_project.core.workspace import Workspace
from dagster_project.ingest import tou
from dagster_project.ingest.cache import Entry, cache_dir, key_of, prune
from dagster_project.ingest.discovery import InputFile, Inputs
from dagster_project.ingest.meter.blocks import BLOCKS, BUCKETS, Block, ReadingType
from dagster_project.ingest.meter.master import Master
from dagster_project.ingest.meter.meter_group import GroupTask, blocks_key, shifted, validate_group
from dagster_project.ingest.meter.parse import READING, ParseTask, parse_file

Progress = Callable[[str], None]
MapTasks = Callable[[Callable[[Any], Any], Sequence[Any]], list[Any]]

METER_TABLES = ("meter_readings", "register_readings")
METERS_PER_GROUP = 800
MANY_METERS = 25_000
MONTH_QUARTERS = 31 * tou.DAY_QUARTERS
MEMORY_MB_PER_THREAD = 256
SECONDS_BETWEEN_REPORTS = 2
VALIDATING = "Validating the meter readings"


@dataclass(frozen=True)
class ParsedFile:
    file: InputFile
    entry: Entry
    summary: dict[str, Any]

    def blocks(self) -> list[Block]:
        path, file = str(self.entry.folder / BLOCKS), self.file
        return [
            Block(path, index, ReadingType(*form), file.name, self.entry.folder.name, file.is_correction, *sizes)
            for index, (form, *sizes) in enumerate(self.summary["blocks"])
        ]


def thread_count(workspace: Workspace) -> int:
    resources = workspace.settings.resources
    return max(1, min(resources.threads or os.cpu_count() or 1, resources.memory_mb // MEMORY_MB_PER_THREAD))


def in_process(threads: int, progress: Progress, what: str) -> MapTasks:
    """Threads are enough: Arrow and NumPy work outside the interpreter's lock."""

    def map_tasks(function: Callable[[Any], Any], tasks: Sequence[Any]) -> list[Any]:
        results, reported = [], time.monotonic()
        with ThreadPoolExecutor(threads) as pool:
            for result in pool.map(function, tasks):
                results.append(result)
                if time.monotonic() - reported > SECONDS_BETWEEN_REPORTS:
                    progress(f"{what}: {len(results):,} of {len(tasks):,} done")
                    reported = time.monotonic()
        return results

    return map_tasks


def parse_files(
    workspace: Workspace, inputs: Inputs, progress: Progress, map_tasks: MapTasks | None
) -> list[ParsedFile]:
    area, threads = cache_dir(workspace, "readings"), thread_count(workspace)
    files = inputs.of(*METER_TABLES)
    entries = [Entry(area / file.key) for file in files]
    prune(area, entries)
    summaries = [entry.load() for entry in entries]
    new = [(file, entry) for file, entry, summary in zip(files, entries, summaries, strict=True) if summary is None]
    if new:
        megabytes = sum(file.signature[0] for file, _ in new) / 1e6
        progress(f"{READING}: {len(new):,} new or changed, {megabytes:,.1f} MB")
        # A workbook's sheet is held in memory whole, so workbooks are read one at a time.
        has_workbooks = any(file.path.suffix.lower().startswith((".xls", ".et", ".zip")) for file, _ in new)
        at_once = threads if len(new) >= 2 * threads and not has_workbooks else 1
        tasks = [ParseTask(file, entry, threads // at_once, None if map_tasks else progress) for file, entry in new]
        (map_tasks or in_process(at_once, progress, READING))(parse_file, tasks)
    return [
        ParsedFile(file, entry, summary or entry.summary())
        for file, entry, summary in zip(files, entries, summaries, strict=True)
    ]


def reduce_months(
    workspace: Workspace,
    files: list[ParsedFile],
    master: Master | None,
    calendars: tou.Calendars,
    progress: Progress,
    map_tasks: MapTasks | None,
) -> list[tuple[Entry, dict[str, Any]]]:
    by_month: dict[date, list[Block]] = {}
    for block in (block for file in files for block in file.blocks()):
        by_month.setdefault(date.fromisoformat(block.form.month), []).append(block)
    tasks = _plan(workspace, by_month, master, calendars) if master else []
    prune(cache_dir(workspace, "groups"), [task.entry for task in tasks])
    summaries = [_still_true(task) for task in tasks]
    if stale := [task for task, summary in zip(tasks, summaries, strict=True) if summary is None]:
        progress(f"{VALIDATING}: {len(stale):,} of {len(tasks):,} parts to redo")
        (map_tasks or in_process(thread_count(workspace), progress, VALIDATING))(validate_group, stale)
    return [(task.entry, summary or task.entry.summary()) for task, summary in zip(tasks, summaries, strict=True)]


def _still_true(task: GroupTask) -> dict[str, Any] | None:
    summary = task.entry.load()
    is_true = summary and all(blocks_key(task.blocks[offset]) == key for offset, key in summary["neighbours"])
    return summary if is_true else None


def _plan(
    workspace: Workspace, by_month: dict[date, list[Block]], master: Master, calendars: tou.Calendars
) -> list[GroupTask]:
    settings, tasks = workspace.settings.readings, []
    for month in sorted(by_month):
        days = tou.days_in(calendars, month)
        # Once the month has ended, the date no longer matters.
        today = min(clock.today(), shifted(month, 1))
        size = BUCKETS // _group_count(by_month[month], master)
        for first in range(0, BUCKETS, size):
            mask = ((1 << size) - 1) << first
            blocks = {
                offset: [block for block in by_month.get(shifted(month, offset), ()) if block.buckets & mask]
                for offset in (-1, 0, 1)
            }
            if blocks[0]:
                context = (master.digests[first : first + size], master.is_complete, days, settings, today)
                entry = Entry(
                    cache_dir(workspace, "groups") / key_of(month, first, size, blocks_key(blocks[0]), context)
                )
                buckets = range(first, first + size)
                tasks.append(
                    GroupTask(month, buckets, blocks, master.path, master.is_complete, days, settings, today, entry)
                )
    return tasks


def _group_count(blocks: list[Block], master: Master) -> int:
    """A power of two, from an estimate of the month's meters."""
    meters = max(
        min(sum(block.meters for block in blocks), master.meter_count),
        max(block.meters for block in blocks),
        sum(block.readings for block in blocks) // MONTH_QUARTERS,
    )
    # A group maps pages of every block, so among many meters it has less memory for its own.
    size = METERS_PER_GROUP if meters < MANY_METERS else METERS_PER_GROUP // 2
    return min(BUCKETS, max(2, 1 << (meters // size).bit_length()))
