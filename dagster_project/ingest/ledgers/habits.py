"""`habits.yml`, and the columns that a ledger may have for each table."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cache
from pathlib import Path
from typing import Any

from dagster_project.core.rulebooks import load_yaml
from dagster_project.ingest.monthly_readings.period_columns import with_period_columns
from dagster_project.ingest.schema import InputTable, declared_column, input_tables
from dagster_project.tabular.declaration import InputColumn

READINGS = "monthly_readings"
# The code of a finding that asks about a ledger.
QUESTION = "ledger_question"
# The volume of a row that covers several months, unless its heading says that it is each month's.
TOTAL = InputColumn("total_mwh", "mwh", optional=True)
# What else shows that a sheet holds readings. Their own reader makes sense of these.
_OF_READINGS = (
    InputColumn("participant_id", "id"),
    InputColumn("register", "number", aliases=("本次示数", "本月示数", "止码", "期末示数", "本期示数")),
    InputColumn("multiplier", "number", aliases=("倍率", "综合倍率")),
)


@dataclass(frozen=True)
class Habits:
    """Of one table. `habits.yml` describes the fields."""

    table: InputTable
    titles: str = ""
    unless: str = ""
    needs: list[list[str]] = field(default_factory=list)
    volume: str = ""
    family: str = ""
    extras: list[str] = field(default_factory=list)
    columns: Mapping[str, list[str]] = field(default_factory=dict)
    choices: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    choices_across: list[str] = field(default_factory=list)
    terms: str = ""

    def is_titled(self, text: str) -> bool:
        words = filter(None, (self.titles, self.table.label_zh, self.table.name))
        return bool(re.search("|".join(words), text)) and not self.is_denied(text)

    def is_denied(self, text: str) -> bool:
        return bool(self.unless and re.search(self.unless, text))


@cache
def declared() -> dict[str, Any]:
    return load_yaml(Path(__file__).with_name("habits.yml"))


def says(kind: str, text: str) -> bool:
    """Whether the text has one of the kinds of words at the end of `habits.yml`."""
    return bool(re.search(declared()[kind], text))


@cache
def habits(table: str) -> Habits:
    return Habits(input_tables()[table], **({"extras": _usual_extras(table)} | declared()["tables"].get(table, {})))


def _usual_extras(table: str) -> list[str]:
    names = {column.name for column in input_tables()[table].columns}
    beside = {"name": "participant_id", "account_number": "participant_id", "year": "month"}
    return [extra for extra, column in beside.items() if column in names and extra not in names]


@cache
def ledger_columns(table: str) -> dict[str, InputColumn]:
    """All optional: another ledger, a title or `[company]` may give what one lacks."""
    own = input_tables()[table]
    columns = (*with_period_columns(own), *_OF_READINGS) if table == READINGS else own.columns
    extras = [
        declared_column({"name": name} | {key: value for key, value in extra.items() if key != "patterns"})
        for name, extra in declared()["extras"].items()
        if name in habits(table).extras
    ]
    total = [TOTAL] if habits(table).volume else []
    return {column.name: replace(column, optional=True) for column in (*columns, *extras, *total)}


@cache
def patterns(table: str) -> list[tuple[str, re.Pattern[str]]]:
    """Each column's patterns, in the order in which they are tried."""
    of_extras = {name: declared()["extras"][name]["patterns"] for name in habits(table).extras}
    return [
        (name, re.compile(pattern))
        for source in (habits(table).columns, of_extras, declared()["columns"])
        for name, own in source.items()
        if name in ledger_columns(table)
        for pattern in own
    ]
