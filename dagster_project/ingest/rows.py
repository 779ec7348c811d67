"""One file of a row table, as typed rows."""

from collections.abc import Iterator

import pyarrow as pa

from dagster_project.ingest.discovery import InputFile
from dagster_project.ingest.exports.multipliers import find_multiplier, refuse_multiplier
from dagster_project.ingest.exports.row_labels import refuse_labelled_rows
from dagster_project.ingest.schema import InputTable
from dagster_project.tabular.headers import HeaderMatcher
from dagster_project.tabular.problems import Unreadable
from dagster_project.tabular.rows import FAULT_FIELDS, RowReader, column_units, fields_of, year_position
from dagster_project.tabular.sheets import DataSheet, FileAccount
from dagster_project.tabular.walk import data_sheets

METERED_UNITS = ("kwh", "mwh", "kw", "mw")


def staged_schema(table: InputTable) -> pa.Schema:
    return pa.schema(fields_of(table.columns))


def parsed_schema(table: InputTable) -> pa.Schema:
    return pa.schema([*staged_schema(table), *FAULT_FIELDS])


def read_rows(file: InputFile, table: InputTable, account: FileAccount) -> Iterator[pa.Table]:
    for sheet in data_sheets(file, HeaderMatcher(table.columns, file.mapping), account):
        try:
            yield from map(_reader(sheet, table, account).typed_rows, sheet.batches())
            account.close(sheet)
        except Unreadable as error:
            account.refuse(error, sheet.label)


def _reader(sheet: DataSheet, table: InputTable, account: FileAccount) -> RowReader:
    sheet.require([column for column in table.columns if not column.optional])
    refuse_labelled_rows(sheet)
    multiplier = None
    if any(column.name == "multiplier" for column in table.columns):
        multiplier = find_multiplier(sheet)
    elif any(column.name.rpartition("_")[2] in METERED_UNITS for column in table.columns):
        refuse_multiplier(sheet)
    units = column_units(sheet, table.columns)
    sheet.warn_of_unused(
        [*sheet.header.positions.values(), year_position(sheet), *(multiplier.positions if multiplier else ())]
    )
    sheet.warn_of_commas([sheet.header.positions[name] for name in units])
    return RowReader(sheet, table.columns, units, account, {"multiplier": multiplier.typed} if multiplier else {})
