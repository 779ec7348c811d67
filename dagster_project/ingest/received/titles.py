"""What the words around the figures say: whose statement it is, its month, the side, and what is no line at all."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from contextlib import suppress
from datetime import date
from itertools import pairwise

from dagster_project.core.units import fold
from dagster_project.ingest.received.model import PURCHASE, SALE
from dagster_project.tabular.problems import BadValue
from dagster_project.tabular.values.times import parse_month
from dagster_project.tabular.values.words import TOTAL

Rows = Sequence[Sequence[str]]

_WHO = (
    r"(?:市场主体|经营主体|市场成员|主体|用户|企业|客户|售电公司|发电企业|交易主体|结算主体|结算对象)"
    r"(?:编号|编码|代码|名称|全称|id)?|户名|户号|单位名称|公司名称|电厂名称|场站名称|结算单元(?:名称)?"
    r"|participant(?:[ _](?:id|name))?"
)
_CUSTOMER = r"(?:用户|客户)(?:编号|编码|名称)|户名|户号|participant[ _]id"
_WHEN = r"(?:结算|电费|账单)?(?:月份|年月|周期|期间)|结算月度?|结算期|账期|(?:settlement |billing )?(?:month|period)"
_MONTH = r"(?<!\d)(20\d\d)\s*[-/.年]\s*(\d\d?)(?!\d)"
# A title may also give the day on which it was printed.
_BARE_MONTH = rf"{_MONTH}(?!\s*(?:月\s*\d+\s*日|[-/.]\d))"

NUMERALS = "[一二三四五六七八九十]+"
NUMBERING = re.compile(rf"{NUMERALS}[、.]|\({NUMERALS}\)|\(\d+\)|\d+(?:\.\d+)+\.?|\d+[.、)]|0\d+(?![\d月])")
_SIDES = {
    PURCHASE: "(?:购电|购入|购买|买入|批发)侧|批发市场|purchaseside|wholesaleside",
    SALE: "(?<!购)(?:售电|售出|销售|卖出|零售)侧|零售市场|sales?side|retailside",
}
# Unlike 零售市场, these are never a subject's own name.
_SIDE = r"(?<!购)(?:购电|购入|购买|买入|批发|售电|售出|销售|卖出|零售)侧|(?:purchase|wholesale|sales?|retail)side"
# These name a side only where they stand alone, as a sheet's name or a block's heading.
_BARE_SIDES = {PURCHASE: "(?:购电|批发)(?:部分|结算)?", SALE: "(?:售电|零售)(?:部分|结算)?"}
_MARGIN = r"(?:售电公司|本[月期]|购售电?)*(?:价差|差价|净)?(?:收益|毛利润?|利润)|购售电?(?:价差|差额)(?:电费)?|净额"
_TOTAL = re.compile(
    rf"(?:.*(?:{TOTAL})(?:金额|电费|费用)?|{_MARGIN}|(?:{_SIDE})(?:结算|总)?(?:电费|费用|金额|收入|支出)?)(?:\(.*\))?:?"
    r"|total.*|本[月期]应[付收缴].*|应[付收]总.*"
)
_FOOTNOTE = re.compile(
    r"(备注|注|说明|制表人?|编制人?|审核人?|复核人?|批准人?|打印时间|导出时间|notes?)\s*[:：]"
    r"|.{0,4}大写|.*(盖章|签章|签字)|第\s*\d+\s*页|page \d",
    re.IGNORECASE,
)


def is_total(name: str) -> bool:
    """A side's name beside an amount is its total, and a retailer's margin is that of the two sides."""
    return any(_TOTAL.fullmatch(_unnumbered(wording)) for wording in (name, *name.splitlines()[:1]))


def mark_of(code: str, name: str) -> str:
    """The number that a row's name starts with, or else its code."""
    number = NUMBERING.match(fold(name))
    return number[0] if number else fold(code)


def is_part(name: str) -> bool:
    return _unnumbered(name).lstrip("(").startswith(("其中", "ofwhich"))


def is_footnote(text: str) -> bool:
    return bool(_FOOTNOTE.match(text))


def is_detail_title(text: str) -> bool:
    return bool(re.search(r"(明细表?|details?)(\(.*\))?$|^附[表件]", fold(text)))


def is_for_earlier_month(name: str) -> bool:
    return bool(re.search("环境|绿证|溢价|退补|清算", name))


def side_in(text: str) -> str | None:
    """The side that a text names, if it names just one."""
    text = _unnumbered(text).strip("【】[]():")
    named = [side for side in _SIDES if re.search(_SIDES[side], text) or re.fullmatch(_BARE_SIDES[side], text)]
    return named[0] if len(named) == 1 else None


def is_side(text: str) -> bool:
    return bool(re.fullmatch(_SIDE, _unnumbered(text)))


def side_opening(cell: str, *, is_subject: bool) -> str | None:
    """A cell of a column of sides, or a block's first row."""
    words = _SIDE if is_subject else f"{_SIDE}|[购售]电|(?:批发|零售)(?:市场)?"
    return side_in(cell) if re.fullmatch(rf"(?:{words})(?:\(.*\))?", _unnumbered(cell)) else None


def side_in_subject(name: str) -> str | None:
    return side_in(name) if re.search(_SIDE, fold(name)) else None


def side_in_title(cells: Sequence[str]) -> str | None:
    """A row that has nothing else in it, though a merged cell may repeat it and a unit may stand beside it."""
    texts = dict.fromkeys(cell for cell in map(fold, cells) if cell.strip("-—/") and "单位" not in cell)
    words = [text for text in texts if not re.fullmatch(rf"\(?{NUMERALS}\W?", text)]
    return side_in(words[0]) if len(words) == 1 else None


def without_side(folded: str) -> str:
    return re.sub(_SIDE, "", folded) or folded


def _unnumbered(text: str) -> str:
    number = NUMBERING.match(text := fold(text))
    return text[number.end() :] if number else text


def participant_in(rows: Rows) -> str | None:
    """Each id or name that a label introduces, one to a line."""
    # On a customer's statement, 售电公司 is the issuer, so the customer comes first.
    return "\n".join(dict.fromkeys([*_labelled(rows, _CUSTOMER), *_labelled(rows, _WHO)])) or None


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
