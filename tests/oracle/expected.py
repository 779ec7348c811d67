"""The oracle's marts as files of expected values."""

import csv

from tests.oracle import settle
from tests.oracle.arithmetic import as_text


def write_expected(case, folder):
    """Writes MART.csv for each mart with rows; returns the names of those without."""
    folder.mkdir(exist_ok=True)
    marts = settle(case)
    for mart, rows in marts.items():
        if rows:
            with (folder / f"{mart}.csv").open("w", encoding="utf-8", newline="") as file:
                csv.writer(file).writerows([list(rows[0]), *(map(as_text, row.values()) for row in rows)])
    return [mart for mart, rows in marts.items() if not rows]
