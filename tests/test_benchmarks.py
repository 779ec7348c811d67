"""The benchmarks' workspaces are valid, and hold the same readings in every form."""

import csv
from decimal import Decimal
from itertools import product

import duckdb
import pytest

from benchmarks.market import FIRST_DAY, Market, write_market
from benchmarks.readings import LONG, Form, write_readings
from benchmarks.rulebooks import write_jibei
from dagster_project.core.workspace import Workspace
from dagster_project.ingest.api import check_inputs
from tests.support.scenario import settle_tables

METERS, DAYS = 20, 31


def write_month(root, form=LONG, seed=1):
    market = Market(users=6, meters=METERS, seed=seed, meter_prefix=form.meter_prefix)
    write_market(root, market)
    return write_readings(root, market, FIRST_DAY, DAYS, form)


def test_the_seed_decides_the_readings(tmp_path):
    first, again, other = (write_month(tmp_path / str(n), seed=seed).read_bytes() for n, seed in enumerate((1, 1, 2)))
    assert first == again != other


@pytest.mark.slow
def test_every_form_is_read_as_the_same_energy(tmp_path):
    with write_month(tmp_path / "plain").open() as file:
        values = [Decimal(row["kwh"]) for row in csv.DictReader(file)]
    assert 0.99 < len(values) / (METERS * DAYS * 96) < 1
    totals = set()
    for layout, encoding in product(("long", "96-column"), ("utf-8", "gb18030")):
        workspace = Workspace(tmp_path / layout / encoding)
        write_month(workspace.root, Form(layout, encoding))
        assert [finding for finding in check_inputs(workspace) if finding.severity != "warning"] == []
        days = duckdb.read_parquet(str(workspace.staged_dir / "meter_days" / "*.parquet"))
        totals.add(days.sum("kwh").fetchall()[0][0])
    [total] = totals
    # The gaps are estimated, which adds a little.
    assert float(total / sum(values)) == pytest.approx(METERS * DAYS * 96 / len(values), abs=0.002)


@pytest.mark.slow
def test_the_jibei_month_is_settled_in_full(tmp_path):
    write_jibei(tmp_path, Market(users=2, meters=4))
    assert settle_tables(tmp_path).rows("select distinct status from statement_lines") == [("computed",)]
