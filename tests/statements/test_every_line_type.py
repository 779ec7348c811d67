"""Each rulebook's line types, present and to come, go out in a workbook and are recognised when it comes back."""

from dataclasses import replace
from datetime import date
from decimal import Decimal

import openpyxl
import pytest

from dagster_project.core.database import open_warehouse
from dagster_project.ingest.received import SALE, read_statement
from dagster_project.ingest.received.outline import Outline
from dagster_project.reports.explain import statement
from dagster_project.reports.explain.queries import Labels
from dagster_project.reports.export.copies import Copies
from dagster_project.reports.reconcile.compare import ZERO
from dagster_project.reports.reconcile.pairing import pair_up
from dagster_project.reports.reconcile.sides import blocks
from tests.statements.issuing import TITLES, write_workbook

JANUARY = date(2024, 1, 1)


@pytest.fixture
def db(retailer):
    with open_warehouse(retailer.workspace) as db:
        yield db


def with_every_line_type(db, participant_id):
    """No two amounts are equal, and none is the sum of others."""
    own = statement(db, participant_id, JANUARY)
    lines = [
        replace(own.lines[0], line_type=label, reference="", mwh=None, price_yuan_per_mwh=None, amount_yuan=yuan)
        for number, label in enumerate(Labels(db).all_of("line_type"))
        for yuan in [Decimal(100_000 + number**2)]
    ]
    total = sum(line.amount_yuan for line in lines)
    return replace(own, lines=tuple(lines), lines_yuan=total, total_yuan=total)


def results(file, computed):
    billed = Outline(read_statement(file).lines)
    pairs = (pair for block in blocks(billed, computed, None) for pair in pair_up(block.rows, [], block.lines, ZERO)[0])
    return {line.line_type: pair.result() for pair in pairs for line in pair.computed_lines}


@pytest.mark.parametrize("participant_id", ["R", "A"])
def test_an_exported_line_of_any_type_agrees(db, tmp_path, participant_id):
    computed = with_every_line_type(db, participant_id)
    (tmp_path / "out.xlsx").write_bytes(Copies(db, JANUARY).workbook(computed))
    assert results(tmp_path / "out.xlsx", computed) == {line.line_type.code: "agrees" for line in computed.lines}


def test_income_is_found_on_the_sale_side_under_the_name_of_the_customers_line(db, tmp_path):
    computed, labels = with_every_line_type(db, "R"), Labels(db)
    incomes = [line for line in computed.lines if line.line_type.code.endswith("_income")]
    rows = [
        [labels.of("line_type", line.line_type.code.removesuffix("_income")).text("zh"), line.amount_yuan]
        for line in incomes
    ]
    file = write_workbook(tmp_path / "sales.xlsx", 售电侧=[*TITLES, ["结算科目", "金额(元)"], *rows])
    assert {line.side for line in read_statement(file).lines} == {SALE}
    assert results(file, replace(computed, lines=tuple(incomes))) == {line.line_type.code: "agrees" for line in incomes}


@pytest.mark.parametrize("participant_id", ["R", "A"])
def test_a_reward_stands_beside_the_total(db, tmp_path, participant_id):
    rewarded = replace(statement(db, participant_id, JANUARY), reward_yuan=Decimal("4000.00"))
    (tmp_path / "out.xlsx").write_bytes(Copies(db, JANUARY).workbook(rewarded))
    cells = [str(value) for row in openpyxl.load_workbook(tmp_path / "out.xlsx").active.values for value in row]
    assert any("绿电奖励 4,000.00 元，不计入合计" in cell for cell in cells)
    assert sum(line.amount_yuan for line in read_statement(tmp_path / "out.xlsx").lines) == rewarded.total_yuan
