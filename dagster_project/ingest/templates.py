"""The workbooks of `settle init`: Chinese headings, an example row that is never read, and lists for choices."""

import io
from datetime import datetime
from pathlib import Path

import xlsxwriter

from dagster_project.ingest.schema import InputTable, input_tables
from dagster_project.tabular.declaration import InputColumn

EXAMPLE_MARK = "例："
_UNITS = {
    "mwh": "兆瓦时",
    "kwh": "千瓦时",
    "mw": "兆瓦",
    "load_mw": "兆瓦",
    "price": "元/兆瓦时",
    "yuan": "元",
    "hours": "小时",
}
_EXAMPLES = {
    **{"id": "A001", "text": "示例", "flag": "是", "integer": "1", "number": "1", "rate": "5%", "hours": "1900"},
    **{"month": "2026-10", "date": "2026-10-01", "time": "08:00", "timestamp": "2026-10-01 00:00"},
    **{"mwh": "1200", "kwh": "36500", "mw": "50", "load_mw": "18000", "price": "387.5", "yuan": "25000"},
}
# Left to itself, a spreadsheet drops an id's leading zeros and takes a month for a day.
_KEPT_AS_TEXT = ("id", "month", "time")
_LAST_ROW = 9999
# With one date of creation, a template that nobody has touched is known by its bytes.
_CREATED = datetime(2026, 1, 1)


def template_bytes(table: InputTable) -> bytes:
    """The header alone, as CSV. With a byte-order mark, so that Excel keeps it in UTF-8."""
    return (",".join(column.name for column in table.columns) + "\r\n").encode("utf-8-sig")


def workbook_bytes(table: InputTable) -> bytes:
    saved = io.BytesIO()
    with xlsxwriter.Workbook(saved, {"in_memory": True}) as book:
        book.set_properties({"created": _CREATED})
        sheet = book.add_worksheet(table.label_zh or table.name)
        required = book.add_format({"bold": True, "bg_color": "#FFE699", "bottom": 1})
        optional = book.add_format({"bg_color": "#EDEDED", "bottom": 1})
        example = book.add_format({"italic": True, "font_color": "#7F7F7F"})
        text = book.add_format({"num_format": "@"})
        for position, column in enumerate(table.columns):
            width = max(20, 2 * len(heading(column)))
            sheet.set_column(position, position, width, text if column.type in _KEPT_AS_TEXT else None)
            sheet.write_string(0, position, heading(column), optional if column.optional else required)
            sheet.write_comment(0, position, f"{column.name}: {column.description}")
            sheet.write_string(1, position, EXAMPLE_MARK + _example(column), example)
            if words := _listed(column):
                choices = {"validate": "list", "source": words, "error_type": "warning"}
                sheet.data_validation(2, position, _LAST_ROW, position, choices)
        sheet.freeze_panes(1, 0)
    return saved.getvalue()


def heading(column: InputColumn) -> str:
    unit = f"({_UNITS[column.type]})" if column.type in _UNITS else ""
    return _in_chinese(column.name, column.aliases) + unit + ("" if column.optional else "*")


def write_templates(inputs_dir: Path, profile: str) -> list[Path]:
    """Write the profile's templates, except for tables that already have a file or a folder. Returns those written."""
    inputs_dir.mkdir(parents=True, exist_ok=True)
    present = {path.stem.lower() for path in inputs_dir.iterdir()}
    written = []
    for table in input_tables().values():
        if profile in table.profiles and not present & {table.name, table.label_zh}:
            written.append(inputs_dir / f"{table.name}.xlsx")
            written[-1].write_bytes(workbook_bytes(table))
    return written


def _in_chinese(name: str, aliases: tuple[str, ...]) -> str:
    return next((alias for alias in aliases if any("一" <= letter <= "鿿" for letter in alias)), name)


def _listed(column: InputColumn) -> list[str]:
    return ["是", "否"] if column.type == "flag" else [_in_chinese(*choice) for choice in column.choices.items()]


def _example(column: InputColumn) -> str:
    return "2026" if column.name == "year" else next(iter(_listed(column)), _EXAMPLES.get(column.type, ""))
