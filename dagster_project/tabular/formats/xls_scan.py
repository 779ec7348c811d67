"""The formulas of an xls file that a library saved without calculating them."""

import io
import struct

from xlrd.compdoc import CompDoc

BOF, FORMULA, RECALC_ID = 0x0809, 0x0006, 0x01C1
WORKSHEET = b"\x10\x00"
# What libraries write for a result: the number 0, or an empty text.
PLACEHOLDERS = (bytes(8), b"\x03\x00\x00\x00\x00\x00\xff\xff")


def uncalculated_cells(content: bytes) -> list[list[tuple[int, int]]]:
    """For each worksheet, their rows and columns from 1. None if any formula has a result, or Excel saved the file."""
    stream = CompDoc(content, logfile=io.StringIO()).get_named_stream("Workbook") or b""
    sheets: list[list[tuple[int, int]]] = []
    at = 0
    while at + 4 <= len(stream):
        kind, size = struct.unpack_from("<HH", stream, at)
        if kind == RECALC_ID or (kind == FORMULA and stream[at + 10 : at + 18] not in PLACEHOLDERS):
            return []
        if kind == BOF and stream[at + 6 : at + 8] == WORKSHEET:
            sheets.append([])
        elif kind == FORMULA and sheets:
            row, column = struct.unpack_from("<HH", stream, at + 4)
            sheets[-1].append((row + 1, column + 1))
        at += 4 + size
    return sheets
