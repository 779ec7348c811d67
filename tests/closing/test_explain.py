import json
import re
import subprocess
import sys
from decimal import Decimal

import pytest

from dagster_project.core.database import open_warehouse
from dagster_project.reports.explain import queries, statement, statements
from tests.closing.market import JANUARY, drop_rows, edit, settle
from tests.support.quick import quick_run

pytestmark = pytest.mark.slow


def explain(settled, *arguments):
    return re.sub(" +", " ", settle(settled.workspace, "explain", *arguments).output)


def test_each_line_has_its_article_formula_readings_and_sources(market):
    output = explain(market, "U1", "2024-02")
    assert "U1 pays 453,183.19 yuan." in output
    assert "100.000 451.000 45,100.00" in output
    lines = market.rows(
        """select rule, formula, formula_en, string_split(readings, ',') from statement_lines
        join dim_line_types using (line_type) where participant_id = 'U1' and month = '2024-02-01'"""
    )
    readings = dict(market.rows("select code, detail_en from labels where kind = 'reading'"))
    assert len(lines) == 3
    for *texts, codes in lines:
        for text in [*texts, *(readings[code.strip()] for code in codes or [])]:
            assert re.sub(" +", " ", text) in output
    for place in ("contracts.csv, line 5", "monthly_readings.csv, line 6", "auction_results.csv, line 3"):
        assert place in output


def test_a_generator_receives_and_can_read_it_in_chinese(market):
    output = explain(market, "W", "2024-02", "--lang", "zh")
    for text in (
        "W 应收 542,000.00 元",
        "保障性收购电费",
        "installed_capacity.csv 第 2 行",
        "grid_generation.csv 第 2–13 行",
    ):
        assert text in output


def test_a_name_is_not_markup(market):
    assert "U2 [red]=1+1" in explain(market, "U2", "2024-01")


def test_json_keeps_every_digit(market):
    assert json.loads(explain(market, "U1", "2024-01", "--format", "json"))["total_yuan"] == "453183.19"


def test_a_closed_month_is_explained_as_closed_and_its_correction_in_the_open_one(closed):
    edit(closed.workspace, "monthly_readings", "M1,2024-01,1100000", "M1,2024-01,1120000")
    quick_run(closed.workspace)
    january, march = explain(closed, "U1", "2024-01"), explain(closed, "U1", "2024-03")
    for text in ("Closed on", "U1 pays 453,183.19 yuan.", "1,100.000 MWh", "1100000 kWh", "Changed since the close"):
        assert text in january
    assert "1120000" not in january
    assert f"U1 pays {Decimal('453183.19') + 9020 - Decimal('7271.06'):,} yuan." in march
    assert "+20.000 45,100.00 54,120.00 +9,020.00" in march
    assert "changed with: monthly_readings.csv" in march


def test_a_withheld_line_is_shown_with_its_blocker(opened):
    drop_rows(opened.workspace, "monthly_readings", "M1,2024-01")
    quick_run(opened.workspace)
    own, other = explain(opened, "U1", "2024-01"), explain(opened, "U2", "2024-01")
    assert "The total is incomplete" in own
    assert "Meter M1 has no reading in 2024-01" in own
    assert "Withheld" in other
    assert "M1" not in other


@pytest.mark.parametrize(
    ("participant", "month", "cause"),
    [
        ("u1", "2024-01", "There is no participant u1. Did you mean U1 (示例一厂)?"),
        ("风电", "2024-01", "Did you mean W (示例风电)?"),
        ("' or ''='", "2024-01", "There is no participant"),
        ("U1", "2024-07", "Its statements run from 2024-01 to 2024-03."),
        ("X", "2024-01", "It is not settled in any month here."),
    ],
)
def test_no_statement_says_why(market, participant, month, cause):
    assert cause in settle(market.workspace, "explain", participant, month, status=1).output


def test_statements_in_batches_are_the_statements_one_by_one(sample, monkeypatch):
    monkeypatch.setattr(queries, "_BATCH", 3)
    totals = dict(
        sample.rows("select participant_id, sum(amount_yuan) from statement_lines where month = ? group by 1", JANUARY)
    )
    with open_warehouse(sample.workspace) as db:
        found = list(statements(db, JANUARY))
        assert found == [statement(db, each.participant_id, JANUARY) for each in found]
    assert {each.participant_id: each.total_yuan for each in found if each.lines} == totals
    assert all(each.sources for each in found)


def test_interval_readings_are_traced_to_their_lines(sample):
    with open_warehouse(sample.workspace) as db:
        [source] = [each for each in statement(db, "WIND-3", JANUARY).sources if each.input.code == "meter_readings"]
    rows = (sample.workspace.inputs_dir / source.source_file).read_text(encoding="utf-8-sig").splitlines()
    own = [number for number, row in enumerate(rows, start=1) if row.startswith("M-WIND-3,2024-01")]
    assert (source.first_line, source.last_line, source.row_count) == (own[0], own[-1], len(own))


def test_explain_imports_nothing_heavy(market):
    command = [sys.executable, "-X", "importtime", "-m", "dagster_project", "explain", "U1", "2024-01"]
    done = subprocess.run([*command, "-w", market.workspace.root], capture_output=True, encoding="utf-8", check=True)
    imported = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert "duckdb" in imported
    assert not imported & {"dagster", "dbt", "great_expectations"}
