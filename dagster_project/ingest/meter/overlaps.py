"""Readings that cover the same time: repeats, conflicts and corrections."""

import numpy as np

from dagster_project.ingest.curves.rows import UNREADABLE
from dagster_project.ingest.meter.readings import Readings, Status


def settle_collisions(readings: Readings) -> None:
    settle_overlaps(readings, np.flatnonzero(readings.status == Status.ACCEPTED), readings.position, readings.span)


def settle_overlaps(readings: Readings, at: np.ndarray, starts: np.ndarray, lengths: np.ndarray) -> None:
    """Where values overlap, a correction's wins, or else that of the later path and line.

    Only the values `at` are looked at. `starts` and `lengths`, in any one unit, have an item for every value.
    """
    lengths = lengths.astype(np.int64)
    owner = np.repeat(at, lengths[at])
    firsts = np.cumsum(lengths[at]) - lengths[at]
    step = starts[owner] + np.arange(len(owner)) - np.repeat(firsts, lengths[at])
    is_shared = np.bincount(step)[step] > 1
    owner, step = owner[is_shared], step[is_shared]
    if not len(owner):
        return
    # Blocks come in their files' order of precedence, and a file's in the order of its sheets.
    labels = {label: rank for rank, label in enumerate(dict.fromkeys(block.form.label for block in readings.blocks))}
    rank = np.array([labels[block.form.label] for block in readings.blocks])[readings.block_of(owner)]
    order = np.lexsort((readings.line[readings.row_of(owner)], rank, step))
    owner, step = owner[order], step[order]
    winner = owner[np.searchsorted(step, step, side="right") - 1]
    lost = owner != winner
    losers, firsts = np.unique(owner[lost], return_index=True)
    winners = winner[lost][firsts]

    is_correction = np.array([block.is_correction for block in readings.blocks])
    is_same = (readings.value[losers] == readings.value[winners]) & (lengths[losers] == lengths[winners])
    is_corrected = is_correction[readings.block_of(winners)] & ~is_correction[readings.block_of(losers)]
    readings.status[losers] = np.where(
        is_same, Status.REPEATED, np.where(is_corrected, Status.CORRECTED, Status.OVERRULED)
    )
    readings.winner[losers] = winners


def forgive_corrected(readings: Readings) -> None:
    """A bad value that a correction replaces is no longer rejected, and blocks nothing."""
    is_correction = [block.is_correction for block in readings.blocks]
    if not any(is_correction):
        return
    of_correction = readings.of_blocks(is_correction, bool)
    is_bad = (readings.status == Status.NEGATIVE) | (
        (readings.status == Status.UNREADABLE) & (readings.value == UNREADABLE)
    )
    bad, good = (
        np.flatnonzero(is_bad & ~of_correction),
        np.flatnonzero(of_correction & (readings.status <= Status.MERGED)),
    )
    if len(bad) and len(good):
        good = good[np.argsort(readings.position[good])]
        nearest = good[np.searchsorted(readings.position[good], readings.position[bad], side="right") - 1]
        offset = readings.position[bad] - readings.position[nearest]
        is_covered = (offset >= 0) & (offset < readings.span[nearest])
        readings.status[bad[is_covered]], readings.winner[bad[is_covered]] = Status.CORRECTED, nearest[is_covered]
