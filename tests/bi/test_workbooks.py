import re
from datetime import date
from decimal import Decimal

import openpyxl
import pytest

from dagster_project.reports.export.file_names import statement_file_names
from dagster_project.reports.export.statements import export_statements
from tests.bi.awkward import NAMES

JANUARY, FEBRUARY = date(2024, 1, 1), date(2024, 2, 1)


@pytest.fixture
def workbook(awkward, tmp_path):
    def read(participant_id, month):
        [file] = export_statements(awkward.workspace, tmp_path, month, [participant_id])
        return openpyxl.load_workbook(file)

    return read


def filled_rows(sheet):
    return [[value for value in row if value is not None] for row in sheet.values]


def beside(sheet, label):
    [value] = [row[at + 1] for row in filled_rows(sheet) for at, cell in enumerate(row) if label in str(cell)]
    return value


def lines(sheet):
    """(MWh, price, amount, article) of each numbered row."""
    return [row[3:7] for row in sheet.values if isinstance(row[0], int)]


def all_text(book):
    return "\n".join(str(value) for sheet in book for row in filled_rows(sheet) for value in row)


def test_a_closed_month_shows_what_was_billed_and_lists_the_later_correction_apart(workbook):
    book = workbook("../x", JANUARY)
    front = book["结算单 Statement"]
    assert beside(front, "状态 Status").startswith("已关账 Closed")
    assert sorted(line[:3] for line in lines(front)) == [(4, 410, 1640), (100, 400, 40000)]
    assert all(line[3].startswith("Tianjin") for line in lines(front))
    assert [beside(front, label) for label in ("Metered", "Estimated share", "Adjustments", "Net for")] == [
        104,
        0,
        0,
        41640,
    ]
    [correction] = [row for row in book["追退补 Adjustments"].values if row[0] == "2024-01"]
    assert (correction[1], *correction[3:7]) == ("2024-02", 1, 1640, 2050, 410)


def test_the_next_month_carries_the_adjustment_in_its_total(workbook):
    book = workbook("../x", FEBRUARY)
    front = book.active
    assert [beside(front, label) for label in ("This month's", "Adjustments", "Net for")] == [40000, 410, 40410]
    assert "../x 应付 40,410.00 元" in all_text(book)
    assert "Not closed" in beside(front, "状态 Status")


def test_a_withheld_line_is_neither_zero_nor_blank_and_the_total_says_so(workbook):
    book = workbook("CON", FEBRUARY)
    assert "暂缓 Withheld" in [line[2] for line in lines(book.active)]
    assert "The total is incomplete" in all_text(book)
    assert "阻断 Blocker" in all_text(book)


@pytest.mark.parametrize("participant_id", NAMES)
def test_ids_and_names_stay_text_and_nobody_else_appears(workbook, participant_id):
    book = workbook(participant_id, FEBRUARY)
    assert beside(book.active, "Participant id") == participant_id
    assert beside(book.active, "名称 Name").strip() == NAMES[participant_id]
    cells = [cell for sheet in book for row in sheet.iter_rows() for cell in row]
    assert not [cell for cell in cells if cell.data_type == "f" or cell.hyperlink]
    others = [text for pair in NAMES.items() if pair[0] != participant_id for text in pair]
    assert not [text for text in others if text in all_text(book)]


def test_every_sheet_prints_one_a4_page_wide(workbook):
    book = workbook("../x", FEBRUARY)
    assert len(book.worksheets) == 3
    for sheet in book:
        setup, fitted = sheet.page_setup, sheet.sheet_properties.pageSetUpPr.fitToPage
        assert (setup.paperSize, fitted, setup.fitToWidth or 1, setup.fitToHeight) == (9, True, 1, 0)


def test_each_participant_gets_a_file_of_its_own_inside_the_folder(awkward, settle, tmp_path):
    result = settle("export", "-w", awkward.workspace.root, "--month", "2024-02", "--out", tmp_path / "out")
    assert result.exit_code == 0, result.output
    files = [path for path in tmp_path.rglob("*") if path.is_file()]
    assert {file.parent for file in files} == {tmp_path / "out"}
    assert sorted(beside(openpyxl.load_workbook(file).active, "Participant id") for file in files) == sorted(NAMES)


def test_file_names_are_plain_short_and_distinct_whatever_the_disk():
    plain = ["WIND-1", "张北_01", "CON", "v1.2"]
    ids = [*plain, "u1", "U1", "a/b", "a\\b", "a_b", "..", "C:x", "x\0", "x ", "é", "e\u0301", "𠀀" * 300, "𠀀" * 301]
    names = statement_file_names(ids, JANUARY)
    assert [names[each] for each in plain] == [f"statement-2024-01-{each}.xlsx" for each in plain]
    assert len({name.casefold() for name in names.values()}) == len(ids)
    for name in names.values():
        assert re.fullmatch(r"statement-2024-01-[\w.~-]+\.xlsx", name)
        assert len(f".{name}.partial".encode()) <= 255


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--month", "2023-05"], "They run from 2024-01 to 2024-02"),
        (["--month", "2024-01", "--participant", "CON", "--participant", "nobody"], "no participant nobody"),
    ],
)
def test_a_wrong_month_or_id_is_refused_before_anything_is_written(awkward, settle, tmp_path, arguments, message):
    result = settle("export", "-w", awkward.workspace.root, "--out", tmp_path, *arguments)
    assert (result.exit_code, message in result.output) == (1, True), result.output
    assert not list(tmp_path.iterdir())


def test_the_demos_december_workbooks_add_up_to_its_lines(demo, tmp_path):
    december = date(2024, 12, 1)
    expected = demo.rows(
        "select participant_id, sum(amount_yuan) from statement_lines where month = ? group by 1", december
    )
    found = {}
    for file in export_statements(demo.workspace, tmp_path, december):
        front = openpyxl.load_workbook(file).active
        total = sum(Decimal(str(line[2])) for line in lines(front))
        assert total == Decimal(str(beside(front, "合计 Total")))
        found[beside(front, "Participant id")] = total
    assert len(expected) > 20
    assert found == dict(expected)
