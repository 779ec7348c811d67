"""kWh by meter and hour from a long file, with no check at all. Prints the seconds that took, imports aside.

python -m benchmarks.baselines floor|pandas FILE
"""

import sys
import time


def floor(path: str) -> float:
    import duckdb

    duckdb.execute("set enable_progress_bar = false")
    started = time.perf_counter()
    duckdb.execute(
        """
        create table hourly as
        select meter_id, date_trunc('hour', interval_start) as hour, sum(kwh) as kwh
        from read_csv(
            ?, header = true, auto_detect = false,
            columns = {meter_id: 'varchar', interval_start: 'timestamp', kwh: 'decimal(18, 3)'}
        )
        group by all
        """,
        [path],
    )
    return time.perf_counter() - started


def pandas(path: str) -> float:
    import pandas as pd

    started = time.perf_counter()
    readings = pd.read_csv(path, parse_dates=["interval_start"])
    readings.groupby(["meter_id", readings["interval_start"].dt.floor("h")])["kwh"].sum()
    return time.perf_counter() - started


if __name__ == "__main__":
    print({"floor": floor, "pandas": pandas}[sys.argv[1]](sys.argv[2]))
