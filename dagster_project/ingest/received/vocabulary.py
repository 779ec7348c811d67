"""The columns of a received statement, and which line types its subjects mean.

`vocabulary.yml` has the subjects that every market prints. Beside the models that give a line type, a `subjects.toml`
says which of those it comes under, and any names of its own. A line type's code and labels are always names of it.
"""

import csv
import re
import tomllib
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from difflib import get_close_matches
from functools import cache
from pathlib import Path
from typing import Any

import yaml

from dagster_project.core.findings import Refusal
from dagster_project.core.resources import DBT_DIR
from dagster_project.core.units import fold
from dagster_project.ingest.received.titles import NUMBERING, without_side
from dagster_project.tabular.declaration import InputColumn

ADJUSTMENT, ADJUSTMENT_NAME = "adjustment", "追退补"
SALE_SIDE = "sale_side"
SUBJECTS_FILE = "subjects.toml"


@dataclass(frozen=True)
class Meaning:
    """A name may mean several line types: an exchange bills as one line what the models keep apart."""

    line_types: frozenset[str] = frozenset()
    heading_types: frozenset[str] = frozenset()
    subject: str = ""
    is_broad: bool = False
    is_binding: bool = False


UNKNOWN = Meaning()


@cache
def declared() -> dict[str, Any]:
    return yaml.safe_load(Path(__file__).with_name("vocabulary.yml").read_text(encoding="utf-8"))


@cache
def statement_columns() -> tuple[InputColumn, ...]:
    return tuple(
        InputColumn(name, column["type"], aliases=tuple(column["aliases"]))
        for name, column in declared()["columns"].items()
    )


@cache
def declared_line_types() -> dict[str, dict[str, list[str]]]:
    """What each line type comes `under`, and its `names`, from every folder that has a say on it."""
    entries: dict[str, dict[str, list[str]]] = defaultdict(lambda: {"under": [], "names": []})
    entries[ADJUSTMENT]["under"].append(ADJUSTMENT)
    for file in sorted(DBT_DIR.rglob(SUBJECTS_FILE)):
        for code, entry in tomllib.loads(file.read_text(encoding="utf-8")).items():
            for key, words in entry.items():
                entries[code][key] += words
    for label in _labels():
        entries[label["code"]]["names"] += [label["code"], label["label_en"], label["label_zh"]]
        entries[label["code"]]["under"] += [SALE_SIDE] if label.get("line_group") == "income" else []
    return dict(entries)


def _labels() -> Iterator[dict[str, str]]:
    for file in sorted(DBT_DIR.rglob("*labels.csv")):
        with file.open(encoding="utf-8", newline="") as stream:
            yield from (row for row in csv.DictReader(stream) if row["kind"] == "line_type")


@cache
def types_under(subject: str) -> frozenset[str]:
    own = {code for code, entry in declared_line_types().items() if subject in entry["under"]}
    narrower = [name for name, entry in declared()["subjects"].items() if subject in entry.get("within", ())]
    return frozenset(own.union(*map(types_under, narrower)))


class Vocabulary:
    """`mapped` gives a user's own names, each with its line types between commas."""

    def __init__(self, mapped: Mapping[str, str] | None = None) -> None:
        self.line_types = frozenset(declared_line_types())
        self._meanings: dict[str, Meaning] = {}
        self._patterns: list[tuple[str, Meaning]] = []
        for subject, entry in declared()["subjects"].items():
            kind = entry.get("kind")
            meaning = Meaning(types_under(subject), frozenset(), subject, kind == "broad", kind == "binding")
            self._patterns += [(entry["pattern"], meaning)] if "pattern" in entry else []
            for name in entry.get("names", ()):
                self._add(name, meaning)
        for code, entry in declared_line_types().items():
            for name in entry["names"]:
                self._add(name, Meaning(frozenset([code]), subject=code))
        self._mapped = {subject_key(name): self._known(codes.split(",")) for name, codes in (mapped or {}).items()}

    def meaning(self, name: str, parent: Meaning = UNKNOWN) -> Meaning:
        """A parent narrows what a name means, and speaks for one that is not known, unless it is too broad to."""
        if mapped := self._mapped.get(subject_key(name)):
            return Meaning(mapped)
        own = self._own_meaning(name)
        if shared := own.line_types & parent.line_types:
            return replace(
                own,
                line_types=shared,
                is_broad=own.is_broad and parent.is_broad,
                is_binding=own.is_binding or parent.is_binding,
            )
        if own.line_types and not (parent.is_binding and own.subject != ADJUSTMENT):
            return own
        return Meaning(heading_types=parent.line_types) if parent.is_broad else parent

    def is_kind_of(self, name: str, heading: str) -> bool:
        own, above = self.meaning(name), self.meaning(heading)
        return bool(own.line_types) and own.subject != above.subject and own.line_types <= above.line_types

    def _own_meaning(self, name: str) -> Meaning:
        """A cell may give the name in two languages, or a remark after it."""
        wordings = (name, *re.split(r"\n| / ", name), re.sub(r"[(（][^(（]*[)）]\s*$", "", name))
        known = next((wording for wording in wordings if subject_key(wording) in self._meanings), None)
        # 偏差电费(追退补) is an adjustment, whatever stands before the brackets.
        if known is None or self._by_pattern(name).subject == ADJUSTMENT != self._by_pattern(known).subject:
            return self._by_pattern(name)
        return self._meanings[subject_key(known)]

    def _by_pattern(self, name: str) -> Meaning:
        return next((meaning for pattern, meaning in self._patterns if re.search(pattern, fold(name))), UNKNOWN)

    def _add(self, name: str, meaning: Meaning) -> None:
        earlier = self._meanings.get(subject_key(name), meaning)
        self._meanings[subject_key(name)] = replace(earlier, line_types=earlier.line_types | meaning.line_types)

    def _known(self, codes: list[str]) -> frozenset[str]:
        for code in codes:
            if code not in self.line_types:
                alike = get_close_matches(code, self.line_types) or sorted(self.line_types)
                raise Refusal(f"There is no line type {code}. Did you mean one of {', '.join(alike)}?")
        return frozenset(codes)


@cache
def subject_key(name: str) -> str:
    """Without its number, its side, its punctuation, and the endings that vary from form to form."""
    text = fold(name)
    number = NUMBERING.match(text)
    text = re.sub(r"\((?:万?元|yuan)\)$|[\W_]", "", without_side(text[number.end() if number else 0 :]))
    return re.sub(r"(?<=..)(?:结算)?(?:电量)?(?:电费|费用|金额|费)?$", "", text)
