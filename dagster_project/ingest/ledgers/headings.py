"""Which column of a table a ledger's heading names."""

import re
from collections.abc import Callable
from functools import cache, lru_cache

from dagster_project.core.reading_settings import SourceMapping
from dagster_project.core.units import UNIT_OF_TYPE, find_unit, split_unit
from dagster_project.ingest.ledgers.habits import habits, ledger_columns, patterns, says
from dagster_project.ingest.schema import input_tables
from dagster_project.tabular.headers import LOOSE_RANK, HeaderMatcher
from dagster_project.tabular.problems import BadValue
from dagster_project.tabular.values.words import choice_parser

PATTERN_RANK = 2 * LOOSE_RANK
# These tell people apart, whatever a declaration takes the same word for.
_IDENTITIES = ("name", "account_number")


@lru_cache(maxsize=1 << 14)
def column_named(table: str, heading: str) -> tuple[str, int] | None:
    """The column, and a rank that is lower for a surer match."""
    stem, note = split_unit(heading[:200])
    unit = find_unit(note)
    words = stem if unit else stem + note
    # A word in brackets, as in 分成比例(用户), may make it another column than the one before them.
    is_qualified = bool(note and not unit and not note.isascii())
    declared = _matcher(table).match(heading)
    for rank, (name, pattern) in enumerate(patterns(table)):
        if (name in _IDENTITIES or not declared or is_qualified) and pattern.search(words):
            expected = UNIT_OF_TYPE.get(ledger_columns(table)[name].type)
            if not (unit and expected and unit.dimension != expected.dimension):
                return name, PATTERN_RANK + rank
    # A bare 编号 is as often the row's number.
    return None if stem == "编号" else declared


def is_known(heading: str, *, exactly: bool = False) -> bool:
    matches = (column_named(table, heading) for table in input_tables())
    return bool(heading) and any(match and not (exactly and match[1] >= PATTERN_RANK) for match in matches)


def is_figure(heading: str) -> bool:
    """Whether it names a number of some table."""
    matches = ((table, column_named(table, heading)) for table in input_tables())
    return any(match and ledger_columns(table)[match[0]].is_numeric for table, match in matches)


def is_vague(heading: str) -> bool:
    return says("vague", split_unit(heading)[0] or split_unit(heading)[1])


def choice_meant(table: str, column: str, cell: str) -> str | None:
    """By a declared word, the same without the period of trading, or a pattern."""
    choices = ledger_columns(table)[column].choices
    for word in (cell, re.sub("年度|月度|月内|多月|季度|多年|中长期", "", cell)):
        try:
            if meant := _choice_parser(table, column)(word):
                return meant
        except BadValue:
            continue
    loose = habits(table).choices.get(column, {})
    return next((value for value, pattern in loose.items() if value in choices and re.search(pattern, cell)), None)


def choices_within(table: str, column: str, text: str) -> set[str]:
    """The choices that a longer text, such as a title, has a word of. A word inside a longer one does not count."""
    choices = ledger_columns(table)[column].choices
    words = {word: value for value, own in choices.items() for word in own if len(word) > 1 and word in text}
    return {value for word, value in words.items() if not any(word != other and word in other for other in words)}


@cache
def _matcher(table: str) -> HeaderMatcher:
    return HeaderMatcher(list(ledger_columns(table).values()), SourceMapping(files=""))


@cache
def _choice_parser(table: str, column: str) -> Callable[[str], str | None]:
    return choice_parser(ledger_columns(table)[column].choices)
