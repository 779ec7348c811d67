"""Ids, text, choices and flags, and the words that stand for no value."""

import re
import unicodedata
from collections.abc import Callable, Mapping

from dagster_project.core.synonyms import choice_gist
from dagster_project.core.units import fold
from dagster_project.tabular.problems import BadForm, BadValue

DASHES = re.compile(r"[-–—―−_/\\]*")
ABSENT_WORDS = {
    "na",
    "n/a",
    "n.a.",
    "nan",
    "nat",
    "null",
    "none",
    "\\n",
    "无",
    "空",
    "缺",
    "缺失",
    "缺数",
    "暂无",
}
SURE_TOTAL = (
    r"(?:本[页月年]|全[年月]|总)?(?:合\s*计|总\s*计|小\s*计|汇\s*总|累\s*计)(?:[(（][^,()（）]*[)）])?"
    r"|平均值?|最[大小]值"
)
# These may also be somebody's id or name.
POSSIBLE_TOTAL = r"(?i:(?:grand |sub-?)?totals?|sum)"
TOTAL = f"{SURE_TOTAL}|{POSSIBLE_TOTAL}"
SUM_LABELS = ("合计", "小计", "总计")
NO_RESULT = "(a formula without a result)"
SPREADSHEET_ERROR = re.compile(
    rf"#N/A|#[A-Z/0_]+[!?]|#GETTING_DATA|#{{3,}}|Err:5\d\d|{re.escape(NO_RESULT)}", re.IGNORECASE
)
WHOLE_NUMBER = re.compile(r"([+-]?(?:\d{1,9}|\d{1,3}(?:,\d{3}){1,2}))(?:\.0*)?\s*(?:年度?|月|分钟|位|min)?")
FLAGS = {
    **dict.fromkeys(("true", "yes", "y", "t", "1", "是", "√"), True),
    **dict.fromkeys(("false", "no", "n", "f", "0", "否", "×"), False),
}


def clean(text: str) -> str:
    """Half-width, trimmed, and without the `="…"` or apostrophe that keeps Excel from converting a cell."""
    if not text.isascii():
        text = re.sub("[\u200b-\u200f\ufeff]", "", unicodedata.normalize("NFKC", text))
    text = text.replace("\x00", "").strip()
    return text[2:-1].strip() if text.startswith('="') and text.endswith('"') else text.removeprefix("'")


def is_absent(text: str) -> bool:
    return bool(DASHES.fullmatch(text)) or text.lower() in ABSENT_WORDS


def parse_text(text: str) -> str | None:
    text = unicodedata.normalize("NFC", text).replace("\x00", "").strip()
    if SPREADSHEET_ERROR.fullmatch(text):
        raise BadValue("is a spreadsheet's error")
    if text in SUM_LABELS:
        raise BadValue("is the label of a total, not an id")
    return None if DASHES.fullmatch(text) else text


def parse_id(text: str) -> str | None:
    text = clean(text)
    # These two may well be somebody's id.
    if is_absent(text) and text.lower() not in ("na", "none"):
        return None
    if re.fullmatch(r"\d(\.\d+[eE]\+?|[eE]\+)\d+", text):
        raise BadForm(
            "is an id that Excel has turned into a number, losing digits. Export it again, with the column as text"
        )
    if re.fullmatch(rf"(?:{SURE_TOTAL}):?", text):
        raise BadValue("is the label of a total, not an id")
    if re.search(r"[\x00-\x1f\x7f]", text):
        raise BadValue("has a line break or another control character in it")
    if SPREADSHEET_ERROR.fullmatch(text):
        raise BadValue("is a spreadsheet's error, not an id")
    return text


def choice_parser(choices: Mapping[str, tuple[str, ...]]) -> Callable[[str], str | None]:
    def plain(word: str) -> str:
        return re.sub("[_-]", "", fold(word))

    meanings = {plain(word): value for value, words in choices.items() for word in words}
    meanings |= {plain(value): value for value in choices}

    def parse(text: str) -> str | None:
        text = clean(text)
        meaning = meanings.get(plain(text)) or meanings.get(choice_gist(plain(text)))
        if meaning is None and not is_absent(text):
            raise BadValue(f"is not one of {', '.join(choices)}")
        return meaning

    return parse


def parse_flag(text: str) -> bool | None:
    text = clean(text).lower()
    if text not in FLAGS and not is_absent(text):
        raise BadValue("is not yes or no (true, false, 是, 否, 1, 0)")
    return FLAGS.get(text)
