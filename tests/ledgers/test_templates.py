"""The templates' headings and lists are read back as what they stand for, and their example rows are not."""

import io

import openpyxl
import pytest

from dagster_project.core.reading_settings import SourceMapping
from dagster_project.ingest.schema import input_tables
from dagster_project.ingest.templates import EXAMPLE_MARK, heading, workbook_bytes
from dagster_project.tabular.headers import HeaderMatcher
from dagster_project.tabular.values.words import choice_parser


def sheet_of(table):
    return openpyxl.load_workbook(io.BytesIO(workbook_bytes(input_tables()[table]))).active


@pytest.mark.parametrize("table", input_tables().values(), ids=input_tables())
def test_headings_are_chinese_and_name_their_columns(table):
    matcher = HeaderMatcher(table.columns, SourceMapping(files=""))
    assert [matcher.match(heading(column))[0] for column in table.columns] == [column.name for column in table.columns]
    assert [column.name for column in table.columns if heading(column).startswith(column.name)] == []
    lists = {
        rule.sqref.ranges.pop().min_col: rule.formula1 for rule in sheet_of(table.name).data_validations.dataValidation
    }
    for number, column in enumerate(table.columns, start=1):
        if column.choices:
            assert list(map(choice_parser(column.choices), lists[number].strip('"').split(","))) == list(column.choices)


@pytest.mark.parametrize("suffix", ["csv", pytest.param("xlsx", marks=pytest.mark.slow)])
@pytest.mark.usefixtures("read_or_checked")
def test_untouched_templates_are_as_if_absent(folder, suffix):
    for name, table in input_tables().items():
        folder.put(
            f"{name}.{suffix}", workbook_bytes(table) if suffix == "xlsx" else [*map(list, sheet_of(name).values)]
        )
    assert folder.check().findings == []
    assert {row["rows_accepted"] + row["rows_rejected"] for row in folder.rows("input_files")} == {0}


@pytest.mark.usefixtures("read_or_checked")
def test_a_row_below_the_example_is_read_and_so_is_one_typed_over_it(folder):
    for line in (2, 3):
        sheet, saved = sheet_of("participants"), io.BytesIO()
        assert sheet["A2"].value.startswith(EXAMPLE_MARK)
        for cell, value in zip(sheet[line], ["007", "甲", "售电公司", "北京", "北京", *[None] * 20], strict=False):
            cell.value = value
        sheet.parent.save(saved)
        assert folder.put("participants.xlsx", saved.getvalue()).check().findings == []
        assert folder.values("participants", "participant_id", "role", "source_line") == [("007", "retailer", line)]
