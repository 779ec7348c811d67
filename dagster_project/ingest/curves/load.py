"""A file of regional load, in either layout, as one row for each sample."""

from collections.abc import Iterator

import numpy as np
import pyarrow as pa

from dagster_project.ingest.curves.layout import Layout, layouts
from dagster_project.ingest.curves.quantity import POWER_PLACES
from dagster_project.ingest.curves.rows import UNREADABLE, SeriesRows, series_rows
from dagster_project.ingest.discovery import InputFile
from dagster_project.ingest.rows import parsed_schema
from dagster_project.ingest.schema import InputTable
from dagster_project.tabular.problems import Unreadable
from dagster_project.tabular.sheets import FileAccount
from dagster_project.tabular.values.numbers import decimals


def read_load(file: InputFile, table: InputTable, account: FileAccount) -> Iterator[pa.Table]:
    for layout, *_ in layouts(file, account):
        try:
            for batch in layout.sheet.batches():
                rows = series_rows(layout, batch)
                account.count_lines(batch.lines, rows.is_data)
                yield pa.table(_samples(layout, rows), schema=parsed_schema(table))
            account.close(layout.sheet)
        except Unreadable as error:
            account.refuse(error, layout.sheet.label)


def _samples(layout: Layout, rows: SeriesRows) -> list[pa.Array]:
    kept = np.flatnonzero(rows.is_data)
    row_of_sample = np.repeat(kept, layout.width)
    offsets = np.arange(layout.width) * (layout.step_minutes or 0) - (
        _usual_step(rows.minutes) if layout.are_ends else 0
    )
    minutes = (rows.minutes[kept, None] + offsets).ravel()
    values = rows.values[kept].ravel()
    # A faulty row is reported once, not for each of its samples.
    first_samples = pa.array(np.arange(len(values)) // layout.width, mask=np.arange(len(values)) % layout.width > 0)
    return [
        rows.ids.array().take(row_of_sample),
        pa.array(minutes * 60_000_000, pa.timestamp("us"), mask=rows.minutes[row_of_sample] == 0),
        decimals(values, POWER_PLACES, values <= UNREADABLE),
        pa.repeat(layout.sheet.label, len(values)),
        pa.array(rows.batch.lines[row_of_sample], pa.int32()),
        *(column.take(first_samples) for column in rows.faults_and_texts(kept)),
    ]


def _usual_step(minutes: np.ndarray) -> int:
    steps, counts = np.unique(np.diff(np.unique(minutes[minutes > 0])), return_counts=True)
    return min(60, int(steps[counts.argmax()])) if len(steps) else 15
