"""What the rows above a header say of the whole table, as in `编号：007`, or `日期` with a date in the next cell."""

import re
import unicodedata
from collections.abc import Iterable
from itertools import pairwise

_PAIR = re.compile(r"([^\s:,;()]+)\s*:\s*([^\s,;()]+(?:\s*[~至到]\s*\S+|\s+-\s+\S+)?)")


def caption_pairs(rows: Iterable[list[str]]) -> list[tuple[str, str]]:
    """Each label and its value. Any two neighbouring cells may be such a pair."""
    pairs = []
    for row in rows:
        cells = [unicodedata.normalize("NFKC", cell).strip() for cell in row if cell.strip() and len(cell) < 500]
        pairs += [pair for cell in cells for pair in _PAIR.findall(cell)]
        pairs += [(label.rstrip(":"), value) for label, value in pairwise(cells) if not _PAIR.search(label)]
    return pairs
