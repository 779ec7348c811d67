"""The columns of an issued statement, and which of our line types its line names mean."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping
from difflib import get_close_matches
from functools import cache
from pathlib import Path
from typing import Any

import yaml

from dagster_project.core.findings import Refusal
from dagster_project.core.units import fold
from dagster_project.reports.explain import Label
from dagster_project.reports.reconcile.outline import NUMBERING
from dagster_project.tabular.declaration import InputColumn

ADJUSTMENT = Label("adjustment", "Adjustment", "追退补")


@cache
def declared() -> dict[str, Any]:
    return yaml.safe_load(Path(__file__).with_name("vocabulary.yml").read_text(encoding="utf-8"))


@cache
def statement_columns() -> tuple[InputColumn, ...]:
    return tuple(
        InputColumn(name, column["type"], aliases=tuple(column["aliases"]))
        for name, column in declared()["columns"].items()
    )


class LineNames:
    """A name may mean several types: an exchange bills as one line what the models keep apart."""

    def __init__(self, line_types: Iterable[Label], mapped: Mapping[str, str]) -> None:
        self.labels = {label.code: label for label in (*line_types, ADJUSTMENT)}
        self._types: dict[str, set[str]] = defaultdict(set)
        for label in self.labels.values():
            for name in (label.code, label.text("en"), label.text("zh")):
                self._types[_key(name)].add(label.code)
        for group in declared()["lines"]:
            for name in group["names"]:
                self._types[_key(name)].update(group["types"])
        self._mapped = {_key(name): self._known(types.split(",")) for name, types in mapped.items()}

    def types_of(self, name: str) -> frozenset[str]:
        """Empty for a name that is not known. A cell may give the name in two languages, or a remark after it."""
        if re.search("退补|^adjustment", fold(name)) and _key(name) not in self._mapped:
            return frozenset([ADJUSTMENT.code])
        for wording in (name, *re.split(r"\n| / ", name), re.sub(r"[(（][^(（]*[)）]\s*$", "", name)):
            if types := self._mapped.get(_key(wording)) or self._types.get(_key(wording)):
                return frozenset(types)
        return frozenset()

    def _known(self, codes: list[str]) -> set[str]:
        for code in codes:
            if code not in self.labels:
                alike = get_close_matches(code, self.labels) or sorted(self.labels)
                raise Refusal(f"There is no line type {code}. Did you mean one of {', '.join(alike)}?")
        return set(codes)


def _key(name: str) -> str:
    """Without its number, its punctuation, and the endings that vary from form to form."""
    text = fold(name)
    number = NUMBERING.match(text)
    text = re.sub(r"\((?:万?元|yuan)\)$|[\W_]", "", text[number.end() if number else 0 :])
    return re.sub(r"(?<=..)(?:结算)?(?:电量)?(?:电费|费用|金额|费)?$", "", text)
