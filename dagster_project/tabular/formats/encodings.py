"""Text files as blocks of whole lines, and the choice between UTF-8 and GB18030."""

import codecs
import io
import re
from collections.abc import Iterator
from pathlib import Path
from typing import BinaryIO

from dagster_project.tabular.problems import MAX_LINE_BYTES, MIB, OverLimit, Unreadable

BLOCK_BYTES = 8 * MIB
HOW_TO_MEND = 'Save it as UTF-8, or name its encoding in a [[source]], as in encoding = "gb18030".'


class TextFile:
    """GB18030 is not recoded: its characters never contain a delimiter, a quote or a line end."""

    def __init__(self, path: Path, encoding: str | None) -> None:
        self.path = path
        with path.open("rb") as stream:
            start = stream.read(1024)
        named = _marked_encoding(start) or (codecs.lookup(encoding).name if encoding else None)
        self.recoded_from = named if named not in (None, "utf-8", "gb18030") else None
        self.encoding = "utf-8" if self.recoded_from else named

    def blocks(self, size: int | None = None) -> Iterator[bytes]:
        rest = b""
        for index, chunk in enumerate(self._chunks(size or BLOCK_BYTES)):
            chunk = rest + (chunk if index else chunk.removeprefix(codecs.BOM_UTF8).removeprefix(b"\x841\x953"))
            # A final CR may be half of a CRLF.
            end = (chunk.rfind(b"\n") if b"\n" in chunk else chunk.rfind(b"\r", 0, -1)) + 1
            rest = chunk[end:]
            if end:
                yield chunk[:end]
            if len(rest) > MAX_LINE_BYTES:
                raise OverLimit("The length of a line", f"{MAX_LINE_BYTES // MIB} MiB")
        if rest := rest.rstrip(b"\x1a"):
            yield rest

    def _chunks(self, size: int) -> Iterator[bytes]:
        decoder = codecs.getincrementaldecoder(self.recoded_from)() if self.recoded_from else None
        with self.path.open("rb") as stream:
            try:
                while chunk := _read_to_a_line_end(stream, size):
                    yield decoder.decode(chunk).encode() if decoder else chunk
                if decoder:
                    decoder.decode(b"", final=True)
            except UnicodeError:
                raise Unreadable(f"The file is cut short, or not {self.recoded_from}. {HOW_TO_MEND}") from None

    def encoding_of(self, block: bytes) -> str:
        """The first block that is not ASCII decides for the file."""
        if self.encoding is None and not block.isascii():
            self.encoding = _guess(block)
        return self.encoding or "utf-8"

    def decode(self, block: bytes, first_line: int) -> str:
        encoding = self.encoding_of(block)
        try:
            return block.decode(encoding)
        except UnicodeDecodeError as error:
            line = first_line + block.count(b"\n", 0, error.start)
            raise Unreadable(
                f"This line is not in {encoding.upper()}, which the file is read as. {HOW_TO_MEND}", line
            ) from None


def _read_to_a_line_end(stream: BinaryIO, size: int) -> bytes:
    """If one comes soon after `size` bytes. A chunk that ends there is a block without being copied."""
    start = stream.tell()
    stream.seek(start + size)
    size += len(stream.readline(io.DEFAULT_BUFFER_SIZE))
    stream.seek(start)
    return stream.read(size)


def decoded(content: bytes, encoding: str | None) -> str:
    """A whole document."""
    encoding = _marked_encoding(content[:1024]) or encoding or _guess(content)
    try:
        return content.decode(encoding).removeprefix("\ufeff")
    except UnicodeError:
        raise Unreadable(f"The file is cut short, or not {encoding}. {HOW_TO_MEND}") from None


def first_characters(start: bytes) -> str:
    """Enough of a text to tell its format by: what is ASCII in it is right."""
    return start.decode(_marked_encoding(start) or "utf-8", "replace").lstrip("\ufeff \t\r\n")


def _marked_encoding(start: bytes) -> str | None:
    if start.startswith(codecs.BOM_UTF8):
        return "utf-8"
    if start.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if start.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    even, odd = start[0::2].count(0), start[1::2].count(0)
    if abs(even - odd) > len(start) / 5:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _guess(block: bytes) -> str:
    as_utf8 = block.decode("utf-8", "replace")
    if "\ufffd" not in as_utf8 or block.count("\ufffd".encode()) == as_utf8.count("\ufffd"):
        # A few hanzi in GB18030, such as 示, also pass as UTF-8: as phonetic signs or Hebrew, which no user means.
        odd = re.search("[\u0250-\u02ff\u0500-\u07ff]", as_utf8) and not re.search("[\u0800-\U0010ffff]", as_utf8)
        return "gb18030" if odd else "utf-8"
    # UTF-8 with a stray byte would often decode as GB18030, into nonsense.
    sample = re.sub("[\x00-\x7f]+", "", as_utf8[:MIB])
    return "utf-8" if len(re.findall("[\u4e00-\u9fff]", sample)) > sample.count("\ufffd") else "gb18030"
