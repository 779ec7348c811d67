"""From all the values that the files give to at most one for each quarter of an hour."""

from dataclasses import dataclass

import numpy as np

from dagster_project.ingest.meter.cells import Cells, Fate, Scope
from dagster_project.ingest.meter.pieces import UNDATED
from dagster_project.ingest.meter.steps import settle_spans
from dagster_project.ingest.series import POWER_PLACES
from dagster_project.ingest.series_rows import ABSENT, IN_BAD_ROW, UNREADABLE
from dagster_project.ingest.tou import DAY_QUARTERS
from dagster_project.tabular.values.numbers import divide, shown


@dataclass
class Grid:
    """By meter and quarter of an hour. `steps`, by meter and day, is the quarters in an interval.

    `power` is in millionths of a kW: four times the quarter's energy, and so exact for every length of interval.
    """

    power: np.ndarray
    measured: np.ndarray
    steps: np.ndarray


def resolve_intervals(cells: Cells, scope: Scope) -> Grid:
    outside = np.empty(0, np.int64)
    if not scope.is_valid.all():
        outside = np.flatnonzero(~scope.is_valid.ravel()[cells.position // DAY_QUARTERS])
    negative = _screen(cells, scope, outside)
    cells.decide(negative[scope.column("is_user")[cells.position[negative] // cells.stride]], Fate.NEGATIVE)
    steps = settle_spans(cells, scope)
    _power_to_energy(cells)
    grid = _lay(cells, scope, steps)
    if np.count_nonzero(grid.measured) < cells.span[cells.accepted()].sum(dtype=np.int64):
        _settle_collisions(cells)
        grid = _lay(cells, scope, steps)
    _forgive_corrected(cells)
    if len(negative):
        np.maximum(grid.power, 0, out=grid.power)
        for meter, first, count in cells.by_meter(negative[cells.fate[negative] == Fate.ACCEPTED]):
            message = (
                f"{count:,} negative reading(s) of a generator count as 0, the first {shown(cells.value[first])} kWh "
                f"at {scope.moment(cells.position[first] % cells.stride)}."
            )
            scope.report("warning", "negative_generation", meter, message, cells.place(first))
    return grid


def resolve_registers(cells: Cells, scope: Scope) -> None:
    if not cells.pieces:
        return
    meter, quarter = np.divmod(cells.position, cells.stride)
    # The reading at midnight after a meter's last day closes that day.
    opens, closes = (scope.month.toordinal() + (quarter - back) // DAY_QUARTERS for back in (0, 1))
    is_outside = (opens < scope.column("first_day")[meter]) | (closes > scope.column("last_day")[meter])
    cells.decide(_screen(cells, scope, np.flatnonzero(is_outside & (scope.month != UNDATED))), Fate.NEGATIVE)
    cells.span[:] = 1
    _settle_collisions(cells)
    _forgive_corrected(cells)


def _screen(cells: Cells, scope: Scope, outside: np.ndarray) -> np.ndarray:
    """Set aside what cannot count whatever the other readings are. Returns the negative values."""
    cells.decide(outside, Fate.OUTSIDE_VALIDITY)
    below_zero = np.flatnonzero(cells.value < 0)
    values = cells.value[below_zero]
    cells.decide(below_zero[(values == UNREADABLE) | (values == IN_BAD_ROW)], Fate.UNREADABLE)
    if not (is_known := scope.column("is_known")).all():
        cells.decide(np.flatnonzero(~is_known[cells.position // cells.stride]), Fate.UNKNOWN_METER)
    cells.decide(below_zero[values == ABSENT], Fate.ABSENT)
    if scope.month > scope.today:
        cells.decide(np.arange(len(cells.value)), Fate.FUTURE)
    return below_zero[values > UNREADABLE]


def _power_to_energy(cells: Cells) -> None:
    is_power = [piece.form.kind == "power" for piece in cells.pieces]
    if any(is_power):
        at = np.flatnonzero(cells.of_pieces(is_power, bool) & (cells.value > UNREADABLE))
        cells.value[at] = divide(cells.value[at] * cells.span[at], 4 * 10 ** (POWER_PLACES - 6))


def _lay(cells: Cells, scope: Scope, steps: np.ndarray) -> Grid:
    shape = (len(scope.meters), scope.quarters)
    power, measured = np.zeros(shape, np.int64), np.zeros(shape, bool)
    accepted = cells.accepted()
    positions, values, spans = cells.position[accepted], cells.value[accepted], cells.span[accepted]
    for span in (1, 2, 4):
        if (has_span := spans == span).any():
            at = slice(None) if has_span.all() else has_span
            intervals = positions[at] // span if span > 1 else positions[at]
            power.reshape(-1, span)[intervals] = values[at, None] * (4 // span)
            measured.reshape(-1, span)[intervals] = True
    return Grid(power, measured, steps)


def _settle_collisions(cells: Cells) -> None:
    """Where values overlap, a correction's wins, or else that of the later path and line."""
    accepted = np.flatnonzero(cells.fate == Fate.ACCEPTED)
    spans = cells.span[accepted].astype(np.int64)
    owner = np.repeat(accepted, spans)
    quarter = cells.position[owner] + np.arange(len(owner)) - np.repeat(np.cumsum(spans) - spans, spans)
    is_shared = np.bincount(quarter)[quarter] > 1
    owner, quarter = owner[is_shared], quarter[is_shared]
    if not len(owner):
        return
    # Pieces come in their files' order of precedence, and a file's in the order of its sheets.
    labels = {label: rank for rank, label in enumerate(dict.fromkeys(piece.form.label for piece in cells.pieces))}
    rank = np.array([labels[piece.form.label] for piece in cells.pieces])[cells.piece_of(owner)]
    order = np.lexsort((cells.line[cells.row_of(owner)], rank, quarter))
    owner, quarter = owner[order], quarter[order]
    winner = owner[np.searchsorted(quarter, quarter, side="right") - 1]
    lost = owner != winner
    losers, firsts = np.unique(owner[lost], return_index=True)
    winners = winner[lost][firsts]

    is_correction = np.array([piece.is_correction for piece in cells.pieces])
    is_same = (cells.value[losers] == cells.value[winners]) & (cells.span[losers] == cells.span[winners])
    is_corrected = is_correction[cells.piece_of(winners)] & ~is_correction[cells.piece_of(losers)]
    cells.fate[losers] = np.where(is_same, Fate.REPEATED, np.where(is_corrected, Fate.CORRECTED, Fate.OVERRULED))
    cells.winner[losers] = winners


def _forgive_corrected(cells: Cells) -> None:
    """A bad value that a correction replaces is no longer rejected, and blocks nothing."""
    is_correction = [piece.is_correction for piece in cells.pieces]
    if not any(is_correction):
        return
    of_correction = cells.of_pieces(is_correction, bool)
    is_bad = (cells.fate == Fate.NEGATIVE) | ((cells.fate == Fate.UNREADABLE) & (cells.value == UNREADABLE))
    bad, good = np.flatnonzero(is_bad & ~of_correction), np.flatnonzero(of_correction & (cells.fate == Fate.ACCEPTED))
    if len(bad) and len(good):
        good = good[np.argsort(cells.position[good])]
        nearest = good[np.searchsorted(cells.position[good], cells.position[bad], side="right") - 1]
        offset = cells.position[bad] - cells.position[nearest]
        is_covered = (offset >= 0) & (offset < cells.span[nearest])
        cells.fate[bad[is_covered]], cells.winner[bad[is_covered]] = Fate.CORRECTED, nearest[is_covered]
