"""Whose statement it is, and for which month, from the cells above its header."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from contextlib import suppress
from datetime import date
from itertools import pairwise

from dagster_project.tabular.problems import BadValue
from dagster_project.tabular.values.times import parse_month

Rows = Sequence[Sequence[str]]

_WHO = (
    r"(?:市场主体|经营主体|市场成员|主体|用户|企业|客户|售电公司|发电企业)(?:编号|编码|代码|名称|id)?|户名|户号|单位名称"
    r"|participant(?:[ _](?:id|name))?"
)
_WHEN = r"(?:结算|电费|账单)?(?:月份|年月|周期|期间)|(?:settlement |billing )?(?:month|period)"
_MONTH = r"(?<!\d)(20\d\d)\s*[-/.年]\s*(\d\d?)(?!\d)"
# A title may also give the day on which it was printed.
_BARE_MONTH = rf"{_MONTH}(?!\s*(?:月\s*\d+\s*日|[-/.]\d))"


def participant_in(rows: Rows) -> str | None:
    """Each id or name that a label introduces, one to a line."""
    return "\n".join(_labelled(rows, _WHO)) or None


def labelled_month(rows: Rows) -> date | None:
    values = list(_labelled(rows, _WHEN))
    return _first_month([*values, *("-".join(found) for text in values for found in re.findall(_MONTH, text))])


def month_in(rows: Rows) -> date | None:
    bare = ["-".join(found) for row in rows for cell in row for found in re.findall(_BARE_MONTH, _narrow(cell))]
    return labelled_month(rows) or _first_month(bare)


def _first_month(texts: list[str]) -> date | None:
    for text in texts:
        with suppress(BadValue):
            if month := parse_month(text):
                return month
    return None


def _labelled(rows: Rows, label: str) -> Iterator[str]:
    """The value follows the label's colon, or is in the next cell. One cell may hold several such pairs."""
    alone = re.compile(rf"(?:{label})(?:[\s/]+(?:{label}))?\s*:?", re.IGNORECASE)
    inline = re.compile(rf"(?:^|\s)(?:{label})\s*:\s*(\S.*?)(?=\s{{2,}}|\s[^\s:]+:|$)", re.IGNORECASE | re.MULTILINE)
    for row in rows:
        cells = [cell.strip() for cell in row if cell.strip()]
        for cell, following in pairwise([*cells, ""]):
            yield from [following] if following and alone.fullmatch(_narrow(cell)) else inline.findall(_narrow(cell))


def _narrow(text: str) -> str:
    return unicodedata.normalize("NFKC", text)
