"""`[[source]]` queries: their settings, and which periods are fetched. SQLite stands for the database."""

import sqlite3
from contextlib import closing
from datetime import date

import pytest

from dagster_project.core.findings import Refusal
from dagster_project.ingest.databases.fetch import fetch
from dagster_project.pipeline.closed_months.basis import settling_settings
from tests.support.scenario import write_tables

QUERY = "select * from readings where interval_start >= :start and interval_start < :end"
SOURCE = f'[[source]]\nname = "ami"\ntable = "meter_readings"\nurl_env = "AMI_URL"\nquery = "{QUERY}"\n'
DAYS = ["2024-01-30", "2024-01-31", "2024-02-01", "2024-02-02", "2024-02-03", "2024-02-29", "2024-03-01"]


@pytest.fixture(autouse=True)
def database(tmp_path, monkeypatch):
    with closing(sqlite3.connect(tmp_path / "ami.db")) as db, db:
        db.execute("create table readings (meter_id, interval_start, kwh)")
        db.executemany("insert into readings values ('M', ? || ' 00:00', '1.5')", [(day,) for day in DAYS])
    monkeypatch.setenv("AMI_URL", f"sqlite:///{tmp_path / 'ami.db'}")


def fetched(folder, first, last=None, settings=SOURCE):
    workspace = write_tables(folder, settings)
    [source] = workspace.settings.query_sources
    return fetch(workspace, source, date.fromisoformat(first), date.fromisoformat(last or first))


def test_a_month_is_a_file_for_each_day_with_rows_and_none_before_the_first(tmp_path):
    assert fetched(tmp_path, "2024-02-01", "2024-02-29").changed_files == [f"{day}.csv" for day in DAYS[2:6]]
    saved = (tmp_path / "inputs/meter_readings/ami/2024-02-29.csv").read_text(encoding="utf-8")
    assert saved == "meter_id,interval_start,kwh\nM,2024-02-29 00:00,1.5\n"


def test_a_day_looks_back_as_far_as_it_is_told(tmp_path):
    fetched(tmp_path, "2024-01-30")
    assert fetched(tmp_path, "2024-02-03", settings=SOURCE + "look_back = 0").changed_files == ["2024-02-03.csv"]
    assert fetched(tmp_path, "2024-02-03").changed_files == ["2024-01-31.csv", "2024-02-01.csv", "2024-02-02.csv"]


def test_a_monthly_source_fetches_the_whole_month_of_a_day(tmp_path):
    reply = fetched(tmp_path, "2024-02-02", settings=SOURCE + 'every = "month"')
    assert (reply.rows, reply.changed_files) == (4, ["2024-02.csv"])


def test_days_to_come_are_not_asked_for(tmp_path, monkeypatch):
    monkeypatch.setenv("SETTLE_TODAY", "2024-02-02")
    assert fetched(tmp_path, "2024-02-01", "2024-02-29").rows == 2


def test_a_closed_month_records_how_the_files_are_read_and_not_the_query(tmp_path):
    recorded = settling_settings(write_tables(tmp_path, SOURCE + 'unit = "MWh"').settings)["source"]
    assert ("MWh" in recorded, "select" in recorded) == (True, False)


@pytest.mark.parametrize(
    ("settings", "said"),
    [
        (SOURCE.replace(":end", "now()"), "line 5: source.0.query: the query has to use :start and :end"),
        (SOURCE.replace("AMI_URL", "postgresql://u:secret@127.0.0.1/d"), "line 4: source.0.url_env: write the name"),
        (SOURCE.replace('"ami"', '"../x"'), "line 2: source.0.name"),
        (SOURCE.replace("meter_readings", "../x"), "no input table"),
        (SOURCE + 'files = "x"', "files or a query, not both"),
        (SOURCE * 2, "two queries have the name ami"),
        (SOURCE.replace("AMI_URL", "UNSET_URL"), "Set the environment variable UNSET_URL"),
        (SOURCE.replace("*", "kwh, kwh"), "two columns the same name"),
        (SOURCE.replace("*", "kw"), "no such column: kw"),
    ],
)
def test_a_wrong_source_is_refused(tmp_path, settings, said):
    with pytest.raises(Refusal) as refusal:
        fetched(tmp_path, "2024-02-01", settings=settings)
    assert said in str(refusal.value)
    assert "secret" not in str(refusal.value)
    assert list((tmp_path / "inputs").iterdir()) == []
