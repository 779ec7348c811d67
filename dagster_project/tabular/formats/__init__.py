"""File formats, told apart by content: an export called `.xls` is often plain text."""

import zipfile
from collections.abc import Callable, Iterator
from pathlib import Path

from dagster_project.core.reading_settings import SourceMapping
from dagster_project.tabular.formats import encodings, markup, parquet, text, workbook
from dagster_project.tabular.formats.sheet import Sheet
from dagster_project.tabular.problems import MAX_FILE_BYTES, OverLimit, Unreadable


def open_sheets(path: Path, mapping: SourceMapping, header_score: Callable[[list[str]], int]) -> Iterator[Sheet]:
    """`header_score` says how much a row looks like the header, which decides a text file's delimiter."""
    start = _first_bytes(path)
    opening = encodings.first_characters(start)
    if path.suffix.lower() == ".zip" and not zipfile.is_zipfile(path):
        raise Unreadable("This is not a readable ZIP archive; it may be cut short. Export it again.")
    if start.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        yield from workbook.sheets(path, mapping.sheets)
    elif start.startswith(b"PAR1") or path.suffix.lower() == ".parquet":
        yield parquet.sheet(path)
    elif (is_mime := bool(markup.MIME.match(opening))) or markup.MARKUP.match(opening):
        yield from markup.sheets(path, mapping, is_mime=is_mime)
    else:
        yield text.sheet(path, mapping.encoding, header_score)


def _first_bytes(path: Path) -> bytes:
    if not path.is_file():
        raise Unreadable("This is not an ordinary file, or is a link to one that is gone.")
    if path.stat().st_size > MAX_FILE_BYTES:
        raise OverLimit("The file's size", f"{MAX_FILE_BYTES >> 30} GiB")
    try:
        with path.open("rb") as stream:
            start = stream.read(1024)
    except PermissionError as error:
        raise Unreadable(f"The file cannot be opened: {error.strerror}.") from None
    if not start:
        raise Unreadable("The file is empty, without even a header. Export it again, or remove it.")
    return start
