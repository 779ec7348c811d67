"""A small workspace to put files in, and what ingest makes of them."""

import csv
import io
from datetime import datetime, timedelta
from decimal import Decimal
from functools import cache

import duckdb
import openpyxl
import pyarrow.parquet as pq
import pytest

from dagster_project.core import database
from dagster_project.core.workspace import Workspace
from dagster_project.ingest import api, row_rules, staging
from dagster_project.ingest.api import check_inputs
from dagster_project.ingest.meter import master
from dagster_project.ingest.row_tables import TableStager

LONG_ID = "0110000000000000000001"
MASTER = {
    "participants.csv": """participant_id,name,role,market,region
G,示例风电,generator,jjj_green,jibei
U,示例用户,direct_user,beijing,beijing
R,示例售电,retailer,beijing,beijing
""",
    "meters.csv": f"""meter_id,participant_id,multiplier,valid_from,valid_to
MG,G,,,
MU,U,,,
{LONG_ID},U,,,
DAY,U,,2024-07-31,2024-07-31
REG,U,200,2024-07-01,2024-07-04
""",
    "installed_capacity.csv": """participant_id,phase_id,technology,capacity_mw,commissioned_on
G,1,wind,10,2020-01-01
""",
}
LONG = ["meter_id", "interval_start", "kwh"]
JULY = datetime(2024, 7, 1)


def wavy(at):
    """Between 10 and 17 kWh, never the same twice running."""
    return Decimal(10 + (at.hour * 4 + at.minute // 15) % 7) + Decimal("0.25")


def series(meter="MU", start=JULY, days=31, minutes=15, value=wavy):
    stamps = [start + timedelta(minutes=step) for step in range(0, days * 1440, minutes)]
    return [[meter, at, value(at)] for at in stamps]


def without(rows, first, last=None):
    first = datetime.fromisoformat(first)
    return [row for row in rows if not first <= row[1] <= (datetime.fromisoformat(last) if last else first)]


def total(rows):
    return sum(row[2] for row in rows)


def as_csv(rows, delimiter=",", encoding="utf-8", newline="\n"):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter, lineterminator=newline).writerows(rows)
    return text.getvalue().encode(encoding)


def as_xlsx(edit=None, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    if edit:
        edit(book)
    saved = io.BytesIO()
    book.save(saved)
    return saved.getvalue()


class _ReadingStager(TableStager):
    """Redoes the dated tables only when one of their own sources changes."""

    def __init__(self, *arguments):
        super().__init__(*arguments)
        self.dated_keys = []

    def stage(self, table, parsed, staged):
        result = super().stage(table, parsed, staged)
        if table.overrides or table.name.startswith(("participant", "rule_")):
            self.dated_keys.append(result.key)
        return result

    def entry(self, *parts):
        return super().entry("dated", self.dated_keys, parts[-1]) if parts[0] == "checks" else super().entry(*parts)


@cache
def _one_database():
    return duckdb.connect(config=database.OFFLINE | {"threads": 1})


def read_only(patch):
    """Leave out the rules across tables and the outliers, which cost more than reading does."""
    patch.setattr(database, "connect", lambda _: _one_database().cursor())
    patch.setattr("dagster_project.ingest.cache.sync", lambda _: None)
    patch.setattr(staging, "TableStager", _ReadingStager)
    patch.setattr(row_rules, "check", lambda *_: [])
    patch.setattr(api, "check_outliers", lambda *_: [])


def warmed(check):
    """The folder that `check` returns, with a cache that serves tests with and without `read_only`."""
    check()
    with pytest.MonkeyPatch.context() as patch:
        read_only(patch)
        for module in (staging, master):
            patch.setattr(module, "prune", lambda *_: None)
        return check()


class Folder:
    def __init__(self, root):
        self.root = root
        self.findings = []

    @property
    def workspace(self):
        return Workspace(self.root)

    def put(self, name, content):
        """Text, bytes or rows, below inputs/."""
        path = self.root / "inputs" / name
        path.parent.mkdir(parents=True, exist_ok=True)
        content = as_csv(content) if isinstance(content, list) else content
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return self

    def readings(self, rows, name="a.csv"):
        return self.put(f"meter_readings/{name}", [LONG, *rows])

    def remove(self, name):
        (self.root / "inputs" / name).unlink()
        return self

    def settings(self, text):
        (self.root / "settle.toml").write_text(text, encoding="utf-8")
        return self

    def check(self):
        self.findings = check_inputs(self.workspace)
        for file in self.rows("input_files"):
            assert file["rows_read"] == file["rows_accepted"] + file["rows_rejected"] + file["rows_left_out"], file
        return self

    def rows(self, table, **where):
        files = sorted((self.workspace.staged_dir / table).glob("*.parquet"))
        rows = [row for file in files for row in pq.ParquetFile(file).read().to_pylist()]
        return [row for row in rows if all(row[name] == value for name, value in where.items())]

    def values(self, table, *columns):
        return sorted((tuple(row[name] for name in columns) for row in self.rows(table)), key=str)

    def sum(self, column="kwh", **where):
        return sum(row[column] for row in self.rows("meter_days", **where))

    def account(self, name):
        (file,) = self.rows("input_files", file=name)
        return file["rows_accepted"], file["rows_rejected"], file["rows_left_out"]

    def codes(self, *severities):
        return sorted({finding.code for finding in self.findings if not severities or finding.severity in severities})

    def only(self, code):
        (finding,) = (finding for finding in self.findings if finding.code == code)
        return finding
