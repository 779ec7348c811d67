"""A pass over an xlsx file's XML, in bounded memory, before the workbook reader holds whole sheets.

It enforces the limits, and finds what the reader does not tell: the date system, errors such as #DIV/0!, and formulas
that were saved without a result.
"""

import io
import re
import shutil
import zipfile
from collections.abc import Iterator
from pathlib import Path
from typing import IO, NamedTuple
from xml.etree import ElementTree

from dagster_project.tabular.formats.sheet import require_cells, require_columns
from dagster_project.tabular.problems import MAX_UNPACKED_BYTES, MIB, LongCell, OverLimit
from dagster_project.tabular.values.words import NO_RESULT

# The text to show for a cell, by row and column from 1.
Marks = dict[tuple[int, int], str]

FILLED_CELL = re.compile(rb""" r=["']([A-Za-z]+)(\d+)["'][^>]*(?<!/)>""")
DIMENSION = re.compile(rb"""<(?:\w+:)?dimension(?: ref=["']([^"']*)["'])?[^>]*>(?:</(?:\w+:)?dimension>)?""")
SIGNS_OF_MARKS = (b't="e"', b"t='e'", b"<f>", b"<f ", b":f>", b":f ")


class Scan(NamedTuple):
    marks: dict[str, Marks]
    date_system: int = 1900
    has_bad_dimension: bool = False


def scan(path: Path) -> Scan:
    with zipfile.ZipFile(path) as archive:
        # Reading a member stops at its stated size, so the sizes can be trusted.
        if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
            raise OverLimit("The workbook's unpacked size", f"{MAX_UNPACKED_BYTES // MIB} MiB; save it as CSV")
        suspects = [name for name in archive.namelist() if name.endswith(".xml") and _screen(archive, name)]
        book = _attributes(archive, "xl/workbook.xml")
        links = {
            link["Id"]: link["Target"] for link in _attributes(archive, "xl/_rels/workbook.xml.rels") if "Id" in link
        }
        marks = {}
        for sheet in (each for each in book if "sheetId" in each and "id" in each):
            if (part := "xl/" + links[sheet["id"]].removeprefix("/xl/")) in suspects:
                with archive.open(part) as stream:
                    marks[sheet["name"]] = _marks(stream, is_uncalculated=_is_set(book, "fullCalcOnLoad"))
        return Scan(marks, 1904 if _is_set(book, "date1904") else 1900, _has_bad_dimension(archive))


def without_dimensions(path: Path) -> io.BytesIO:
    """A copy for the workbook reader, which needs no sheet's stated size but refuses an impossible one."""
    saved = io.BytesIO()
    with zipfile.ZipFile(path) as archive, zipfile.ZipFile(saved, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as copy:
        for name in dict.fromkeys(archive.namelist()):
            with archive.open(name) as part, copy.open(name, "w") as own:
                own.write(DIMENSION.sub(b"", part.read(MIB), count=1) if "worksheets/" in name else b"")
                shutil.copyfileobj(part, own)
    saved.seek(0)
    return saved


def _has_bad_dimension(archive: zipfile.ZipFile) -> bool:
    """Any but the plain kind, which starts at A1."""
    for name in (name for name in archive.namelist() if "worksheets/" in name):
        with archive.open(name) as part:
            stated = DIMENSION.search(part.read(MIB >> 4))
        if stated and not re.fullmatch(rb"A1(:[A-Z]{1,2}[1-9]\d{0,5})?", stated[1] or b""):
            return True
    return False


def _attributes(archive: zipfile.ZipFile, name: str) -> list[dict[str, str]]:
    with archive.open(name) as stream:
        root = ElementTree.fromstring(stream.read(8 * MIB))
    return [{local_name(key): value for key, value in element.items()} for element in root.iter()]


def _is_set(elements: list[dict[str, str]], flag: str) -> bool:
    return any(element.get(flag) in ("1", "true") for element in elements)


def local_name(name: str) -> str:
    return name.rpartition("}")[2]


def _screen(archive: zipfile.ZipFile, name: str) -> bool:
    """Hold a part to the limits. Returns whether it may have a formula or an error, and so needs parsing."""
    rows = columns = 0
    is_suspect = False
    for xml in _chunks(archive, name):
        is_suspect = is_suspect or any(sign in xml for sign in SIGNS_OF_MARKS)
        if "worksheets/" in name and (cells := FILLED_CELL.findall(xml)):
            letters, numbers = (set(part) for part in zip(*cells, strict=True))
            rows = max(rows, *map(int, numbers))
            columns = max(columns, *(_column_number(each.decode()) for each in letters))
            require_columns(columns)
            require_cells(rows * columns)
    return is_suspect


def _marks(stream: IO[bytes], *, is_uncalculated: bool) -> Marks:
    marks: Marks = {}
    line = 0
    for _, row in ElementTree.iterparse(stream):
        if local_name(row.tag) != "row":
            continue
        # A row or a cell that does not say where it is follows the one before.
        line, column = int(row.get("r", line + 1)), 0
        for cell in row:
            column = _column_number(cell.get("r", "").rstrip("0123456789")) or column + 1
            if shown := _mark(cell, is_uncalculated):
                marks[line, column] = shown
        row.clear()
    return marks


def _mark(cell: ElementTree.Element, is_uncalculated: bool) -> str | None:
    parts = {local_name(part.tag): part.text or "" for part in cell}
    value = parts.get("v", "")
    if cell.get("t") == "e":
        return value or "#VALUE!"
    # A library writes 0 for each formula, and asks the spreadsheet to calculate them all when it opens the file.
    is_placeholder = is_uncalculated and value in ("", "0", "0.0")
    is_missing = not value and cell.get("t") != "str"
    return NO_RESULT if "f" in parts and "is" not in parts and (is_placeholder or is_missing) else None


def _chunks(archive: zipfile.ZipFile, name: str) -> Iterator[bytes]:
    """The part, cut between tags."""
    rest = b""
    with archive.open(name) as stream:
        while chunk := stream.read(MIB):
            if len(chunk) == MIB and b"<" not in chunk:
                raise LongCell(None)
            rest += chunk
            end = max(0, rest.rfind(b"<"))
            yield rest[:end]
            rest = rest[end:]
    yield rest


def _column_number(letters: str) -> int:
    return sum((ord(letter) - ord("A") + 1) * 26**place for place, letter in enumerate(reversed(letters.upper()[:8])))
