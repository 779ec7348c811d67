"""The walk over a file that every table shares: an archive's members, their sheets, and the header of each."""

import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from pathlib import PurePosixPath

from dagster_project.core.findings import Finding
from dagster_project.core.units import units_in_title
from dagster_project.tabular.formats import archive
from dagster_project.tabular.formats.markup import NoTable
from dagster_project.tabular.formats.sheet import Sheet, sheet_of_rows
from dagster_project.tabular.headers import HeaderMatcher
from dagster_project.tabular.problems import Unreadable, quoted
from dagster_project.tabular.sheets import SHEETS_ADVICE, DataSheet, FileAccount
from dagster_project.tabular.source import TABLE_SUFFIXES, WEB_SUFFIXES, SourceFile

Reshape = Callable[[Sheet], Sheet]


def data_sheets(
    file: SourceFile, matcher: HeaderMatcher, account: FileAccount, reshape: Reshape = lambda sheet: sheet
) -> Iterator[DataSheet]:
    """Each sheet that has the table's header. What is wrong with the file, or passed over, goes to the account."""
    try:
        _require_known_names(matcher)
        if archive.is_archive(file.path):
            yield from _members_sheets(file, matcher, account, reshape)
        else:
            yield from _sheets(file, None, matcher, account, reshape)
    except Unreadable as error:
        account.refuse(error, file.name)


def _members_sheets(
    file: SourceFile, matcher: HeaderMatcher, account: FileAccount, reshape: Reshape
) -> Iterator[DataSheet]:
    has_tables = False
    for name, copy in archive.members(file.path):
        member = replace(file, path=copy)
        try:
            if archive.is_archive(copy):
                raise Unreadable("An archive within an archive is not read. Unpack it.")
            if name.lower().endswith((*TABLE_SUFFIXES, *WEB_SUFFIXES)):
                has_tables = True
                yield from _sheets(member, name, matcher, account, reshape)
            else:
                cause = f"{quoted(name)} in this archive is not read: only CSV, xlsx, xls and Parquet files are."
                account.findings.append(Finding("warning", "unrecognised_file", cause, file.name))
        except Unreadable as error:
            account.refuse(error, f"{file.name} [{name}]")
    if not has_tables and not account.is_unreadable:
        raise Unreadable("The archive has no CSV, xlsx, xls or Parquet file in it.")


def _sheets(
    file: SourceFile, member: str | None, matcher: HeaderMatcher, account: FileAccount, reshape: Reshape
) -> Iterator[DataSheet]:
    found = 0
    passed_over = []
    own_label = f"{file.name} [{member}]" if member else file.name
    units_so_far = [unit for name in (file.name, member or "") for unit in units_in_title(PurePosixPath(name).stem)]
    own_name = (member or file.name).lower()
    for sheet in _opened(file, matcher, is_page=own_name.endswith(WEB_SUFFIXES)):
        sheet = sheet if sheet.is_hidden else reshape(sheet)
        header = None if sheet.is_hidden else matcher.find(sheet)
        if header and (len(header.positions) > 1 or matcher.score(header.cells) > 1 or _is_lone(sheet, matcher)):
            label = f"{own_label} [{sheet.name}]" if found else own_label
            found += 1
            header.units_nearby = units_so_far + units_in_title(sheet.name or "")
            names = tuple(filter(None, (sheet.name, member)))
            # Only a workbook says what its serial dates count from.
            system = file.mapping.date_system or (sheet.date_system if sheet.name else None)
            dated = file.with_settings(date_system=system)
            data = DataSheet(dated, sheet, header, label, names=names)
            data.keep_chosen_rows()
            yield data
            units_so_far += header.units_in_use
        elif sheet.name and not sheet.is_hidden and _opens_with_data(sheet) and found:
            raise Unreadable(f"The sheet {quoted(sheet.name)} has rows but no header. Give it one. {SHEETS_ADVICE}")
        else:
            passed_over.append(sheet)
    is_other_page = own_name.endswith(WEB_SUFFIXES) and not any(map(_has_figures, passed_over))
    if not found and not own_name.endswith(".txt") and not is_other_page:
        raise _no_header(matcher, passed_over)
    for sheet in passed_over:
        cause = "is hidden" if sheet.is_hidden else "has no header of this table"
        what = f"The sheet {quoted(sheet.name)}" if sheet.name else "This file"
        account.findings.append(Finding("warning", "sheet_left_out", f"{what} {cause}, and is not read.", own_label))


def _opened(file: SourceFile, matcher: HeaderMatcher, *, is_page: bool) -> Iterator[Sheet]:
    """A web page without a table, such as an export's cover, is one empty sheet."""
    try:
        yield from file.sheets(matcher.score)
    except NoTable:
        if not is_page:
            raise
        yield sheet_of_rows(lambda: iter(()), "")


def _has_figures(sheet: Sheet) -> bool:
    return any(re.fullmatch(r"-?\d[\d,.]*", cell.strip()) for _, cells in sheet.head for cell in cells)


def _is_lone(sheet: Sheet, matcher: HeaderMatcher) -> bool:
    """One known name makes a header where there is no other sheet to be the table, or no other name to expect."""
    return sheet.name is None or len(matcher.mapping.constants) > 0


def _opens_with_data(sheet: Sheet) -> bool:
    """As when a long table runs on into the next sheet."""
    first = next((cells for _, cells in sheet.head if "".join(cells).strip()), [])
    return sum(bool(re.match(r"-?\d", cell)) for cell in first) > 1


def _require_known_names(matcher: HeaderMatcher) -> None:
    mapping = matcher.mapping
    if unknown := sorted({*mapping.columns, *mapping.constants, *mapping.units} - set(matcher.columns)):
        message = f"Its [[source]] names {', '.join(unknown)}, but the columns are {', '.join(matcher.columns)}."
        raise Unreadable(message, code="bad_setting")


def _no_header(matcher: HeaderMatcher, sheets: list[Sheet]) -> Unreadable:
    rows = [(line, cells) for sheet in sheets for line, cells in sheet.head if "".join(cells).strip()]
    line, cells = max(rows, key=lambda row: matcher.score(row[1]), default=(None, []))
    wanted = ", ".join(name for name, column in matcher.columns.items() if not column.optional)
    return Unreadable(
        f"No header with the columns {wanted} was found; the nearest is {quoted(', '.join(cells), 200)}. "
        "Rename the columns, or say which they are in a [[source]], as columns = { … }.",
        line,
        "missing_column",
    )
