"""A pass over an xlsx file's XML, in bounded memory, before the workbook reader holds whole sheets.

It enforces the limits, and finds the cells that the reader would give as empty though they are not: errors such as
#DIV/0!, and formulas that were saved without a result.
"""

import re
import zipfile
from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree

from dagster_project.tabular.formats.sheet import require_columns
from dagster_project.tabular.problems import MAX_SHEET_CELLS, MAX_UNPACKED_BYTES, MIB, LongCell, OverLimit

Marks = dict[tuple[int, int], str]

FILLED_CELL = re.compile(rb""" r=["']([A-Za-z]+)(\d+)["'][^>]*(?<!/)>""")
ERROR_CELL = re.compile(rb'<c r="([A-Z]+)(\d+)"[^>]* t="e"[^>]*>(?:<f[^>]*/>|<f[^>]*>[^<]*</f>)?<v>([^<]*)')
BARE_FORMULA = re.compile(rb'<c r="([A-Z]+)(\d+)"(?![^>]*t="str")[^>]*><f[^>]*>[^<]*</f>(?:<v ?/>|<v></v>)?</c>()')


def scan(path: Path) -> dict[str, Marks]:
    """By sheet, the text to show for such cells, by row and column from 1."""
    with zipfile.ZipFile(path) as archive:
        # Reading a member stops at its stated size, so the sizes can be trusted.
        if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
            raise OverLimit("The workbook's unpacked size", f"{MAX_UNPACKED_BYTES // MIB} MiB; save it as CSV")
        marks = {name: _scan_part(archive, name) for name in archive.namelist() if name.endswith(".xml")}
        return {sheet: marks.get(part, {}) for sheet, part in _sheet_parts(archive).items()}


def _sheet_parts(archive: zipfile.ZipFile) -> dict[str, str]:
    def elements(name: str) -> list[dict[str, str]]:
        with archive.open(name) as stream:
            root = ElementTree.fromstring(stream.read(8 * MIB))
        return [{key.rpartition("}")[2]: value for key, value in element.items()} for element in root.iter()]

    targets = {link["Id"]: link["Target"] for link in elements("xl/_rels/workbook.xml.rels") if "Id" in link}
    sheets = [sheet for sheet in elements("xl/workbook.xml") if "sheetId" in sheet and "id" in sheet]
    return {sheet["name"]: "xl/" + targets[sheet["id"]].removeprefix("/xl/") for sheet in sheets}


def _scan_part(archive: zipfile.ZipFile, name: str) -> Marks:
    marks: Marks = {}
    rows = columns = 0
    for xml in _pieces(archive, name):
        if "worksheets/" in name and (cells := FILLED_CELL.findall(xml)):
            letters, numbers = (set(part) for part in zip(*cells, strict=True))
            rows, columns = max(rows, *map(int, numbers)), max(columns, *map(_column_number, letters))
            require_columns(columns)
            require_cells(rows * columns)
            found = ERROR_CELL.findall(xml) if b't="e"' in xml else []
            for letter, row, shown in found + (BARE_FORMULA.findall(xml) if b"</f>" in xml else []):
                marks[int(row), _column_number(letter)] = shown.decode() or "(a formula without a result)"
    return marks


def require_cells(count: int) -> None:
    if count > MAX_SHEET_CELLS:
        raise OverLimit("A sheet's rows times its columns", f"{MAX_SHEET_CELLS:,}; save it as CSV")


def _pieces(archive: zipfile.ZipFile, name: str) -> Iterator[bytes]:
    rest = b""
    with archive.open(name) as stream:
        while chunk := stream.read(MIB):
            if len(chunk) == MIB and b"<" not in chunk:
                raise LongCell(None)
            rest += chunk
            end = rest.rfind(b"</c>") + 4 if b"</c>" in rest else max(0, rest.rfind(b"<"))
            yield rest[:end]
            rest = rest[end:]
    yield rest


def _column_number(letters: bytes) -> int:
    return sum((letter - ord("A") + 1) * 26**place for place, letter in enumerate(reversed(letters.upper()[:8])))
