"""Synthetic 15-minute readings: the same values, whatever the layout and the encoding."""

from dataclasses import dataclass
from datetime import date
from pathlib import Path

import duckdb
import numpy as np
import pyarrow as pa
import pyarrow.csv

from benchmarks.market import FIRST_DAY, Market

QUARTERS = 96
METER_DAYS_PER_BATCH = 8000
SHARE_OF_DAYS_WITH_A_GAP = 0.01
SHARE_OF_DAYS_LOST = 0.0005
LONGEST_GAP = 8
TIMES = [f"{quarter // 4:02d}:{quarter % 4 * 15:02d}" for quarter in range(QUARTERS)]


@dataclass(frozen=True)
class Form:
    """`layout` is long or 96-column. A GB18030 file has Chinese headers, and a Chinese character in every row."""

    layout: str = "long"
    encoding: str = "utf-8"

    @property
    def meter_prefix(self) -> str:
        return "M" if self.encoding == "utf-8" else "表"

    @property
    def header(self) -> list[str]:
        is_english = self.encoding == "utf-8"
        if self.layout == "long":
            return ["meter_id", "interval_start", "kwh"] if is_english else ["计量点编号", "开始时间", "电量(kWh)"]
        return [*(["meter_id", "date"] if is_english else ["计量点编号", "日期"]), *TIMES]


LONG = Form()
WIDE = Form("96-column")


def write_readings(root: Path, market: Market, first_day: date, days: int, form: Form = LONG) -> Path:
    """One file, in order of meter and time."""
    path = root / "inputs" / "meter_readings" / f"{first_day}.csv"
    path.parent.mkdir(parents=True, exist_ok=True)
    dates = np.datetime64(first_day) + np.arange(days)
    with market.connect() as db, path.open("wb") as file:
        file.write(f"{','.join(form.header)}\n".encode(form.encoding))
        for meters in _meter_batches(db, max(1, METER_DAYS_PER_BATCH // days)):
            random = np.random.default_rng([market.seed, (first_day - FIRST_DAY).days, meters["n"][0].as_py()])
            watt_hours, is_absent = _draw(random, meters["mean_kwh"].to_numpy(), dates)
            rows = (_long if form.layout == "long" else _wide)(meters["meter_id"], dates, watt_hours, is_absent)
            text = _as_csv(rows)
            prefix = market.meter_prefix
            file.write(text if prefix.isascii() else text.replace(prefix.encode(), prefix.encode(form.encoding)))
    return path


def _meter_batches(db: duckdb.DuckDBPyConnection, size: int) -> list[pa.RecordBatch]:
    return db.sql("from meters order by n").to_arrow_table().combine_chunks().to_batches(size)


def _draw(random: np.random.Generator, mean_kwh: np.ndarray, dates: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """A row for each meter and day: busier by day and on working days, with noise and a few gaps."""
    quarters = np.arange(QUARTERS)
    by_day = np.outer(mean_kwh, np.where(np.is_busday(dates), 1.06, 0.85)).reshape(-1, 1)
    by_quarter = 1 + 0.4 * np.cos((quarters - 56) * 2 * np.pi / QUARTERS)
    watt_hours = by_day * by_quarter * random.uniform(850, 1150, (len(by_day), QUARTERS))
    luck = random.random(by_day.shape)
    start = random.integers(QUARTERS, size=by_day.shape)
    in_gap = (quarters >= start) & (quarters <= start + random.integers(LONGEST_GAP, size=by_day.shape))
    return watt_hours.astype(np.int64), (luck < SHARE_OF_DAYS_LOST) | ((luck < SHARE_OF_DAYS_WITH_A_GAP) & in_gap)


def _kwh(watt_hours: np.ndarray, is_absent: np.ndarray | None = None) -> pa.Array:
    return pa.array(watt_hours, mask=is_absent).view(pa.decimal64(18, 3))


def _long(ids: pa.Array, dates: np.ndarray, watt_hours: np.ndarray, is_absent: np.ndarray) -> list[pa.Array]:
    stamps = pa.array([f"{day} {time}" for day in dates for time in TIMES])
    present = np.flatnonzero(~is_absent)
    meter, stamp = np.divmod(present, len(stamps))
    return [ids.take(meter), stamps.take(stamp), _kwh(watt_hours.ravel()[present])]


def _wide(ids: pa.Array, dates: np.ndarray, watt_hours: np.ndarray, is_absent: np.ndarray) -> list[pa.Array]:
    meter, day = np.divmod(np.arange(len(watt_hours)), len(dates))
    return [ids.take(meter), pa.array(dates[day]), *map(_kwh, watt_hours.T, is_absent.T)]


def _as_csv(columns: list[pa.Array]) -> bytes:
    sink = pa.BufferOutputStream()
    table = pa.table(columns, names=[str(position) for position in range(len(columns))])
    pa.csv.write_csv(table, sink, pa.csv.WriteOptions(include_header=False, quoting_style="none", batch_size=65536))
    return sink.getvalue().to_pybytes()
